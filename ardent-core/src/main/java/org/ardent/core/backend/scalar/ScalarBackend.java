package org.ardent.core.backend.scalar;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.CpuBackend;
import org.ardent.core.backend.CpuProvider;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.WisdomHolman;
import org.ardent.core.periodogram.BandScan;
import org.ardent.core.periodogram.Bands;
import org.ardent.core.periodogram.Family;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;

/** The plain reference, by which the other backends are judged: one system at a time per thread. */
public final class ScalarBackend extends CpuBackend {
  private static final int STEPS_PER_CLOCK_READ = 256;

  public ScalarBackend(int threads) {
    super(threads);
  }

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public Peaks highestPeaks(PeakSearch search) {
    var peaks = new Peaks(search);
    var next = new AtomicInteger();
    int families = search.families().size();
    workers.onEach(
        families,
        _ -> {
          float[] room = new float[search.vectors() * 2 * search.bands().points()];
          float[] rows = new float[BandScan.row(search.vectors()) * search.bands().width()];
          for (int i = next.getAndIncrement(); i < families; i = next.getAndIncrement()) {
            for (int band = 0; band < search.bands().count(); band++) {
              peaks.add(
                  i,
                  band,
                  rows,
                  0,
                  scan(search.families().get(i), search.bands(), band, room, rows));
            }
          }
        });
    return peaks;
  }

  /** Writes the rows of a band's frequencies that pass a family's screen, and counts them. */
  private static int scan(Family family, Bands bands, int band, float[] room, float[] rows) {
    int points = bands.points();
    for (int k = 0; k < family.vectors(); k++) {
      int at = 2 * points * k;
      BandScan.spread(bands.plan(), points, bands.band(band), 0, family.weights(k), 0, room, at, 1);
      BandScan.transform(bands.plan(), points, room, at, 1);
    }
    return BandScan.screen(
        bands.plan(),
        points,
        bands.band(band),
        bands.termsAt(),
        0,
        bands.frequencies(band),
        family.screen(),
        0,
        family.vectors(),
        room,
        0,
        1,
        rows,
        0,
        bands.width());
  }

  @Override
  public int batchWidth(Precision precision) {
    return threads();
  }

  @Override
  public void advance(List<RunningIntegration> queue, Duration slice) {
    long deadline = System.nanoTime() + slice.toNanos();
    var next = new AtomicInteger();
    workers.onEach(
        queue.size(),
        _ -> {
          for (int i = next.getAndIncrement(); i < queue.size(); i = next.getAndIncrement()) {
            RunningIntegration running = queue.get(i);
            while (!running.finished()) {
              integrate(running);
              if (System.nanoTime() - deadline >= 0) {
                return;
              }
            }
          }
        });
  }

  /** Takes some steps, and the sample if one falls due. */
  private static void integrate(RunningIntegration running) {
    Integration integration = running.integration();
    double[] s = running.state();
    int planets = integration.planets();
    double starGm = integration.starGm();
    double invC2 = integration.invC2();
    double precession = integration.precession();
    double stepDays = integration.stepDays();
    for (long left = Math.min(running.stepsToSample(), STEPS_PER_CLOCK_READ); left > 0; left--) {
      if (running.endsNow()) {
        return;
      }
      WisdomHolman.kick(s, 0, 1, planets, starGm, invC2, precession, stepDays);
      WisdomHolman.drift(s, 0, 1, planets, starGm, invC2, stepDays);
      running.addSteps(1);
    }
    if (running.stepsToSample() == 0) {
      running.sample();
    }
  }

  /** Opens this backend. */
  public static final class Provider implements CpuProvider {
    @Override
    public String name() {
      return "scalar";
    }

    @Override
    public Backend open(int threads) {
      return new ScalarBackend(threads);
    }
  }
}

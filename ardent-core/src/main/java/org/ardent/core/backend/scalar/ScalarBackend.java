package org.ardent.core.backend.scalar;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.ardent.core.Progress;
import org.ardent.core.Rows;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.CpuBackend;
import org.ardent.core.backend.CpuProvider;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.WisdomHolman;
import org.ardent.core.periodogram.FrequencyBasis;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.PeakSearch.Mix;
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
    return highestPeaks(search, Progress.NONE);
  }

  @Override
  public Peaks highestPeaks(PeakSearch search, Progress progress) {
    return scan(search, () -> (from, to, peaks) -> scan(search, from, to, peaks), progress);
  }

  private static void scan(PeakSearch search, int from, int to, Peaks peaks) {
    double[] u = new double[search.basis().observations()];
    double[] v = new double[u.length];
    Mix[] mixes = search.mixes().toArray(Mix[]::new);
    FrequencyBasis.Cursor cursor = search.basis().from(from);
    for (int index = from; index < to; index++) {
      cursor.next(u, v);
      double baseU = Rows.dot(search.base(), u);
      double baseV = Rows.dot(search.base(), v);
      for (int family = 0; family < search.families(); family++) {
        double firstU = Rows.dot(search.first(family), u);
        double firstV = Rows.dot(search.first(family), v);
        double secondU = Rows.dot(search.second(family), u);
        double secondV = Rows.dot(search.second(family), v);
        for (int m = 0; m < mixes.length; m++) {
          double alongU = baseU + mixes[m].first() * firstU + mixes[m].second() * secondU;
          double alongV = baseV + mixes[m].first() * firstV + mixes[m].second() * secondV;
          peaks.offer(family * mixes.length + m, index, alongU * alongU + alongV * alongV);
        }
      }
    }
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

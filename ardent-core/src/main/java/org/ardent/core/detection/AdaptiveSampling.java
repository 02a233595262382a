package org.ardent.core.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.ardent.core.Progress;
import org.ardent.core.Seeds;
import org.ardent.core.Statistics;
import org.ardent.core.detection.Detection.Sample;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.periodogram.PeriodRange;
import org.jspecify.annotations.Nullable;

/**
 * Finds each bin's own range of K. The limit curve, or else a coarse ladder of amplitudes, shows
 * where the recovery rate rises; the samples then go there, and the range widens until it holds the
 * fitted limits.
 */
final class AdaptiveSampling {
  /** The ladder doubles from rms / 128 to 2048 rms. */
  private static final int RUNGS = 19;

  private static final double LOWEST_RUNG = 1 / 128.0;
  private static final int PLANETS_PER_RUNG = 8;
  private static final int MAX_PASSES = 6;
  private static final double WIDENING = 1.6;

  /** Its multiples spread evenly, so that periods and amplitudes together leave no gaps. */
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  private final Recovery recovery;
  private final DetectionSettings settings;
  private final PlanetarySystem host;
  private final double rms;
  private final List<PeriodLimits> curve;

  /** A range of K in m/s. */
  private record Window(double low, double high) {}

  /** The curve may be empty. */
  AdaptiveSampling(Recovery recovery, PlanetarySystem host, double rms, List<PeriodLimits> curve) {
    this.curve = curve;
    this.recovery = recovery;
    this.settings = recovery.settings();
    this.host = host;
    this.rms = rms;
  }

  Detection run(Progress progress) {
    Map<Integer, List<Sample>> samples = new TreeMap<>();
    Map<Integer, BinLimits> limits = new TreeMap<>();
    Map<Integer, Window> open = new TreeMap<>();
    List<Integer> unknown = new ArrayList<>();
    for (int bin = 0; bin < settings.bins(); bin++) {
      limits.put(bin, BinLimits.unconstrained(settings, bin));
      Window window = fromCurve(settings.bin(bin));
      if (window != null) {
        open.put(bin, window);
      } else {
        unknown.add(bin);
      }
    }
    List<Injection> rungs = ladders(unknown);
    double done = rungs.size();
    List<Sample> ladders = recovery.samples(rungs, progress.part(0, done, settings.samples()));
    for (int i = 0; i < unknown.size(); i++) {
      List<Sample> ladder = part(ladders, i, RUNGS * PLANETS_PER_RUNG);
      samples.put(unknown.get(i), ladder);
      if (rungRate(ladder, RUNGS - 1) >= 0.95) {
        open.put(unknown.get(i), transition(ladder));
      }
    }
    int perBin = Math.ceilDiv(settings.samples(), settings.bins());
    for (int pass = 0; pass < MAX_PASSES && !open.isEmpty(); pass++) {
      List<Injection> injections = new ArrayList<>();
      open.forEach((bin, window) -> injections.addAll(spread(bin, window, perBin)));
      List<Sample> tested = recovery.samples(injections, progress.part(done, injections.size(), 0));
      done += injections.size();
      Map<Integer, Window> widened = new TreeMap<>();
      int place = 0;
      for (var entry : open.entrySet()) {
        List<Sample> own = part(tested, place++, perBin);
        BinLimits fitted = BinLimits.fit(settings, entry.getKey(), own);
        samples.put(entry.getKey(), own);
        limits.put(entry.getKey(), fitted);
        if (fitted.status() != BinLimits.Status.OK) {
          Window window = entry.getValue();
          widened.put(
              entry.getKey(), new Window(window.low() / WIDENING, window.high() * WIDENING));
        }
      }
      open = widened;
    }
    return new Detection(
        samples.values().stream().flatMap(List::stream).toList(), List.copyOf(limits.values()));
  }

  /** A range around the limits of the curve's cells, unless one of them has none. */
  private @Nullable Window fromCurve(PeriodRange bin) {
    List<PeriodLimits> cells =
        curve.stream()
            .filter(cell -> cell.hiDays() > bin.minDays() && cell.loDays() < bin.maxDays())
            .toList();
    double[] half = cells.stream().mapToDouble(cell -> cell.p50().kMetresPerSec()).toArray();
    double[] most = cells.stream().mapToDouble(cell -> cell.p95().kMetresPerSec()).toArray();
    return cells.isEmpty() || !Arrays.stream(most).allMatch(Double::isFinite)
        ? null
        : new Window(Statistics.median(half) / 2, WIDENING * Statistics.median(most));
  }

  private List<Injection> ladders(List<Integer> bins) {
    List<Injection> injections = new ArrayList<>();
    for (int bin : bins) {
      RandomGenerator random = Seeds.stream(settings.seed(), Seeds.Use.INJECTION, bin, 0);
      for (int i = 0; i < RUNGS * PLANETS_PER_RUNG; i++) {
        double share = (i % PLANETS_PER_RUNG + random.nextDouble()) / PLANETS_PER_RUNG;
        injections.add(inject(bin, share, rung(i / PLANETS_PER_RUNG), random));
      }
    }
    return injections;
  }

  /** From the last rung that is hardly ever recovered to the first that nearly always is. */
  private Window transition(List<Sample> ladder) {
    int high = 1;
    while (high < RUNGS - 1 && rungRate(ladder, high) < 0.95) {
      high++;
    }
    int low = high - 1;
    while (low > 0 && rungRate(ladder, low) > 0.05) {
      low--;
    }
    return new Window(rung(low), 1.25 * rung(high));
  }

  private List<Injection> spread(int bin, Window window, int count) {
    RandomGenerator random = Seeds.stream(settings.seed(), Seeds.Use.INJECTION, bin, 1);
    double start = random.nextDouble();
    List<Injection> injections = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double k = window.low() + (window.high() - window.low()) * ((start + i * GOLDEN_RATIO) % 1);
      injections.add(inject(bin, (i + random.nextDouble()) / count, k, random));
    }
    return injections;
  }

  private Injection inject(int bin, double periodShare, double k, RandomGenerator random) {
    double period = settings.bin(bin).at(periodShare);
    return Injection.ofAmplitude(host.centreAt(period), period, k, settings.prior().draw(random));
  }

  private double rung(int index) {
    return Math.scalb(LOWEST_RUNG * rms, index);
  }

  private static double rungRate(List<Sample> ladder, int rung) {
    return part(ladder, rung, PLANETS_PER_RUNG).stream().mapToDouble(Sample::rate).sum()
        / PLANETS_PER_RUNG;
  }

  private static List<Sample> part(List<Sample> samples, int index, int size) {
    return samples.subList(index * size, (index + 1) * size);
  }
}

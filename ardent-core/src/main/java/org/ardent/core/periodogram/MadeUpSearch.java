package org.ardent.core.periodogram;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.ardent.core.Progress;
import org.ardent.core.Workers;
import org.ardent.core.periodogram.Family.Mix;
import org.ardent.core.rv.RvSeries;

/** Peak searches of any size, the same every time, for checking and timing backends. */
public final class MadeUpSearch {
  /** The phases at which each planet is injected, as in the paper. */
  public static final int PHASES = 10;

  private static final double BASELINE_DAYS = 933;

  private MadeUpSearch() {}

  /**
   * Circular planets injected into noise on random dates, at periods throughout the grid. The
   * series come {@link #PHASES} to a planet, so a count above that is rounded up to a multiple of
   * it.
   */
  public static PeakSearch of(int series, int observations, int frequencies) {
    return of(series, observations, frequencies, false);
  }

  /** A search in which each planet may have noise of its own, as in a schedule. */
  public static PeakSearch of(int series, int observations, int frequencies, boolean ownNoise) {
    var random = new SplittableRandom(observations);
    Supplier<double[]> noise =
        () -> DoubleStream.generate(() -> 4 * random.nextGaussian()).limit(observations).toArray();
    var data =
        RvSeries.of(
            random.doubles(observations, 0, BASELINE_DAYS).sorted().toArray(),
            noise.get(),
            random.doubles(observations, 1, 3).toArray());
    var gls = new Gls(data);
    var grid = new FrequencyGrid(1 / 840.0, 0.1 / BASELINE_DAYS, frequencies);
    Bands bands;
    try (var one = new Workers(1)) {
      bands = new Bands(new FrequencyBasis(gls, grid, data.velocities(), one, Progress.NONE));
    }
    double level = FalseAlarm.baluev(gls, grid).level(0.01);
    int phases = Math.min(series, PHASES);
    List<Mix> mixes = new ArrayList<>();
    for (int phase = 0; phase < phases; phase++) {
      double angle = Math.TAU * phase / phases;
      mixes.add(new Mix(StrictMath.cos(angle), StrictMath.sin(angle)));
    }
    List<Family> families = new ArrayList<>();
    while (families.size() < Math.ceilDiv(series, phases)) {
      double[] cos = new double[observations];
      double[] sin = new double[observations];
      double frequency = grid.frequency(random.nextInt(frequencies));
      gls.wave(frequency, cos, sin);
      double[] own = ownNoise ? gls.reduce(noise.get()) : null;
      families.add(Family.added(bands, own, cos, sin, mixes, level, frequency));
    }
    return new PeakSearch(bands, families);
  }
}

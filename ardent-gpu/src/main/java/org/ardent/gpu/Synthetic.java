package org.ardent.gpu;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.ardent.core.Progress;
import org.ardent.core.Workers;
import org.ardent.core.nbody.Gravity;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.StoppingRule;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.Bands;
import org.ardent.core.periodogram.FalseAlarm;
import org.ardent.core.periodogram.Family;
import org.ardent.core.periodogram.Family.Mix;
import org.ardent.core.periodogram.FrequencyBasis;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.rv.RvSeries;

/** Made-up jobs of any size, the same every time, for checking and timing backends. */
public final class Synthetic {
  /** The phases at which each planet is injected, as in the paper. */
  public static final int PHASES = 10;

  private static final Star STAR = Star.ofMass(1.08);
  private static final double INNER_PERIOD_DAYS = 7.065;
  private static final double BASELINE_DAYS = 933;

  private Synthetic() {}

  /**
   * Circular planets injected into noise on random dates, at periods throughout the grid. The
   * series come {@link #PHASES} to a planet, so a count above that is rounded up to a multiple of
   * it.
   */
  public static PeakSearch search(int series, int observations, int frequencies) {
    return search(series, observations, frequencies, false);
  }

  /** The same, where each planet may have noise of its own, as in a schedule. */
  static PeakSearch search(int series, int observations, int frequencies, boolean ownNoise) {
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

  /**
   * A stable system. Three planets are TOI-1736 b and c with one between them; any other count is a
   * chain of 8 Earth masses each, at period ratios of 2.3. Each variant has other phases.
   */
  public static PlanetarySystem system(int planets, int variant) {
    List<Planet> all = new ArrayList<>();
    for (int k = 0; k < planets; k++) {
      double longitudeDeg = Math.toDegrees(2.0 * k + 0.001 * variant);
      if (planets == 3) {
        all.add(
            switch (k) {
              case 0 -> new Planet("", INNER_PERIOD_DAYS, 13.7, 0, 0, 90, 0, longitudeDeg);
              case 1 -> new Planet("", 110, 36, 0, 0, 90, 0, longitudeDeg);
              default -> new Planet("", 570.3, 2713, 0.362, 0, 70, 0, longitudeDeg);
            });
      } else {
        double periodDays = INNER_PERIOD_DAYS * StrictMath.pow(2.3, k);
        all.add(new Planet("", periodDays, 8, 0.02, 0, 90 - k / 2.0, 0, longitudeDeg));
      }
    }
    return new PlanetarySystem(STAR, all);
  }

  /** Fresh integrations of variants of one {@link #system}, at 50 steps to the inner orbit. */
  public static List<RunningIntegration> runningIntegrations(
      int count, int planets, long steps, int samples) {
    List<RunningIntegration> integrations = new ArrayList<>();
    for (int variant = 0; variant < count; variant++) {
      integrations.add(
          new RunningIntegration(integration(system(planets, variant), steps, samples, false)));
    }
    return integrations;
  }

  /** So many steps of 1/50 of the inner orbit, with the paper's encounter and escape distances. */
  static Integration integration(
      PlanetarySystem system, long steps, int samples, boolean relativity) {
    Integration paper = IntegrationSettings.PAPER.withMaxSteps(2).plan(system);
    return new Integration(
        system,
        steps * system.planets().getFirst().periodDays() / 50,
        steps,
        samples,
        paper.encounterAu(),
        paper.escapeAu(),
        relativity ? Gravity.POST_NEWTONIAN : Gravity.NEWTONIAN,
        false,
        false,
        StoppingRule.wholeSpan(),
        0);
  }
}

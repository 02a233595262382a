package org.ardent.gpu;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ardent.core.nbody.Gravity;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.StoppingRule;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.FrequencyBasis;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.PeakSearch.Mix;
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
   * Circular planets of 2 to 600 d injected into noise on random dates. The series come {@link
   * #PHASES} to a planet, so a count above that is rounded up to a multiple of it.
   */
  public static PeakSearch search(int series, int observations, int frequencies) {
    var random = new SplittableRandom(observations);
    double[] noise = new double[observations];
    for (int i = 0; i < observations; i++) {
      noise[i] = 4 * random.nextGaussian();
    }
    var data =
        RvSeries.of(
            random.doubles(observations, 0, BASELINE_DAYS).sorted().toArray(),
            noise,
            random.doubles(observations, 1, 3).toArray());
    var gls = new Gls(data);

    int phases = Math.min(series, PHASES);
    List<Mix> mixes = new ArrayList<>();
    for (int phase = 0; phase < phases; phase++) {
      double angle = Math.TAU * phase / phases;
      mixes.add(new Mix(StrictMath.cos(angle), StrictMath.sin(angle)));
    }
    List<double[]> components = new ArrayList<>();
    for (int family = 0; family < Math.ceilDiv(series, phases); family++) {
      double[] cos = new double[observations];
      double[] sin = new double[observations];
      gls.wave(0.5 * StrictMath.pow(300, -random.nextDouble()), cos, sin);
      double amplitude = random.nextDouble(0.4, 4.8);
      for (int i = 0; i < observations; i++) {
        cos[i] *= amplitude;
        sin[i] *= amplitude;
      }
      components.add(gls.reduce(cos));
      components.add(gls.reduce(sin));
    }
    var grid = new FrequencyGrid(1 / 840.0, (1 / 1.2 - 1 / 840.0) / frequencies, frequencies);
    return new PeakSearch(new FrequencyBasis(gls, grid), gls.reduce(noise), components, mixes);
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

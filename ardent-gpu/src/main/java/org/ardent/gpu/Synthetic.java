package org.ardent.gpu;

import java.util.ArrayList;
import java.util.List;
import org.ardent.core.nbody.Gravity;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.StoppingRule;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;

/** Made-up integrations, the same every time, for checking and timing backends. */
public final class Synthetic {
  private static final Star STAR = Star.ofMass(1.08);
  private static final double INNER_PERIOD_DAYS = 7.065;

  private Synthetic() {}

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

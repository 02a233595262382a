package org.ardent.core.detection;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Seeds;
import org.ardent.core.orbit.PlanetarySystem;
import org.jspecify.annotations.Nullable;

/**
 * Injections as RVSearch makes them (Rosenthal et al. 2021, ApJS 255, 8): log-uniform in period and
 * K, each at one random phase. Those of {@link Detection} crowd about the limit, so counting them
 * in a box would not give its completeness. Counting these does.
 */
public final class SingleTrials {
  /** Every star gets this range of K, so that the trials of several can be pooled. */
  private static final double LEAST_K = 0.1, MOST_K = 1000;

  /** The range is widened if need be, to reach this factor to each side of the residuals' rms. */
  private static final double REACH = 10;

  /**
   * A planet at one phase.
   *
   * @param periastronDays on the velocities' clock
   */
  public record Trial(Injection planet, double periastronDays) {
    /** The star's velocity in m/s. */
    double velocity(double timeDays) {
      return planet.velocity(timeDays - periastronDays, Math.toRadians(planet.shape().omegaDeg()));
    }

    /** The mean longitude. */
    double longitudeRad(double timeDays) {
      return Math.TAU * (timeDays - periastronDays) / planet.periodDays()
          + Math.toRadians(planet.shape().omegaDeg());
    }
  }

  /** The sinusoid at a significant peak, with a time at which it is highest. */
  public record Found(double periodDays, double kMetresPerSec, double maximumDays) {}

  /**
   * What became of a trial.
   *
   * @param power that of the highest peak
   * @param level the power that it needed
   * @param found null if it was not significant; else it may still lie at a wrong period
   */
  public record Outcome(
      Trial trial, boolean recovered, double power, double level, @Nullable Found found) {}

  private SingleTrials() {}

  /** As many trials as the settings have samples. */
  public static List<Outcome> run(Recovery recovery, PlanetarySystem host, Progress progress) {
    DetectionSettings settings = recovery.settings();
    double rms = recovery.data().requireScatter();
    double least = Math.min(LEAST_K, rms / REACH);
    double most = Math.max(MOST_K, rms * REACH);
    return recovery.outcomes(
        IntStream.range(0, settings.samples())
            .mapToObj(i -> {
              RandomGenerator random = Seeds.stream(settings.seed(), Seeds.Use.SINGLE_TRIAL, i);
              double period = settings.periods().at(random.nextDouble());
              double k = least * StrictMath.pow(most / least, random.nextDouble());
              return new Trial(
                  Injection.ofAmplitude(
                      host.centreAt(period), period, k, settings.prior().draw(random)),
                  random.nextDouble(period));
            })
            .toList(),
        progress);
  }
}

package org.ardent.core.detection;

import java.util.random.RandomGenerator;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Progress;
import org.ardent.core.Seeds;
import org.ardent.core.Setting;
import org.ardent.core.backend.Backend;
import org.ardent.core.periodogram.Bands;
import org.ardent.core.periodogram.FalseAlarm;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;

/** Sets up the false-alarm probability that the settings ask for. */
public final class FalseAlarms {
  /** With this many draws above the level, its probability is known to 10%. */
  private static final int DRAWS_ABOVE_LEVEL = 100;

  private static final int MIN_DRAWS = 10_000;
  private static final double MIN_BOOTSTRAP_FAP = 1e-4;

  private FalseAlarms() {}

  public static FalseAlarm of(
      SearchData data,
      FrequencyGrid grid,
      DetectionSettings settings,
      Backend backend,
      Progress progress) {
    return switch (settings.fapMethod()) {
      case BALUEV -> FalseAlarm.baluev(data.gls(), grid);
      case INDEPENDENT -> FalseAlarm.independent(data.gls(), grid);
      case BOOTSTRAP -> bootstrap(data, grid, settings, backend, progress);
    };
  }

  /**
   * Resamples the residuals, each in units of its error or whitened, with replacement. The dates
   * keep their weights, so one basis serves every draw.
   */
  private static FalseAlarm bootstrap(
      SearchData data,
      FrequencyGrid grid,
      DetectionSettings settings,
      Backend backend,
      Progress progress) {
    if (settings.fap() < MIN_BOOTSTRAP_FAP) {
      throw new BadInputException(
              "fap is "
                  + Numbers.exact(settings.fap())
                  + " but the bootstrap reaches only "
                  + Numbers.exact(MIN_BOOTSTRAP_FAP)
                  + "; use baluev")
          .of(Setting.FAP_METHOD);
    }
    Gls gls = data.gls();
    double[] scaled = gls.reduce(data.series().velocities());

    double[] highest = new double[draws(settings)];
    new Batches(new Bands(data.basis(grid, backend.threads(), Progress.NONE)), backend)
        .highest(
            highest.length,
            i -> {
              RandomGenerator random = Seeds.stream(settings.seed(), Seeds.Use.FALSE_ALARM, i);
              return gls.reduce(
                  data.isSchedule()
                      ? data.drawNoise(random)
                      : data.coloured(resample(scaled, random)));
            },
            (top, i) -> highest[i] = top.power(),
            progress);
    return FalseAlarm.empirical(highest);
  }

  private static double[] resample(double[] scaled, RandomGenerator random) {
    double[] velocities = new double[scaled.length];
    for (int i = 0; i < velocities.length; i++) {
      velocities[i] = scaled[random.nextInt(scaled.length)];
    }
    return velocities;
  }

  /** How many periodograms it takes to find the level. */
  public static int draws(DetectionSettings settings) {
    return settings.fapMethod() == FalseAlarm.Method.BOOTSTRAP
        ? Math.max(MIN_DRAWS, (int) (DRAWS_ABOVE_LEVEL / settings.fap()))
        : 0;
  }
}

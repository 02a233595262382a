package org.ardent.cli.input.rv;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.ardent.core.Numbers;
import org.ardent.core.Statistics;
import org.ardent.core.rv.Observation;

/**
 * The sizes of a table's numbers as they are written, and whether a spectrograph could give them.
 *
 * @param level the median velocity
 * @param scatter about each instrument's median; 0 if there are too few velocities to tell
 * @param error the median
 * @param planetsNeedKm whether the velocities are too quiet for the known planets in m/s, and not
 *     too wild for them in km/s
 */
record Magnitudes(int count, double level, double scatter, double error, boolean planetsNeedKm) {
  /** Velocities scatter by at most so many times the sum of the planets' K. */
  private static final double MAX_SCATTER_IN_K = 3;

  /** Halfway, as a ratio, between the two units. */
  private static final double HALFWAY = Math.sqrt(1000);

  /** No spectrograph reaches 5 cm/s, so smaller errors are probably km/s. */
  static final double MIN_ERROR_METRES_PER_SEC = 0.05;

  /** Few reach this, so it takes little more to doubt m/s. */
  private static final double RARE_ERROR_METRES_PER_SEC = 0.5;

  /** The quietest stars scatter by 0.3 to 0.5 m/s. Half of that is beyond any doubt. */
  private static final double MIN_SCATTER_METRES_PER_SEC = 0.3;

  /** Stars move at up to this, so that in km/s it bounds an absolute velocity. */
  private static final double MAX_STAR_KM_PER_SEC = 500;

  private static final int LEAST_FOR_SCATTER = 5, LEAST_FOR_RATIO = 10;

  /** Velocities that scatter by less than this share of their errors are in another unit. */
  private static final double MIN_SCATTER_IN_ERRORS = 0.2;

  private static final double LEAST_SIGNAL_IN_ERRORS = 5;

  /** Four fifths of normal deviates are smaller than this. */
  private static final double SHARE = 0.8, SIZE_AT_SHARE = 1.28;

  static Magnitudes of(List<Observation> written, List<Wobble> known) {
    var byInstrument = written.stream().collect(Collectors.groupingBy(Observation::instrument));
    double[] sizes =
        byInstrument.values().stream()
            .filter(own -> own.size() > 2)
            .flatMapToDouble(own -> {
              double median = median(own, Observation::rvMetresPerSec);
              return own.stream().mapToDouble(o -> Math.abs(o.rvMetresPerSec() - median));
            })
            .sorted()
            .toArray();
    double scatter =
        sizes.length < LEAST_FOR_SCATTER ? 0 : sizes[(int) (SHARE * sizes.length)] / SIZE_AT_SHARE;
    var times = written.stream().mapToDouble(Observation::timeDays).summaryStatistics();
    double sum = known.stream().mapToDouble(Wobble::semiAmplitudeMetresPerSec).sum();
    return new Magnitudes(
        written.size(),
        median(written, Observation::rvMetresPerSec),
        scatter,
        median(written, Observation::errorMetresPerSec),
        scatter > 0
            && 1000 * scatter < MAX_SCATTER_IN_K * sum
            && known.stream()
                .anyMatch(w -> w.scatterOver(times.getMax() - times.getMin()) > HALFWAY * scatter));
  }

  static <T> double median(List<T> items, ToDoubleFunction<T> value) {
    return Statistics.median(items.stream().mapToDouble(value).toArray());
  }

  /**
   * Why m/s cannot simply be assumed.
   *
   * @param hinted whether a comment mentions km/s without saying of what
   * @param errorOnly whether only the size of the errors counts
   */
  Optional<String> doubtOfMetres(boolean hinted, boolean errorOnly) {
    boolean rare = error < RARE_ERROR_METRES_PER_SEC;
    String ofError = "the median error is " + Numbers.rounded(error, 3);
    if (error < MIN_ERROR_METRES_PER_SEC || (rare && hinted)) {
      return Optional.of(ofError);
    } else if (errorOnly || scatter == 0) {
      return Optional.empty();
    }
    String both = ofError + " and the scatter " + Numbers.rounded(scatter, 2);
    if (planetsNeedKm) {
      return Optional.of(both + ", too little for the known planets");
    } else if (scatter < MIN_SCATTER_METRES_PER_SEC
        || (error < 3 * MIN_ERROR_METRES_PER_SEC && scatter < 3 * MIN_SCATTER_METRES_PER_SEC)
        || isQuieterThanErrors(StatedUnits.METRES)) {
      return Optional.of(both);
    }
    // In m/s, a velocity is relative and near 0, or absolute and in the thousands.
    return rare && Math.abs(level) > 10 * scatter && Math.abs(level) < MAX_STAR_KM_PER_SEC
        ? Optional.of(both + " about " + Numbers.rounded(level, 4))
        : Optional.empty();
  }

  /** Whether the known planets settle on km/s. Noise alone may be residuals, taken for raw data. */
  boolean showPlanetsInKm() {
    return planetsNeedKm && scatter > LEAST_SIGNAL_IN_ERRORS * error;
  }

  /** Whether in these units the star is quieter than any that was ever seen. */
  boolean isImpossiblyQuiet(StatedUnits units) {
    return scatter > 0 && units.velocity().toMetresPerSec(scatter) < MIN_SCATTER_METRES_PER_SEC / 2;
  }

  /** Whether in these units the velocities scatter far less than their errors. */
  boolean isQuieterThanErrors(StatedUnits units) {
    double share = count < LEAST_FOR_RATIO ? MIN_SCATTER_IN_ERRORS / 2 : MIN_SCATTER_IN_ERRORS;
    return scatter > 0
        && units.velocity().toMetresPerSec(scatter) < share * units.error().toMetresPerSec(error);
  }
}

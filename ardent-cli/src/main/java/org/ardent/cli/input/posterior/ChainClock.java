package org.ardent.cli.input.posterior;

import static org.ardent.core.system.Parameter.ECC;
import static org.ardent.core.system.Parameter.OMEGA_DEG;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.fit.ParameterModel;
import org.ardent.core.fit.Phase;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;

/**
 * Puts a chain's transit and periastron times on the clock of the velocities.
 *
 * @param epochDays the system's epoch, or NaN if it has none
 */
record ChainClock(ChainMatch match, double epochDays) {
  /** What is commonly taken off Julian dates. */
  private static final double[] OFFSETS = {
    2_400_000, 2_400_000.5, 2_440_000, 2_450_000, 2_454_833, 2_455_000, 2_457_000, 2_460_000
  };

  static final double MAX_MISS_RAD = Math.toRadians(30);

  /**
   * The days to add to the chain's times. Times near the epoch are taken as they are. Others are
   * shifted by a common offset only if that gives the phases which the system file states.
   */
  double offsetDays(List<String> warnings) {
    if (isNear(0)) {
      if (missRad(0) > MAX_MISS_RAD) {
        warnings.add(
            "The phases of the samples differ from those of the system file by up to "
                + Numbers.rounded(Math.toDegrees(missRad(0)), 3)
                + " degrees. Check that their times have the Julian-date offset of the velocities.");
      }
      return 0;
    }
    double offset =
        DoubleStream.of(OFFSETS)
            .flatMap(shift -> DoubleStream.of(shift, -shift))
            .filter(shift -> isNear(shift) && missRad(shift) <= MAX_MISS_RAD)
            .boxed()
            .min(Comparator.comparingDouble(this::missRad))
            .orElseThrow(this::mismatch);
    warnings.add(
        "The times of the samples were shifted by %s d, to the Julian-date offset of the velocities."
            .formatted(Numbers.exact(offset)));
    return offset;
  }

  /** How far the samples' phases are from the file's, or NaN if they cannot be compared. */
  double missRad() {
    return isNear(0) ? missRad(0) : Double.NaN;
  }

  /** Where the draws start if the system has no epoch: NaN if the samples have no times. */
  double ownEpochDays() {
    if (timed().isEmpty()) {
      return Double.NaN;
    }
    if (timed().size() < match.file().planets().size()) {
      throw new BadInputException(
          "the samples place only some planets by times, which needs the time at which the other"
              + " phases hold; put epoch_days at the top of "
              + match.file().path());
    }
    return medianTime(timed().getFirst());
  }

  /** The file's planets that the samples place by a time. */
  private List<PlanetParameters> timed() {
    return match.planets().keySet().stream().filter(entry -> sampled(entry).hasTime()).toList();
  }

  private ChainPlanet sampled(PlanetParameters entry) {
    return Objects.requireNonNull(match.planets().get(entry));
  }

  private boolean isNear(double offsetDays) {
    return timed().stream()
        .allMatch(entry ->
            Math.abs(medianTime(entry) + offsetDays - epochDays)
                <= ParameterModel.MAX_DAYS_APART + match.file().system().periodDays(entry));
  }

  /** The largest median difference from a phase in the file, or NaN if the file has none. */
  private double missRad(double offsetDays) {
    return timed().stream()
        .filter(entry -> entry.among(Parameter.PHASES).isPresent())
        .mapToDouble(entry -> missRad(entry, offsetDays))
        .max()
        .orElse(Double.NaN);
  }

  private double missRad(PlanetParameters entry, double offsetDays) {
    double timeDays = medianTime(entry) + offsetDays;
    double known = sinceTransitRad(entry, timeDays);
    ToDoubleFunction<double[]> miss =
        row -> sinceTransitRad(sampled(entry).draw(row, entry, offsetDays, 1), timeDays) - known;
    return match
        .sample()
        .quantile(row -> Math.abs(Math.IEEEremainder(miss.applyAsDouble(row), Math.TAU)), 0.5);
  }

  /** The phase counted from the transit, which depends little on the eccentricity assumed. */
  private double sinceTransitRad(PlanetParameters entry, double timeDays) {
    double period = match.file().system().periodDays(entry);
    double ecc = entry.get(ECC, 0);
    double omega = Math.toRadians(entry.get(OMEGA_DEG, 90));
    return ParameterModel.phase(entry, epochDays)
            .orElseThrow()
            .longitudeAt(timeDays, period, ecc, omega)
        - Phase.transit(timeDays).longitudeAt(timeDays, period, ecc, omega);
  }

  private double medianTime(PlanetParameters entry) {
    return match.sample().quantile(sampled(entry)::timeDays, 0.5);
  }

  private BadInputException mismatch() {
    return new BadInputException(
        "the samples' times are near %s but the epoch is %s, and the system file's phases do not settle the offset; write the samples' times with the Julian-date offset of the velocities"
            .formatted(
                Numbers.rounded(medianTime(timed().getFirst()), 7), Numbers.exact(epochDays)));
  }
}

package org.ardent.core.fit;

import static org.ardent.core.system.Parameter.ECC;
import static org.ardent.core.system.Parameter.ECC_LOWER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/**
 * A velocity that lies far from a fit.
 *
 * @param index its place in the series
 * @param sigmas how far, in robust standard deviations of all the residuals
 */
public record Outlier(int index, double timeDays, double sigmas) {
  private static final double LEAST_SIGMAS = 5;

  /** A normal distribution's standard deviation over its median absolute value. */
  private static final double SIGMA_PER_MEDIAN = 1.4826;

  /** A periastron this sharp can pass through one bad point. */
  private static final double SHARP_ECC = 0.5;

  /** The worst one, if any. It may hide in an eccentric orbit, so those are also tried circular. */
  public static Optional<Outlier> worst(SystemParameters given, VelocityData data, SystemFit fit) {
    List<FitResult> fits = new ArrayList<>(List.of(fit.result()));
    Set<String> sharp =
        fit.result().planets().stream()
            .filter(p -> p.ecc().value() > SHARP_ECC)
            .map(FittedPlanet::name)
            .collect(Collectors.toSet());
    for (String name : sharp.stream().sorted().toList()) {
      List<PlanetParameters> rounded =
          given.namedPlanets().stream().map(p -> p.name().equals(name) ? circular(p) : p).toList();
      try {
        fits.add(SystemFit.of(given.withPlanets(rounded), data, null).result());
      } catch (BadInputException _) {
        // That planet cannot be fitted as circular, which says nothing of outliers.
      }
    }
    return fits.stream()
        .map(result -> worst(result.residuals()))
        .filter(outlier -> outlier.sigmas() > LEAST_SIGMAS)
        .max(Comparator.comparingDouble(Outlier::sigmas));
  }

  private static PlanetParameters circular(PlanetParameters planet) {
    PlanetParameters free = planet.toBuilder().without(ECC).without(ECC_LOWER).build();
    return free.withFixed(Stream.concat(free.fixed().stream(), Stream.of(ECC)).toList());
  }

  private static Outlier worst(RvSeries residuals) {
    double[] sizes =
        residuals.observations().stream()
            .mapToDouble(o -> Math.abs(o.rvMetresPerSec() / o.errorMetresPerSec()))
            .toArray();
    double median = Arrays.stream(sizes).sorted().skip(sizes.length / 2).findFirst().orElseThrow();
    int worst =
        IntStream.range(0, sizes.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> sizes[i]))
            .orElseThrow();
    return new Outlier(
        worst, residuals.timesDays()[worst], sizes[worst] / (SIGMA_PER_MEDIAN * median));
  }
}

package org.ardent.core.companions;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ardent.core.fit.Estimate;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/**
 * All that decides the limits on a star's outer companions. Any subset of the data will do.
 *
 * @param offsetDays what makes Julian dates of the times of the velocities and of the system
 * @param others constraints of further kinds
 * @param prior the orbits that the limits hold for
 * @param stability null to leave it out
 */
public record CompanionRequest(
    SystemParameters system,
    @Nullable VelocityData velocities,
    double offsetDays,
    List<Astrometry> astrometry,
    List<Image> images,
    List<Constraint> others,
    OrbitPrior prior,
    @Nullable StabilitySettings stability,
    long seed) {
  /** A parallax that is fitted must be so many times its error. */
  private static final double LEAST_SIGMAS = 20;

  public CompanionRequest {
    if (velocities == null && astrometry.isEmpty() && images.isEmpty() && others.isEmpty()) {
      throw system.fault("there are no data; give rv under [data], [astrometry] or [[imaging]]");
    }
  }

  /** The star's parallax as it is stated, or else as the astrometry has it. */
  double parallaxMas() {
    return Optional.ofNullable(system.star().parallaxMas())
        .or(() ->
            astrometry.stream()
                .map(Astrometry::parallax)
                .filter(own -> own.value() > LEAST_SIGMAS * own.error())
                .min(Comparator.comparingDouble(Estimate::error))
                .map(Estimate::value))
        .orElseThrow(() ->
            system.fault(
                "the distance is needed, and no astrometry gives it to 5%; add parallax_mas under [star]"));
  }
}

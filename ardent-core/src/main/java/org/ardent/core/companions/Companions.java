package org.ardent.core.companions;

import java.util.List;
import java.util.Optional;
import org.ardent.core.Workers;
import org.ardent.core.analysis.AnalysisListener;
import org.ardent.core.analysis.Stage;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.UnstableSystemException;
import org.ardent.core.system.SystemParameters;

/**
 * The limits on the true mass of one further companion from 0.3 to 100 au. It extends equation 1 of
 * Stalport et al. (2025): each orbit is judged by every {@link Constraint}, and by stability.
 *
 * @param system the known planets, in the planes that the astrometry has measured
 * @param constraints the data, in the order of each cell's own
 * @param cells by rising period
 * @param trueMasses of the known planets, if there is astrometry
 * @param isStable whether stability was applied
 */
public record Companions(
    SystemParameters system,
    Optional<FittedVelocities> velocities,
    List<Constraint> constraints,
    List<CompanionCell> cells,
    List<TrueMass> trueMasses,
    Optional<Cause> cause,
    boolean isStable) {
  /** Does it all. The backend is the runner's. */
  public static Companions of(
      CompanionRequest request, IntegrationRunner runner, AnalysisListener listener) {
    VelocityData data = request.velocities();
    FittedVelocities velocities =
        data == null
            ? null
            : FittedVelocities.of(request.system(), data, request.offsetDays(), listener);
    listener.began(Stage.DETECT);
    Companions found;
    try (var workers = new Workers(runner.backend().threads())) {
      found = new CompanionSearch(request, velocities, runner.backend(), workers, listener).run();
    }
    StabilitySettings settings = request.stability();
    if (settings == null) {
      return found;
    }
    try {
      return found.with(
          CompanionStability.of(found.cells, found.system, settings, runner, listener),
          found.isStable);
    } catch (UnstableSystemException _) {
      CompanionSearch.warn(
          listener,
          "The known planets are unstable by themselves, so the limits are those of the data alone. Check their parameters.");
      return found.with(found.cells.stream().map(CompanionCell::withoutStability).toList(), false);
    }
  }

  private Companions with(List<CompanionCell> others, boolean stable) {
    return new Companions(system, velocities, constraints, others, trueMasses, cause, stable);
  }

  /** The cell that holds a light companion's semi-major axis, which must be from 0.3 to 100 au. */
  public CompanionCell at(double axisAu) {
    double period = Kepler.periodDays(axisAu, system.star().massSun(), 0);
    return cells.stream().filter(cell -> period <= cell.hiDays()).findFirst().orElseThrow();
  }
}

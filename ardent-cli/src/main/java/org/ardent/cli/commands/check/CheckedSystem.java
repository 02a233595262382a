package org.ardent.cli.commands.check;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.star.Remedies;
import org.ardent.cli.commands.star.StarInput;
import org.ardent.cli.input.system.PlanetKeys;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.OptionValues;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.analysis.StabilityCaveats;
import org.ardent.core.nbody.Integration;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.stability.InjectionPlane;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.TestCase;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;

/**
 * One row of {@code ardent check}: a file's known planets with any candidates, and the options that
 * hold for them.
 *
 * @param test its injected planet is the last candidate
 */
record CheckedSystem(String label, TestCase test) {
  /** The rows of one file: one, or one for each phase of the last candidate. */
  static List<CheckedSystem> of(
      SystemFile file, OptionValues options, StabilitySettings settings, ResultWriter results) {
    List<String> candidates = options.all(CheckWorkflow.ADD);
    KnownPlanets known =
        StarInput.forDynamics(
                file,
                candidates.stream().anyMatch(text -> text.contains("_time_days")),
                options,
                results)
            .known(results);
    String label = file.path().toString();
    for (Caveat caveat : known.assumptions()) {
      switch (caveat.kind()) {
        case LOWER_ECCENTRICITIES ->
            results.log().warn(label + ": using ecc_lower in place of ecc.");
        case SHARED_PLANES -> results.log().warn(label + ": " + caveat.statement());
        default -> Remedies.tell(caveat, options, results.log());
      }
    }
    PlanetarySystem others = known.system();
    Planet last = null;
    for (String text : candidates) {
      others = last == null ? others : others.with(last);
      Planet planet = candidate(text, known, settings.plane());
      boolean taken =
          others.planets().stream().anyMatch(other -> other.name().equals(planet.name()));
      last = taken ? planet.named(planet.name() + " " + (others.size() + 1)) : planet;
    }
    var whole = new TestCase(others, last, settings);
    if (whole.system().size() == 0) {
      throw new BadInputException(label + ": there is no planet to integrate; add one with --add");
    }
    StabilityCaveats.coarseStep(
            settings.integration(), whole.system().planets().getFirst().periodDays())
        .ifPresent(caveat -> Remedies.tell(caveat, options, results.log()));
    return options
        .find(CheckWorkflow.ADD_PHASES)
        .map(phases -> atPhases(label, whole, phases))
        .orElse(List.of(new CheckedSystem(label, whole)));
  }

  /** Where it states no plane of its own, it takes that of a neighbour or of the named planet. */
  private static Planet candidate(String text, KnownPlanets known, InjectionPlane plane) {
    PlanetParameters given = PlanetKeys.parse(text, "candidate", "--add");
    PlanetParameters.Builder placed = given.toBuilder();
    if (plane instanceof InjectionPlane.Of) {
      Planet host = plane.at(known.system(), 1).getFirst();
      placed
          .value(Parameter.INC_DEG, given.get(Parameter.INC_DEG, host.incDeg()))
          .value(Parameter.NODE_DEG, given.get(Parameter.NODE_DEG, host.nodeDeg()));
    }
    return known.parameters().planet(placed.build(), known.firstObservationDays(), true);
  }

  private static List<CheckedSystem> atPhases(String label, TestCase test, int phases) {
    return IntStream.range(0, phases)
        .mapToObj(phase -> {
          double longitude = 360.0 * phase / phases - 180;
          return new CheckedSystem(
              label + " at " + Numbers.rounded(longitude, 5) + " deg",
              new TestCase(
                  test.known(),
                  Objects.requireNonNull(test.injected()).atLongitude(longitude),
                  test.settings()));
        })
        .toList();
  }

  /** Its integration over the span. */
  Integration integration() {
    return test.settings().integration().plan(test.system());
  }
}

package org.ardent.core.stability;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ardent.core.Seeds;
import org.ardent.core.backend.Dispatcher;
import org.ardent.core.nbody.Integration;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.OrbitPrior.Shape;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;

/** Sets up the stability tests of a (period, mass): one per draw of the known system and phase. */
record Candidates(KnownSystem known, StabilitySettings settings, Dispatcher dispatcher) {

  int trialsEach() {
    return known.draws().size() * settings.phases();
  }

  List<Trial> trials(double periodDays, double msiniEarth) {
    return IntStream.range(0, trialsEach())
        .mapToObj(i -> trial(periodDays, msiniEarth, i))
        .toList();
  }

  /** The test with this index. Its random elements depend on period and phase, not on mass. */
  private Trial trial(double periodDays, double msiniEarth, int index) {
    int phase = index % settings.phases();
    long period = Double.doubleToLongBits(periodDays);
    Shape shape =
        settings.prior().draw(Seeds.stream(settings.seed(), Seeds.Use.CANDIDATE, period, phase));
    var planet =
        new Planet(
            "injected",
            periodDays,
            msiniEarth / MassFunction.sinDeg(shape.incDeg()),
            shape.ecc(),
            shape.omegaDeg(),
            shape.incDeg(),
            0,
            360.0 * phase / settings.phases() - 180);
    int draw = index / settings.phases();
    return new Trial(this, planet, draw, rule(known.draws().get(draw), planet));
  }

  /** The cost of a first test. No stored result affects it, so all shards agree on it. */
  double firstSteps(double periodDays, double msiniEarth) {
    Trial first = trial(periodDays, msiniEarth, 0);
    return first.finished() ? 0 : (double) first.integration().steps();
  }

  Integration plan(Planet injected, int draw) {
    return settings.integration().plan(known.draws().get(draw).with(injected));
  }

  private Optional<Criterion> rule(PlanetarySystem system, Planet injected) {
    return known.analytic() != Analytic.OFF
            && AnalyticCriteria.coorbital(system, injected.periodDays())
        ? Optional.of(Criterion.COORBITAL)
        : known.analytic().judge(system.with(injected));
  }
}

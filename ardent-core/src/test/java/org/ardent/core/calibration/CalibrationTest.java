package org.ardent.core.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ardent.core.Samples;
import org.ardent.core.calibration.Calibration.Errors;
import org.ardent.core.calibration.Calibration.Tally;
import org.ardent.core.calibration.CalibrationCase.Result;
import org.ardent.core.calibration.Population.Member;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Fate.Outcome;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.orbit.Planet;
import org.ardent.core.stability.Coorbitals;
import org.ardent.core.stability.Criterion;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  private static Result result(double periodDays, double drift, boolean survives) {
    var member = new Member("given", Samples.TOI_1736, Planet.circular("x", periodDays, 5, 0));
    return new Result(
        CalibrationCase.of(member, IntegrationSettings.PAPER, 1e5),
        new Fate(Outcome.SURVIVED, 1, 1, drift, 1, 1, null),
        new Fate(survives ? Outcome.SURVIVED : Outcome.ESCAPE, 1, 1, 0, 1, 1, null));
  }

  @Test
  void recommendsTheLargestThresholdWithTheFewestFalsePositivesUnderFivePercentOfNegatives() {
    List<Result> results = new ArrayList<>(Collections.nCopies(19, result(50, 1e-6, true)));
    results.add(result(50, 1.1e-4, true)); // exactly 5%, which is too many
    results.add(result(50, 3e-5, false));
    results.add(result(50, 9e-4, false));
    results.add(result(7.1, 0.05, true)); // a co-orbital

    var calibration = new Calibration(results, Coorbitals.EXCLUDE);
    assertThat(calibration.at(1e-4)).isEqualTo(new Errors(1e-4, new Tally(1, 20), new Tally(1, 2)));
    assertThat(Calibration.recommend(calibration.curve(2.5e-4)))
        .contains(new Errors(8e-4, new Tally(0, 20), new Tally(1, 2)));
    assertThat(calibration.contradictions(Criterion.COORBITAL)).isEqualTo(new Tally(1, 1));
  }

  @Test
  void recommendsNothingFromSurvivorsAlone() {
    var calibration = new Calibration(List.of(result(50, 1e-6, true)), Coorbitals.EXCLUDE);
    assertThat(Calibration.recommend(calibration.curve(2.5e-4))).isEmpty();
  }

  @Test
  void thePapersFamiliesAreLogUniformAndGrowAtTheEnd() {
    var population =
        new Population(Population.PAPER_PERIODS, 0.5, 50, OrbitPrior.CIRCULAR_EDGE_ON, 0);
    List<Member> members = population.paperFamilies(3000);
    assertThat(members).startsWith(population.paperFamilies(10).toArray(Member[]::new));
    // Half lie under the geometric mean; three standard deviations are 82.
    assertThat(members.stream().filter(m -> m.drawn().periodDays() < Math.sqrt(11 * 200)).count())
        .isBetween(1418L, 1582L);
    assertThat(members.stream().filter(m -> m.drawn().massEarth() < 5).count())
        .isBetween(1418L, 1582L);
    assertThat(members.stream().filter(m -> m.known().planets().getLast().ecc() == 0.7))
        .hasSize(1000);
    CalibrationCase first = CalibrationCase.of(members.getFirst(), IntegrationSettings.PAPER, 1e7);
    assertThat(first.reference().steps()).isBetween(36_525_000_000L, 36_525_000_001L);
  }
}

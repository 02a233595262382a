package org.ardent.core.stability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.ardent.core.Samples;
import org.ardent.core.Shared;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Fate.Outcome;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.orbit.Planet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  private static final double MAX_DRIFT = StabilitySettings.PAPER.maxDrift();

  /** Some 1e9 steps in all. These orbits are chaotic, so two verdicts may differ. */
  @Test
  @Tag("long")
  void agreesWithReboundWhereItsVerdictIsClear() {
    List<Shared.Row> rows =
        Shared.reference("toi1736-verdicts.tsv").stream().filter(VerdictTest::isClear).toList();
    List<Integration> batch =
        rows.stream()
            .map(row ->
                Planet.circular(
                    "x",
                    row.number("period_days"),
                    row.number("mass_earth"),
                    row.number("mean_longitude_deg")))
            .map(planet -> IntegrationSettings.PAPER.plan(Samples.TOI_1736.with(planet)))
            .toList();

    List<Fate> fates;
    try (Backend backend = Backends.fastestCpu()) {
      fates = backend.fates(batch);
    }

    List<Shared.Row> differing =
        IntStream.range(0, rows.size())
            .filter(i ->
                Verdict.of(batch.get(i), fates.get(i), MAX_DRIFT).stable()
                    != (rows.get(i).number("drift") <= MAX_DRIFT))
            .mapToObj(rows::get)
            .toList();
    assertThat(rows).hasSizeGreaterThan(40);
    assertThat(differing).hasSizeLessThanOrEqualTo(2);
  }

  private static boolean isClear(Shared.Row row) {
    double drift = row.number("drift");
    return row.number("fraction_reached") < 0.2 || drift <= MAX_DRIFT / 5 || drift >= 5 * MAX_DRIFT;
  }

  @ParameterizedTest
  @CsvSource({
    "SURVIVED,2e-4,false,SURVIVED",
    "SURVIVED,3e-4,false,DRIFT",
    "SURVIVED,NaN,false,DRIFT",
    "SURVIVED,0.5,true,SURVIVED",
    "SURVIVED,NaN,true,DRIFT",
    "ENCOUNTER,NaN,true,ENCOUNTER",
    "ESCAPE,NaN,true,ESCAPE"
  })
  void driftCountsUnlessCappedAndNanIsNeverStable(
      Outcome outcome, double drift, boolean capped, Criterion expected) {
    Integration plan =
        IntegrationSettings.PAPER
            .withMaxSteps(capped ? 1000 : IntegrationSettings.UNCAPPED)
            .plan(Samples.TOI_1736);

    Verdict verdict = Verdict.of(plan, new Fate(outcome, 1, 1, drift, 1, 2, null), MAX_DRIFT);

    assertThat(verdict.criterion()).isEqualTo(expected);
  }
}

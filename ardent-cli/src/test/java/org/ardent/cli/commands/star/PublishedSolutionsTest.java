package org.ardent.cli.commands.star;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.rv.RvReader;
import org.ardent.cli.input.rv.RvRequest;
import org.ardent.cli.input.system.PlanetKeys;
import org.ardent.core.Numbers;
import org.ardent.core.Progress;
import org.ardent.core.RealData;
import org.ardent.core.Shared;
import org.ardent.core.fit.Estimate;
import org.ardent.core.fit.FitResult;
import org.ardent.core.fit.FitSteps;
import org.ardent.core.fit.FittedPlanet;
import org.ardent.core.fit.SystemFit;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real velocities, fitted from periods rounded to three figures and nothing else. */
@RealData
class PublishedSolutionsTest {
  /** Under white noise, as they were published. */
  @ParameterizedTest
  @ValueSource(strings = {"164922_fixed.txt", "47UMa_CLS_mrt.txt", "HD128311.csv"})
  void recoversTheTwoStrongestPlanetsWithinThreeSigma(String file) {
    SystemFit result = fit(file, CorrelatedNoise.WHITE);
    for (Shared.Row row : published(file).subList(0, 2)) {
      FittedPlanet planet = planet(result, row);
      assertWithinThreeSigma(planet.periodDays(), row.number("period_days"));
      assertWithinThreeSigma(planet.kMetresPerSec(), row.number("k_m_s"));
      // The one miss: these velocities put HD 164922 c at e = 0.43 ± 0.10, 3.1 sigma from the
      // published 0.11, which comes from other data. The next test shows that this is the maximum.
      if (!(file.startsWith("164922") && planet.name().equals("2"))) {
        assertWithinThreeSigma(planet.ecc(), row.number("ecc"));
      }
    }
  }

  /** The values are from SciPy's least_squares, started at the published orbits. */
  @Test
  void reachesTheMaximumThatAnIndependentFitFinds() {
    FitResult fit = fit("164922_fixed.txt", CorrelatedNoise.WHITE).result();
    assertThat(fit.logLikelihood()).isCloseTo(-940.662, within(0.001));
    assertThat(fit.planets().get(2).ecc().value()).isCloseTo(0.428, within(0.005));
    assertThat(fit.jitters().get("j").value()).isCloseTo(2.442, within(0.005));
  }

  /** These solutions come from other data, so only the strongest planet is compared, loosely. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "epic203771098.csv",
        "HD69830_2006.dat",
        "GJ 876_HARPS03_DRS-3-5.rdb",
        "HD219134_howard2016.tbl",
        "HD114783_HARPS_RVBank.txt",
        "HD217107_CLS.csv"
      })
  void convergesOnTheOtherStars(String file) {
    SystemFit result = fit(file, null);
    Shared.Row strongest = published(file).getFirst();
    double period = strongest.number("period_days");
    assertThat(planet(result, strongest).periodDays().value())
        .isCloseTo(period, within(0.1 * period));
    assertThat(result.system().system(null, true).size()).isEqualTo(published(file).size());
  }

  private static void assertWithinThreeSigma(Estimate estimate, double published) {
    assertThat(estimate.error()).isFinite();
    assertThat(estimate.value()).isCloseTo(published, within(3 * estimate.error()));
  }

  /** The strongest first. */
  private static List<Shared.Row> published(String file) {
    return Shared.table("rv/solutions.tsv").stream()
        .filter(row -> row.text("file").equals(file))
        .sorted(Comparator.comparingDouble(row -> -row.number("k_m_s")))
        .toList();
  }

  private static FittedPlanet planet(SystemFit result, Shared.Row row) {
    return result.result().planets().stream()
        .filter(planet -> planet.name().equals(row.text("planet")))
        .findFirst()
        .orElseThrow();
  }

  private static SystemFit fit(String file, CorrelatedNoise noise) {
    List<Shared.Row> rows = published(file);
    List<PlanetParameters> planets =
        rows.stream()
            .map(row ->
                PlanetKeys.planet(
                    row.text("planet"),
                    Map.of(
                        "period_days",
                        Numbers.parse(Numbers.rounded(row.number("period_days"), 3)))))
            .toList();
    Star star = Star.ofMass(rows.getFirst().number("star_mass_sun"));
    RvData data = RvReader.read(List.of(Shared.path("rv/" + file)), RvRequest.DEFAULT);
    return SystemFit.of(
        SystemParameters.of(star).withPlanets(planets),
        VelocityData.of(data.series(), DataKind.RESIDUALS).withNoise(noise),
        FitSteps.searching(null),
        Progress.NONE);
  }
}

package org.ardent.cli.commands.star;

import static org.ardent.core.fit.Simulated.START;
import static org.ardent.core.system.Parameter.ECC_LOWER;
import static org.ardent.core.system.Parameter.PERIOD_DAYS;
import static org.ardent.core.system.Parameter.TRANSIT_TIME_DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ardent.cli.Run;
import org.ardent.cli.input.rv.RvReader;
import org.ardent.cli.input.rv.RvRequest;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.BadInputException;
import org.ardent.core.Progress;
import org.ardent.core.fit.Estimate;
import org.ardent.core.fit.FitSteps;
import org.ardent.core.fit.Keplerian;
import org.ardent.core.fit.Simulated;
import org.ardent.core.fit.SystemFit;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitWorkflowTest {
  private static final Keplerian INNER = Simulated.orbit(12.3456, 9, 0, 0, 1);
  private static final Keplerian OUTER = Simulated.orbit(234.56, 30, 0.4, 2, 3);
  private static final String BOTH =
      "[[planets]]\nperiod_days = 235\ninc_deg = 60\nnode_deg = 25\n[[planets]]\nperiod_days = 12.3\n";

  @TempDir Path folder;

  private SystemFile system(String rest) throws IOException {
    var table = new CsvTable("bjd", "rv (km/s)", "err (km/s)", "instrument", "fwhm", "star");
    var random = new Random(1);
    for (var o : Simulated.series(1, 90, 1500, INNER, OUTER).observations()) {
      double fwhm = table.size() == 5 ? Double.NaN : 7000 + random.nextGaussian();
      table.add(o.timeDays(), o.rvMetresPerSec() / 1000, 0.001, o.instrument(), fwhm, "HD 1");
    }
    table.write(folder.resolve("raw.csv"));
    String text = "[star]\nmass_sun = 1\n[data]\nrv = 'raw.csv'\nkind = 'raw'\n" + rest;
    return SystemFile.read(Files.writeString(folder.resolve("star.toml"), text));
  }

  private static VelocityData data(SystemFile file) {
    return file.data()
        .describing(
            RvReader.read(
                file.data().rv(), RvRequest.DEFAULT.withActivity(file.data().activity())));
  }

  private static List<double[]> columns(SystemParameters system, VelocityData data) {
    return Stream.concat(
            SystemFit.orbits(system, data).stream().flatMap(orbit -> orbit.columns().stream()),
            SystemFit.background(data).stream())
        .toList();
  }

  private SystemFit fit(String rest) throws IOException {
    SystemFile file = system(rest);
    return SystemFit.of(file.system(), data(file), FitSteps.searching(null), Progress.NONE);
  }

  private void write(String rest, boolean search, Path out) throws IOException {
    Run.ardent("fit", system(rest).path(), "--search=" + search, "--no-plots", "--out", out)
        .succeeded();
  }

  @Test
  void theFittedFileGivesBackTheSameResidualsColumnsAndPlanets() throws IOException {
    String rest =
        "trend = 'linear'\nactivity = ['5']\n"
            + BOTH
            + "[options]\nrv_unit = 'km/s'\nselect = 'star=HD 1'\nsamples = 9";
    SystemFit result = fit(rest);
    write(rest, false, folder.resolve("out"));
    Files.move(folder.resolve("out"), folder.resolve("moved"));
    SystemFile again = SystemFile.read(folder.resolve("moved/fitted.toml"));
    VelocityData residuals = data(again);

    assertThat(again.data().kind()).isEqualTo(DataKind.RESIDUALS);
    assertThat(again.options()).containsOnlyKeys("columns", "refit", "samples");
    assertThat(again.planets()).isEqualTo(result.system().planets());
    assertThat(residuals.series())
        .isEqualTo(result.result().residuals().withJitter(result.result().noise().model()));
    assertThat(columns(again.system(), residuals))
        .hasSize(12)
        .containsExactlyElementsOf(columns(result.system(), result.data()));

    PlanetarySystem system = again.system().system(null, false);
    for (int i = 0; i < 2; i++) {
      Keplerian written =
          Keplerian.of(system.planets().get(i), system.centre(i), again.system().epochDays());
      Keplerian fitted = result.result().planets().get(i).orbit();
      assertThat(written.velocity(START + 777))
          .isCloseTo(fitted.velocity(START + 777), within(1e-8));
    }
    assertThat(system.planets().getLast().incDeg()).isEqualTo(60);
    assertThat(again.planets().getFirst().get(ECC_LOWER)).isZero();
    assertThat(again.planets().getLast().get(ECC_LOWER)).isBetween(0.35, 0.42);
  }

  @Test
  void writesTablesInWhichTheFoldedVelocitiesFollowTheCurves() throws IOException {
    write(BOTH, false, folder);
    CsvTable planets = CsvTable.read(folder.resolve("fit.csv"));
    assertThat(planets.columns()).startsWith("planet", "period_days", "k_m_s", "ecc");
    assertThat(planets.number(1, "k_m_s"))
        .isCloseTo(30, within(3 * planets.number(1, "k_m_s_err")));

    CsvTable phases = CsvTable.read(folder.resolve("fit-phases.csv"));
    CsvTable curves = CsvTable.read(folder.resolve("fit-curves.csv"));
    assertThat(phases.size()).isEqualTo(180);
    for (int row = 0; row < phases.size(); row++) {
      int next = 0;
      while (!curves.text(next, "planet").equals(phases.text(row, "planet"))
          || curves.number(next, "phase") < phases.number(row, "phase")) {
        next++;
      }
      assertThat(phases.number(row, "rv_m_s"))
          .isCloseTo(curves.number(next, "rv_m_s"), within(4.5 * phases.number(row, "error_m_s")));
    }
  }

  @Test
  void holdsTheJitterThatTheFileGives() throws IOException {
    assertThat(fit("jitter_m_s = 0\n" + BOTH).result().residuals().errors()).containsOnly(1);
    var jitters = fit("jitter_m_s = { old = 3 }\n" + BOTH).result().jitters();
    assertThat(jitters.get("old")).isEqualTo(new Estimate(3, 0));
    assertThat(jitters.get("new").error()).isPositive();
  }

  @Test
  void keepsFixedKeysAsTheyWereWritten() throws IOException {
    double mass = MassFunction.massEarth(30, OUTER.periodDays(), 0.4, 90, 1);
    var result =
        fit(
            """
            [[planets]]
            period_days = 12.3456
            period_days_err = 0.0001
            transit_time_days = %s
            fixed = ['period_days', 'transit_time_days', 'ecc']
            [[planets]]
            period_days = 235
            mass_earth = %s
            fixed = ['mass_earth']
            """
                .formatted(INNER.transitTimeDays(), mass));
    PlanetParameters inner = result.system().planets().getFirst();
    assertThat(inner.get(TRANSIT_TIME_DAYS)).isEqualTo(INNER.transitTimeDays());
    assertThat(inner.errors().get(PERIOD_DAYS)).isEqualTo(0.0001);
    PlanetarySystem system = result.system().system(null, false);
    assertThat(system.planets().getLast().massEarth()).isEqualTo(mass);
    assertThat(system.planets().getLast().semiAmplitude(system.star()))
        .isCloseTo(result.result().planets().getLast().kMetresPerSec().value(), within(1e-9))
        .isCloseTo(30, within(0.5));
    assertThat(columns(result.system(), result.data())).hasSize(1 + 4);
  }

  @Test
  void labelsWhatTheSearchFindsAsCandidates() throws IOException {
    write("[[planets]]\nperiod_days = 235\n", true, folder);
    List<PlanetParameters> planets = SystemFile.read(folder.resolve("fitted.toml")).planets();
    assertThat(planets).extracting(PlanetParameters::candidate).containsExactly(false, true);
    assertThat(planets.getLast().get(PERIOD_DAYS)).isCloseTo(12.3456, within(0.01));
  }

  @Test
  void anUnconstrainedElementSurvivesTheFile() throws IOException {
    write(BOTH + "[[planets]]\nperiod_days = 50000\n", false, folder);
    assertThat(
            SystemFile.read(folder.resolve("fitted.toml"))
                .planets()
                .getLast()
                .errors()
                .get(PERIOD_DAYS))
        .isInfinite();
  }

  @Test
  void refusesMistakesAndLosesNothing() throws IOException {
    assertThatThrownBy(() -> fit(BOTH + "fixed = ['k_m_s']"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("star.toml:12: k_m_s is held fixed but has no value");
    assertThatThrownBy(() -> fit(BOTH + "transit_time_days = 5003"))
        .hasMessageContaining("Julian-date offset");

    write(BOTH, false, folder);
    SystemFile fitted = SystemFile.read(folder.resolve("fitted.toml"));
    assertThatThrownBy(() ->
            SystemFit.of(fitted.system(), data(fitted), FitSteps.searching(null), Progress.NONE))
        .hasMessageContaining("seem to be residuals");
    assertThat(Run.ardent("fit", fitted.path(), "--overwrite", "--out", folder).refusal())
        .contains("would overwrite this input");
    assertThat(SystemFile.read(fitted.path()).planets()).isEqualTo(fitted.planets());
  }
}

package org.ardent.cli.input.system;

import static org.ardent.cli.Run.ardent;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.input.rv.RvFiles;
import org.ardent.core.RealData;
import org.ardent.core.Shared;
import org.ardent.core.analysis.AnalysisListener;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Units;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemFileTest extends RvFiles {
  private static final String STAR = "[star]\nmass_sun = 1\n";

  /** A few roundings of numbers up to 1000. */
  private static final double ROUNDING = 1e-9;

  private SystemFile read(String text) {
    return SystemFile.read(file("s.toml", text));
  }

  /** The planets' tables start at line 3, with one key a line. */
  private SystemFile withPlanets(String... tables) {
    var text = new StringBuilder(STAR);
    for (String table : tables) {
      text.append("[[planets]]\n").append(table.replace(' ', '\n')).append('\n');
    }
    return read(text.toString());
  }

  private Planet planet(String table, boolean lowerEcc) {
    return withPlanets(table).system().system(1000.0, lowerEcc).planets().getFirst();
  }

  @RealData
  @Test
  void thePapersExampleIsTheSameInBothForms() {
    SystemFile toml = SystemFile.read(Shared.path("rv/toi1736.toml"));
    SystemFile python = SystemFile.read(Shared.path("rv/system_parameters.dat"));
    assertThat(toml.system().withSharedPlanes(false).system(null, true).planets())
        .isEqualTo(python.system().system(null, true).planets());
    assertThat(toml.system().usesLowerEcc()).isTrue();
    assertThat(toml.data().rv()).containsExactly(Shared.path("rv/TOI1736_sophie_residualRV.dat"));
    assertThat(toml.options().get("period-range").text()).isEqualTo("2,600");
    assertThat(toml.options().get("period-range").place()).endsWith("toi1736.toml:28");
  }

  @Test
  void parameterFileSettingsBecomeOptions() {
    SystemFile system =
        read(
            "\ufeffMstar\t1. #MSun\r\nT 1D+03\r\ndt 0.001\r\nNphases 4\r\nGR 1\r\nP_1 10\r\nK_1 3\r\nelower_1 0.1\r\nMA_1 −10\r\n");
    assertThat(system.options().entrySet())
        .map(option -> option.getKey() + "=" + option.getValue().text())
        .containsExactly("gr=true", "stability-phases=4", "step-years=0.001", "years=1000");
    assertThat(system.system().system(null, true).planets().getFirst().meanLongitudeDeg())
        .isEqualTo(80);
    assertRefused(() -> read("Mstar 1\nP_1 10\nasc_nod_1 0\n"), "s.toml:3", "asc_node_1");
    assertRefused(() -> read("Mstar 1,08\n"), "s.toml:1", "1,08");
    assertRefused(() -> read("Mstar 1\nK_2 3\n"), "s.toml:2", "P_2");
    assertRefused(() -> read("Mstar 1\nP_1 3\nP_1 4\n"), "s.toml:3", "twice");
  }

  /** In the package ML is Ω + ω + M up to 90°, and Ω − ω − M beyond. */
  @ParameterizedTest
  @CsvSource({
    "110, 0, 311.7",
    "110, 40, 351.7",
    "90.001, -30, 281.7",
    "90, 0, 79.7",
    "70, 40, 39.7"
  })
  void readsTheMeanLongitudeOfARetrogradeOrbitAsThePackageDoes(
      double incDeg, double nodeDeg, double anomalyDeg) {
    String planet = "Mstar 1.08\nP_1 570.3\nK_1 200\ne_1 0.362\nw_1 164.3\n";
    String plane = "inc_1 " + incDeg + "\nasc_node_1 " + nodeDeg + "\n";
    for (String phase : List.of("ML_1 244\n", "MA_1 " + anomalyDeg + "\n")) {
      Planet b = read(planet + phase + plane).system().system(null, true).planets().getFirst();
      assertThat(Math.IEEEremainder(Math.toDegrees(b.meanAnomalyRad()) - anomalyDeg, 360))
          .isCloseTo(0, within(ROUNDING));
    }
  }

  @Test
  void noutputsThinsTheElementsOfCheckButChangesNoDriftTest() throws IOException {
    String planets = "Mstar 1\nP_1 10\nK_1 30\nML_1 0\nP_2 17\nK_2 30\nML_2 90\nT 5\n";
    String usual =
        ardent("check", file("p.dat", planets), "--verdict", "--analytic=off").succeeded().out();
    Path sparse = file("p.dat", planets + "Noutputs 10\n");
    Path out = sparse.resolveSibling("out");

    assertThat(ardent("check", sparse, "--verdict", "--analytic=off").out()).isEqualTo(usual);
    assertThat(SystemFile.read(sparse).options()).doesNotContainKey("outputs");
    ardent("check", sparse, "--no-plots", "--out", out).succeeded();
    // The header, and each planet at the start and at ten outputs.
    assertThat(Files.readAllLines(out.resolve("elements.csv"))).hasSize(1 + 2 * 11);
  }

  @Test
  void alternativeKeysGiveTheSamePlanet() {
    String shape = " ecc=0.3 omega_deg=40 inc_deg=30 node_deg=10";
    Planet expected =
        planet("period_days=100 mass_earth=600 mean_longitude_deg=140" + shape, false);
    var star = withPlanets().star();
    for (String size : List.of("period_days=100", "a_au=" + expected.axisAu(star))) {
      for (String mass :
          List.of(
              "k_m_s=" + expected.semiAmplitude(star),
              "msini_earth=300",
              "mass_jupiter=" + 600 / Units.JUPITER_MASS_EARTH,
              "msini_jupiter=" + 300 / Units.JUPITER_MASS_EARTH)) {
        for (String phase : List.of("mean_anomaly_deg=90", "periastron_time_days=1275")) {
          Planet actual = planet(size + " " + mass + " " + phase + shape, false);
          assertThat(actual.periodDays()).isCloseTo(100, within(ROUNDING));
          assertThat(actual.massEarth()).isCloseTo(600, within(ROUNDING));
          assertThat(actual.meanLongitudeDeg()).isCloseTo(140, within(ROUNDING));
        }
      }
    }
  }

  @Test
  void aTransitTimeIsATransitWithEitherEccentricity() {
    for (boolean lower : List.of(false, true)) {
      Planet b =
          planet(
              "period_days=7 k_m_s=4 ecc=0.5 ecc_lower=0.1 omega_deg=200 node_deg=33 transit_time_days=1010",
              lower);
      double atTransit = b.meanAnomalyRad() + Math.TAU * 10 / 7;
      assertThat(b.ecc()).isEqualTo(lower ? 0.1 : 0.5);
      assertThat(Math.toDegrees(Kepler.trueAnomaly(atTransit, b.ecc())) + 200)
          .isCloseTo(90, within(ROUNDING));
      assertThat(b.semiAmplitude(withPlanets().star())).isCloseTo(4, within(ROUNDING));
    }
  }

  @Test
  void timesNeedAnEpochOnlyBesideAngles() {
    String timed = "period_days=10 mass_earth=1 periastron_time_days=2458000";
    assertThat(withPlanets(timed).system().system(null, true).planets().getFirst().meanAnomalyRad())
        .isZero();
    SystemFile mixed = withPlanets(timed, "period_days=30 mass_earth=1 mean_anomaly_deg=0");
    assertRefused(() -> mixed.system().system(null, true), "s.toml:6", "epoch_days");
    assertRefused(() -> mixed.system().system(58000.0, true), "s.toml:6", "offset");
    PlanetarySystem system = mixed.system().withEpochDays(2458002.5).system(0.0, true);
    assertThat(system.planets().getFirst().meanLongitudeDeg()).isEqualTo(180);
  }

  @Test
  void theOrderOfPlanetsChangesNothing() {
    String inner = "period_days=5 mass_earth=1";
    String middle = "name='b' period_days=50 mass_earth=1";
    String outer = "a_au=3 mass_earth=1";
    PlanetarySystem system = withPlanets(outer, inner, middle).system().system(null, true);
    assertThat(system).isEqualTo(withPlanets(middle, outer, inner).system().system(null, true));
    assertThat(system.planets()).map(Planet::name).containsExactly("c", "b", "d");
    assertThat(
            KnownPlanets.of(withPlanets(inner).system(), null, AnalysisListener.NONE).assumptions())
        .singleElement()
        .asString()
        .contains("no phase");
  }

  @Test
  void faultsNameTheirLine() {
    assertRefused(() -> withPlanets("period_days=5 ecc=1"), "s.toml:5", "ecc is 1");
    assertRefused(() -> withPlanets("period_days=5 ecc=0.1 ecc_lower=0.2"), "s.toml:6", "exceed");
    assertRefused(() -> withPlanets("period_days=5 a_au=1"), "s.toml:5", "alternatives");
    assertRefused(() -> withPlanets("period_days=5", "period_days=5.0"), "s.toml:6", "one orbit");
    assertRefused(() -> withPlanets("period=5"), "s.toml:4", "period_days?");
    assertRefused(() -> withPlanets("period_days=5 eccentricity=0"), "s.toml:5", "ecc?");
    assertRefused(() -> withPlanets("period_days='5'"), "s.toml:4", "a number");
    assertRefused(() -> withPlanets("period_days=nan"), "s.toml:4", "positive");
    assertRefused(() -> withPlanets("period_days=5 fixed=['omega']"), "s.toml:5", "omega_deg");
    assertRefused(() -> withPlanets("k_m_s=5"), "s.toml:3", "period_days or a_au");
    assertRefused(
        () -> withPlanets("period_days=5").system().system(null, true), "s.toml:3", "\"raw\"");
    assertRefused(() -> planet("period_days=5 k_m_s=1 inc_deg=0", true), "s.toml:6", "face-on");
    assertRefused(() -> withPlanets("period_days=5,5"), "s.toml:4", "with a point");
    assertRefused(() -> withPlanets("period_days=5 omega_deg=−5"), "s.toml:5", "hyphen");
    assertRefused(() -> read(STAR + "epoch_days = 0\n"), "s.toml:3", "at the top");
    assertRefused(() -> read(STAR + "[planets]\n"), "s.toml:3", "[[planets]]");
    assertRefused(() -> read(STAR + "[[planet]]\n"), "s.toml:3", "planets?");
    assertRefused(() -> read(STAR + "[data]\nkind = 'fitted'\n"), "s.toml:4", "residuals");
    assertRefused(() -> read(STAR + "[data]\njitter_m_s = -1\n"), "s.toml:4", "-1");
    assertRefused(() -> read("[star]\nname = 'x'\nmass_sun = 0\n"), "s.toml:3", "mass_sun");
    assertRefused(() -> read("[star]\n"), "s.toml:1", "mass_sun is missing");
    assertRefused(() -> read(""), "[star]");
    assertRefused(() -> read("a = " + "[".repeat(20_000)), "s.toml");
  }

  @Test
  void jitterIsAddedInQuadratureByInstrument() {
    var series =
        new RvSeries(List.of(new Observation(0, 0, 3, "a.1"), new Observation(1, 0, 3, "b")));
    String data = STAR + "[data]\njitter_m_s = ";
    assertThat(read(data + "4").data().jitter().applyTo(series).errors()).containsExactly(5, 5);
    assertThat(read(data + "{'a.1' = 4}").data().jitter().applyTo(series).errors())
        .containsExactly(5, 3);
    assertRefused(
        () -> read(data + "{c = 4}").data().jitter().applyTo(series), "s.toml:4", "[a.1, b]");
  }

  @Test
  void aCandidateIsBuiltFromText() {
    SystemFile system = read(STAR);
    assertThat(
            system
                .system()
                .planet(
                    PlanetKeys.parse(
                        "period_days=130, mass_earth=20,mean_longitude_deg=5",
                        "candidate",
                        "--add"),
                    null,
                    true))
        .isEqualTo(Planet.circular("candidate", 130, 20, 5));
    assertRefused(
        () ->
            system
                .system()
                .planet(
                    PlanetKeys.parse("period_days=130,mass=20", "candidate", "--add"), null, true),
        "--add",
        "mass_earth");
    assertRefused(
        () ->
            system
                .system()
                .planet(PlanetKeys.parse("period_days=130,5", "candidate", "--add"), null, true),
        "key=value");
  }
}

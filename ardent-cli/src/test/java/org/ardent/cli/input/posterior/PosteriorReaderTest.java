package org.ardent.cli.input.posterior;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.ardent.cli.input.posterior.PosteriorReader.Draws;
import org.ardent.cli.input.system.PlanetKeys;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.BadInputException;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.Star;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PosteriorReaderTest {
  private static final double EPOCH = 2_455_000;

  /** With e = 0.36 and ω = 30°, the transit is at f = 60°, some time after the periastron. */
  private static final double ANOMALY =
      2 * Math.atan(Math.sqrt(0.64 / 1.36) * Math.tan(Math.PI / 6));

  private static final double TRANSIT =
      EPOCH + 5 + 20 * (ANOMALY - 0.36 * Math.sin(ANOMALY)) / Math.TAU;
  private static final Map<String, Double> RADVEL =
      Map.ofEntries(
          Map.entry("per", 20.0),
          Map.entry("logper", Math.log(20)),
          Map.entry("tp", EPOCH + 5),
          Map.entry("tc", TRANSIT),
          Map.entry("e", 0.36),
          Map.entry("se", 0.6),
          Map.entry("w", Math.PI / 6),
          Map.entry("secosw", 0.3 * Math.sqrt(3)),
          Map.entry("sesinw", 0.3),
          Map.entry("ecosw", 0.18 * Math.sqrt(3)),
          Map.entry("esinw", 0.18),
          Map.entry("k", 7.0),
          Map.entry("logk", Math.log(7)));
  private static final SystemFile FILE =
      SystemFile.of(Path.of("star.toml"), Star.ofMass(1))
          .withSystem(
              SystemParameters.of(
                  Star.ofMass(1),
                  PlanetKeys.planet(
                      "c",
                      Map.of("period_days", 300.0, "k_m_s", 20.0, "ecc", 0.2, "ecc_lower", 0.1)),
                  PlanetKeys.planet(
                      "b",
                      Map.of(
                          "period_days",
                          20.01,
                          "mass_earth",
                          5.0,
                          "inc_deg",
                          60.0,
                          "node_deg",
                          10.0,
                          "transit_time_days",
                          TRANSIT))));

  @TempDir Path folder;

  private Draws read(byte[] bytes, int draws, long seed) throws IOException {
    return PosteriorReader.read(
        Files.write(folder.resolve("chain.csv"), bytes), FILE, EPOCH, draws, seed);
  }

  private Draws read(String text) throws IOException {
    return read(text.getBytes(UTF_8), 10, 0);
  }

  private static void assertIsTheOrbit(Draws posterior) {
    Planet b = posterior.draws().getFirst().system(EPOCH, true).planets().getFirst();
    assertThat(b.name()).isEqualTo("b");
    assertThat(
            new double[] {
              b.periodDays(), b.semiAmplitude(FILE.star()), b.ecc(), b.omegaDeg(), b.incDeg()
            })
        .containsExactly(new double[] {20, 7, 0.36, 30, 60}, within(1e-9));
    // A quarter of an orbit before the periastron: -90° + ω + node.
    assertThat(b.meanLongitudeDeg()).isCloseTo(310, within(1e-6));
    assertThat(posterior.draws().getFirst().system(EPOCH, true).planets().getLast().ecc())
        .isEqualTo(0.1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "per tp e w k",
        "per tc secosw sesinw logk",
        "per tc secosw sesinw k",
        "per tc ecosw esinw k",
        "per tc e w k",
        "logper tc secosw sesinw k",
        "logper tc secosw sesinw logk",
        "per tc se w k",
        "logper tp e w logk",
        "per logper tc tp e w secosw sesinw k logk"
      })
  void understandsEveryBasisOfRadvel(String basis) throws IOException {
    List<String> names = List.of(basis.split(" ", -1));
    String header = names.stream().map(name -> name + "1").collect(Collectors.joining(","));
    String row =
        names.stream().map(name -> RADVEL.get(name).toString()).collect(Collectors.joining(","));
    Draws posterior = read("," + header + ",jit_j,lnprobability\n0," + row + ",2.5,-inf\n");
    assertIsTheOrbit(posterior);
    assertThat(posterior.warnings())
        .singleElement()
        .asString()
        .contains("Planet c is not in the samples");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "period_days_b,k_m_s_b,ecc_b,omega_deg_b,mean_longitude_deg_b\n20,7,0.36,30,310",
        "x_period_days,x_k_m_s,x_ecc,x_omega_deg,x_mean_anomaly_deg,x_ecc_err\n20,7,0.36,30,-90,1",
        "\ufeffChain\r\n\r\nper1;k1;e1;omega_deg_1;tp1;\r\n20;7;0,36;30;2455005,0;\r\n;;;;;\r\n",
        "# the samples of per1 and of the other parameters\n# per1  k1 e1 omega_deg_1 tp1\n 2e1 7 .36 30 2455005",
        "\"\",\"per1\",\"k1\",\"e1\",\"omega_deg_1\",\"tp1\"\r\"1\",20,7,0.36,30,2455005\r",
        "per1,k1,e1,omega_deg_1,tp1,\nd,m/s,-,deg,d,\n20,7,0.36,30,2455005,0",
        "per1,k1,e1,omega_deg_1,tp1\n20,7,0.36,30,5005"
      })
  void understandsOurKeysOtherLayoutsAndOtherOffsets(String text) throws IOException {
    assertIsTheOrbit(read(text));
  }

  @Test
  void readsPackedFilesOfSeveralPartsAndUtf16() throws IOException {
    String text = "per1,k1,e1,omega_deg_1,tp1\n20,7,0.36,30,2455005\n";
    assertIsTheOrbit(read(text.getBytes(UTF_16), 1, 0));
    for (String format : List.of("gz", "bzip2")) {
      var packed = new ByteArrayOutputStream();
      for (String part : text.split("(?<=24550)", -1)) {
        try (var out = new CompressorStreamFactory().createCompressorOutputStream(format, packed)) {
          out.write(part.getBytes(UTF_8));
        }
      }
      assertIsTheOrbit(read(packed.toByteArray(), 1, 0));
      assertThatThrownBy(() -> read(Arrays.copyOf(packed.toByteArray(), 40), 1, 0))
          .isInstanceOf(BadInputException.class);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          per1,k1,e1,w1/20,7,0.36,9                      | w1 is too large for radians
          per2,k2,e2,w2/20,7,0.36,-57                    | omega_deg_2 for degrees
          P_p1,K_p1,ecc_p1,omega_p1/20,7,0.36,2.1        | omega_p1 must be in degrees
          period_days_b,inc_deg_b/20,1.55                | inc_deg_b must be in degrees
          period_days_b,mean_anomaly_deg_b/20,4.1        | mean_anomaly_deg_b must be in degrees
          per1,k1/yr,-/20,7                              | :2: per1 has the unit 'yr'
          per1,k1/d,km s-1/20,7                          | :2: k1 has the unit 'km s-1'
          """)
  void refusesAColumnInAnotherUnit(String text, String cause) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void takesFixedParametersFromTheSystemFile() throws IOException {
    Draws posterior = read("per1,k1,k2\n301,21,7\n");
    List<Planet> planets = posterior.draws().getFirst().system(EPOCH, true).planets();
    assertThat(planets).extracting(Planet::periodDays).containsExactly(20.01, 301.0);
    assertThat(planets.getFirst().semiAmplitude(FILE.star())).isCloseTo(7, within(1e-9));
    assertThat(posterior.warnings())
        .anyMatch(text -> text.contains("b: its period, eccentricity, phase"));
  }

  @Test
  void thinsEvenlyAndRepeatablyAndCountsUnphysicalRows() throws IOException {
    byte[] chain =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "20,7," + i / 20_000.0 + "\n")
            .collect(
                Collectors.joining(
                    "", "per1,k1,e1\n20,-1,0\n20,7,1\n20,7,nan\n-20,7,0\n20,,0\n", ""))
            .getBytes(UTF_8);
    Draws posterior = read(chain, 1000, 1);
    assertThat(posterior.rows()).isEqualTo(20_005);
    assertThat(posterior.unphysical()).isEqualTo(5);
    assertThat(posterior.draws()).hasSize(1000).doesNotHaveDuplicates();
    assertThat(
            posterior.draws().stream()
                .mapToDouble(s -> s.system(EPOCH, true).planets().getFirst().ecc())
                .average()
                .orElseThrow())
        .isCloseTo(0.5, within(3 / Math.sqrt(12 * 1000)));
    assertThat(read(chain, 5, 1).draws())
        .isEqualTo(posterior.draws().subList(0, 5))
        .isNotEqualTo(read(chain, 5, 2).draws());
  }

  @Test
  void warnsOfPhasesThatDisagreeWithTheFile() throws IOException {
    assertThat(read("per1,tc1\n20," + (TRANSIT - 4833)).warnings())
        .anyMatch(text -> text.contains("Julian-date offset"));
  }

  @Test
  void refusesWhatIsAmbiguousOrDamaged() {
    Map.of(
            "a,b\n1,2", "no header names",
            "per1,k1\n", "no samples",
            "per1,k1\n77,3", "like no planet",
            "per1,per2\n20,20.1", "both match planet b",
            "per1,tc1\n300,5005", "Julian-date offset",
            "per1,k1\n20,7\n20", "chain.csv:3: the row has 1 cells",
            "per1,k1\r\n20,7\r\n20,seven", "chain.csv:3: k1 is 'seven'",
            "per1,k1,k1\n20,7,7", "appears twice",
            "per1,weight\n20,1\n20,2", "unequal weights",
            "k5\n7", "add a column for its period")
        .forEach((text, cause) ->
            assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause));
  }
}

package org.ardent.cli.input.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.cli.input.posterior.PosteriorReader.Draws;
import org.ardent.cli.input.system.PlanetKeys;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.BadInputException;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples of kima and juliet, and those of tools whose columns we do not know. */
class OtherSamplersTest {
  private static final double EPOCH = 2_460_000;

  /** A Julian date is rounded to 5e-10 d, which is 2e-8 degrees of an orbit of 8 d. */
  private static final double ROUNDING = 1e-7;

  private static final String KIMA =
      "# jitter ndim maxNp Np P1 P2 K1 K2 phi1 phi2 ecc1 ecc2 w1 w2 staleness vsys\n";
  private static final String BOTH = "1 5 2 2 8 400 5 200 1 2 0.05 0.3 0.1 2.8 0 0\n";
  private static final String SWAPPED = "1 5 2 2 400 8 200 5 2 1 0.3 0.05 2.8 0.1 0 0\n";
  private static final String OUTER_ALONE = "1 5 2 1 400 0 200 0 2 0 0.3 0 2.8 0 0 0\n";
  private static final Star STAR = Star.ofMass(1);
  private static final SystemFile FILE =
      SystemFile.of(Path.of("star.toml"), STAR)
          .withSystem(
              SystemParameters.of(
                  STAR,
                  PlanetKeys.planet("c", Map.of("period_days", 402.0, "k_m_s", 190.0)),
                  PlanetKeys.planet("b", Map.of("period_days", 8.01, "k_m_s", 4.0))));

  @TempDir Path folder;

  private Draws read(String name, String text, double epochDays) throws IOException {
    return PosteriorReader.read(
        Files.writeString(folder.resolve(name), text), FILE, epochDays, 1000, 0);
  }

  private Draws read(String text) throws IOException {
    return read("posterior_sample.txt", text, EPOCH);
  }

  private void setUpKima(String epoch) throws IOException {
    Files.writeString(folder.resolve("kima_model_setup.txt"), "[data]\nM0_epoch: " + epoch + "\n");
  }

  /** Checks P, K, e, ω and M in every draw, with the angles in radians. */
  private static void assertOrbit(Draws posterior, int index, double... expected) {
    assertThat(posterior.draws())
        .isNotEmpty()
        .allSatisfy(draw -> {
          PlanetarySystem system = draw.system(null, true);
          Planet planet = system.planets().get(index);
          double[] found = {
            planet.periodDays(),
            planet.semiAmplitude(system.centre(index)),
            planet.ecc(),
            Math.toRadians(planet.omegaDeg()),
            expected[4] + Math.IEEEremainder(planet.meanAnomalyRad() - expected[4], Math.TAU)
          };
          assertThat(found).containsExactly(expected, within(ROUNDING));
        });
  }

  private static void assertKimasOrbits(Draws posterior, double daysLater) {
    assertOrbit(posterior, 0, 8, 5, 0.05, 0.1, 1 + Math.TAU * daysLater / 8);
    assertOrbit(posterior, 1, 400, 200, 0.3, 2.8, 2 + Math.TAU * daysLater / 400);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        KIMA + BOTH + SWAPPED,
        """
        # extra_sigma   ndim   maxNp   Np   P0   P1   K0   K1   phi0   phi1   ecc0   ecc1   w0   w1   staleness   vsys
        1.5\t5 2  2 4.0e+02 8.0e+00 200 5 2 1 0.3 0.05 2.8 0.1  0 \t3.1
        """,
        """
        # extra_sigma ndim maxNp muP wP muKNp P0 P1 K0 K1 phi0 phi1 ecc0 ecc1 w0 w1 staleness vsys
        1 5 2 3 1 1 2 2.0794415416798357 5.991464547107982 5 200 1 2 0.05 0.3 0.1 2.8 0 0
        """,
        """
        # jitter KO_P0 KO_K0 KO_phi0 KO_ecc0 KO_w0 ndim maxNp Np P0 K0 phi0 ecc0 w0 staleness vsys
        1 400 200 2 0.3 2.8 5 1 1 8 5 1 0.05 0.1 0 0
        """
      })
  void followsEachPlanetThroughKimasSlots(String text) throws IOException {
    assertKimasOrbits(read(text), 0);
    assertKimasOrbits(read("samples", text, Double.NaN), 0);
    assertThat(read(text).warnings()).singleElement().asString().contains("kima's own epoch");

    setUpKima("2460101.000000000000000");
    assertKimasOrbits(read(text), -101);
    assertThat(read(text).warnings()).isEmpty();
  }

  @Test
  void skipsKimasSamplesThatLackAPlanetAndLeavesOutStraySignals() throws IOException {
    Draws posterior =
        read(
            """
            # ndim maxNp Np P1 P2 P3 K1 K2 K3 phi1 phi2 phi3 ecc1 ecc2 ecc3 w1 w2 w3 staleness vsys
            5 3 2 400 8 0 200 5 0 2 1 0 0.3 0.05 0 2.8 0.1 0 0 0
            5 3 3 8.3 400 8 1 200 5 3 2 1 0.5 0.3 0.05 3 2.8 0.1 0 0
            5 3 3 8 55 400 5 1 200 1 3 2 0.05 0.5 0.3 0.1 3 2.8 0 0
            5 3 2 11 400 0 1 200 0 3 2 0 0.5 0.3 0 3 2.8 0 0 0
            5 3 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0
            """);

    assertKimasOrbits(posterior, 0);
    assertThat(posterior.draws()).hasSize(3);
    assertThat(posterior.unphysical()).isZero();
    assertThat(String.join(" ", posterior.warnings()))
        .contains("40% of the samples lack a planet", "66.7% of the samples have more signals");
  }

  @Test
  void keepsTheTailsOfAPeriodThatIsPoorlyKnown() throws IOException {
    String rows =
        IntStream.rangeClosed(300, 600)
            .mapToObj(period -> BOTH.replace("400", "" + period))
            .collect(Collectors.joining());

    assertThat(read(KIMA + rows).draws()).hasSize(301);
  }

  @Test
  void needsKimasEpochToJoinItsPhasesToOthers() throws IOException {
    String transiting =
        """
        # TR_P1 TR_K1 TR_Tc1 TR_ecc1 TR_w1 ndim maxNp Np P1 K1 phi1 ecc1 w1 staleness vsys
        8 5 2460002 0 0.1 5 1 1 400 200 2 0.3 2.8 0 0
        """;
    setUpKima("2.46010e+06");
    for (String text : List.of(transiting, KIMA + OUTER_ALONE)) {
      assertThatThrownBy(() -> read(text)).hasMessageContaining("kima_model_setup.txt");
    }

    setUpKima("2460100");
    assertOrbit(read(transiting), 0, 8, 5, 0, 0.1, -0.1); // a quarter turn before ω + M = 90°
    assertOrbit(read(transiting), 1, 400, 200, 0.3, 2.8, 2 - Math.PI / 2);
    assertThat(String.join(" ", read(KIMA + OUTER_ALONE.repeat(3) + BOTH).warnings()))
        .contains("Only 25% of the samples", "Planet b is not in the samples");
  }

  @Test
  void refusesKimasOtherFilesAndModels() {
    assertThatThrownBy(() -> read("sample.txt", KIMA + BOTH, EPOCH))
        .hasMessageContaining("give posterior_sample.txt");
    Map.of(
            KIMA + BOTH.replace(" 8 ", " 55 "),
            "period of 55 d, like no planet",
            KIMA + BOTH.replace(" 8 400 ", " 55 66 "),
            "too few of the samples",
            KIMA.replace("K1", "a1") + BOTH,
            "a1 is not of kima's Keplerian model",
            KIMA.replace("jitter", "ephem1") + BOTH,
            "ephem1 is not",
            KIMA.replace("ecc2", "e2") + BOTH,
            "has P2, K2, phi2, w2",
            "# ndim maxNp Np P K phi ecc w staleness\n5 1 1 8 5 1 0 0 0",
            "no numbered columns")
        .forEach((text, cause) -> assertThatThrownBy(() -> read(text)).hasMessageContaining(cause));
  }

  /** With ω = 90° the transit is at the periastron, here a quarter of an orbit after the epoch. */
  @ParameterizedTest
  @CsvSource({
    "'ecc_p1,omega_p1', '0.36,90', 5, 200",
    "'ecosomega_p1,esinomega_p1', '0,0.36', 5, 200",
    "'secosomega_p1,sesinomega_p1', '0,0.6', 5, 200",
    "'secosomega_p1,sesinomega_p1', '0,0.6', 0.005, 0.2"
  })
  void understandsEachParametrisationOfJulietInEitherUnit(
      String names, String shape, double innerK, double outerK) throws IOException {
    Draws posterior =
        read(
            ",p_p1,b_p1,a_p1,P_p1,t0_p1,K_p1,%s,P_p2,t0_p2,K_p2,ecc_p2,omega_p2,mu_HARPS,loglike\n"
                    .formatted(names)
                + "0,0.03,0.5,15,8,2460002,%s,%s,400,2460100,%s,0.1,90,3,-50\n"
                    .formatted(innerK, shape, outerK));

    assertOrbit(posterior, 0, 8, 5, 0.36, Math.PI / 2, -Math.PI / 2);
    assertOrbit(posterior, 1, 400, 200, 0.1, Math.PI / 2, -Math.PI / 2);
    assertThat(posterior.warnings()).hasSize(innerK < 1 ? 1 : 0).allMatch(w -> w.contains("km/s"));
  }

  @Test
  void countsJulietsPlanetsByRisingPeriodAndNeedsNoEpochIfAllHaveTimes() throws IOException {
    Draws posterior =
        read("fixed.csv", "t0_p1,K_p1,t0_p2,K_p2\n2460002,5,2460102.5,200\n", Double.NaN);

    assertOrbit(posterior, 0, 8.01, 5, 0, Math.PI / 2, 0);
    assertOrbit(posterior, 1, 402, 200, 0, Math.PI / 2, -Math.PI / 2);
    assertThatThrownBy(() -> read("one.csv", "P_p1,t0_p1\n8,2460002\n", Double.NaN))
        .hasMessageContaining("epoch_days");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          P1,K1,phi1,ecc1,w1 / 8,5,1,0,0                     | P1 seems to be a planet's period
          per1,k1,e1,omega1 / 8,5,0.1,40                     | omega1 seems to be a planet's argument
          per1,k1,M1 / 8,5,40                                | M1 seems to be a planet's phase
          b_period_days,b_K [km/s] / 8,0.005                 | seems to be a planet's mass
          period__0,K__0,ecc__0 / 8,5,0                      | period__0 seems
          P,K,ecc / 8,5,0                                    | P seems
          P_p1,K_p1,sqrtecosw_p1 / 8,5,0                     | a planet's eccentricity
          per1,e1,w1 / d,-,deg / 8,0.1,3                     | :2: w1 has the unit 'deg'
          ,per1,k1 / count,900,900 / mean,8,5                | :2: this is a summary
          "# Parameter Name Median / P_p1 8 0.1 / K_p1 5 1"  | this is a summary
          P_p1 Normal 8,0.1 / K_p1 Uniform 0,100             | this is a summary
          """)
  void refusesWhatItOnlyHalfUnderstands(String lines, String cause) {
    assertThatThrownBy(() -> read(lines.replace(" / ", "\n")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAPickle() throws IOException {
    Path pickle = Files.write(folder.resolve("posteriors"), new byte[] {(byte) 0x80, 4, '}', '.'});

    assertThatThrownBy(() -> PosteriorReader.read(pickle, FILE, EPOCH, 1, 0))
        .hasMessageContainingAll("pickle", "save the samples as CSV");
  }

  @Test
  void warnsOfDoubtfulColumnsAndOfAKThatIsFarFromTheFiles() throws IOException {
    assertThat(String.join(" ", read("per1,k1,inc1,zeta1,jit_1\n8,500,60,1,1").warnings()))
        .contains("left out: inc1, zeta1.", "K = 500 m/s in the samples but 4 m/s");
    assertThat(String.join(" ", read("period_days_b,k_m_s_b\n8,0.005").warnings()))
        .contains("K = 0.005 m/s");
    assertThat(String.join(" ", read("P_p1,t0_p1,K_p1,ecc_p1\n8,2460002,5,0.3").warnings()))
        .contains("planet b: its argument of periastron.");
  }

  private Draws readKima(String firstLine, String rows, boolean phasesKnown) throws IOException {
    Files.writeString(
        folder.resolve("kima_model_setup.txt"), firstLine + "\n[data]\nM0_epoch: 2460000\n");
    var giant =
        Map.of(
            "period_days",
            400.0,
            "k_m_s",
            200.0,
            "ecc",
            0.3,
            "omega_deg",
            160.0,
            "mean_anomaly_deg",
            110.0);
    SystemFile phased =
        FILE.withSystem(
            SystemParameters.of(STAR, PlanetKeys.planet("c", giant), FILE.planets().getLast()));
    Path samples = Files.writeString(folder.resolve("posterior_sample.txt"), KIMA + rows);
    return PosteriorReader.read(samples, phasesKnown ? phased : FILE, EPOCH, 10, 0);
  }

  @Test
  void aKnownPhaseTellsTheSignOfKimasPhi() throws IOException {
    String mirrored = BOTH.replace("200 1 2", "200 " + (Math.TAU - 1) + " " + (Math.TAU - 2));
    String eitherSign = ";Tue Dec  5 16:11:39 2023";
    for (String date : List.of(eitherSign, "")) {
      assertKimasOrbits(readKima(date, BOTH, true), 0);
      assertKimasOrbits(readKima(date, mirrored, true), 0);
    }
    assertThat(readKima(eitherSign, mirrored, true).warnings())
        .singleElement()
        .asString()
        .contains("opposite sign");
    assertThatThrownBy(() -> readKima(eitherSign, BOTH, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("6.0.2 to 6.0.7");
    assertKimasOrbits(readKima("; 2025-12-01 16:26:45", BOTH, false), 0);
    assertKimasOrbits(readKima(";Mon Mar  7 09:00:00 2022", BOTH, false), 0);
  }
}

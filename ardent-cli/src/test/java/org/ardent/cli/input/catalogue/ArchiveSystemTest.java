package org.ardent.cli.input.catalogue;

import static org.ardent.core.system.Parameter.ECC_LOWER;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ardent.cli.input.rv.RvReader;
import org.ardent.cli.input.rv.RvRequest;
import org.ardent.cli.input.system.PlanetKeys;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a survey makes of the archive's planets, given velocities from JD 2458000 to 2459000. */
class ArchiveSystemTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  /** A star of some kind with a row for each planet, named from b on. */
  private SystemParameters star(String kind, String columns, String... rows) throws IOException {
    Path rv = Files.writeString(folder.resolve("a.csv"), "rjd,rv,error\n58000,1,2\n59000,5,2\n");
    var text = new StringBuilder("hostname,rv_file,st_mass,kind,pl_letter," + columns + "\n");
    for (int i = 0; i < rows.length; i++) {
      text.append("A,a.csv,1,%s,%c,%s\n".formatted(kind, 'b' + i, rows[i]));
    }
    Path file = Files.writeString(folder.resolve("stars.csv"), text);
    Source source = Catalogue.read(file, false, warnings::add).getFirst();
    assertThat(source.fault()).isEmpty();
    warnings.addAll(source.warnings());
    return ArchiveTimes.matched(
            Objects.requireNonNull(source.system()),
            source.ephemerides(),
            RvReader.read(List.of(rv), RvRequest.DEFAULT),
            warnings::add)
        .system();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # period, its error, transit, its error, K, TTVs | held
          7.10712300,,2455000.123,,,0            | period_days transit_time_days
          7.10700000,0.00002,2455000.123,0.001,, | period_days transit_time_days
          7.10000000,,2455000.123,,,0            | ''
          7.10000000,0,2455000.123,,,0           | ''
          7.10000000,0.00001,2455000.123,,,0     | ''
          7.10712300,0.01,2455000.123,,,0        | ''
          7.10000000,,2458500.123,,,0            | transit_time_days
          7.10000000,,2458500.000,,,0            | ''
          7.10712300,0.001,2455000.123,,,0       | period_days
          7.10712300,,2458500.123,0.4,,0         | period_days
          7.10712300,0.0001,2455000.123,,3,0     | period_days transit_time_days
          7.10712300,0.0001,2455000.123,,100,0   | period_days
          7.10712300,,2458500.123,,,1            | ''
          """)
  void holdsOnlyWhatPlacesThePlanetThroughoutTheVelocities(String cells, String held)
      throws IOException {
    String columns =
        "tran_flag,pl_orbper,pl_orbpererr1,pl_tranmid,pl_tranmiderr2,pl_rvamp,ttv_flag";
    PlanetParameters planet = star("raw", columns, "1," + cells).planets().getFirst();
    assertThat(String.join(" ", PlanetKeys.of(planet.fixed()))).isEqualTo(held);
    assertThat(warnings).hasSize(planet.fixed().size() == 2 ? 0 : 1);
  }

  @Test
  void fitsADisputedPlanetAsASignalOnTheVelocitiesClock() throws IOException {
    SystemParameters system =
        star(
            "raw",
            "pl_orbper,pl_bmasse,pl_orbincl,pl_tranmid,pl_controv_flag",
            "10,5,,,0",
            "30,9,20,2458001.5,1");
    assertThat(system.planets()).extracting(PlanetParameters::name).containsExactly("b");
    assertThat(system.signals())
        .containsExactly(PlanetKeys.parse("period_days=30,transit_time_days=58001.5", "c", ""));
    assertThat(warnings).singleElement().asString().contains("planet c", "pl_controv_flag");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pl_orbper,pl_bmasse,pl_controv_flag  | 10,5,1                | pl_controv_flag
          pl_orbper,pl_bmasse,pl_controvflag   | 10,5,1                | pl_controv_flag
          pl_orbper,pl_bmasse,disposition      | 10,5,FALSE POSITIVE   | disposition is FALSE POSITIVE
          pl_orbper,pl_bmasse,pl_bmassprov     | 10,5,M-R relationship | calculated from its radius
          pl_orbper,pl_bmasse,pl_bmasselim     | 10,5,1                | only a limit on its mass
          pl_orbper,pl_rvamp,pl_rvamplim       | 10,5,1                | no measured mass
          pl_orbper,pl_bmasse                  | 10,                   | no measured mass
          pl_orbper,pl_bmasse,pl_bmasseerr2    | 10,5,-3               | within two errors of zero
          pl_orbper,pl_bmasse,tran_flag        | 10,5,1                | no column pl_bmassprov
          pl_orbper,pl_masse,discoverymethod   | 10,5,Transit          | no column pl_masselim
          pl_orbsmax,pl_bmassj,discoverymethod | 40,5,Imaging          | separation on the sky
          """)
  void leavesOutOfTheDynamicsWhatIsNotKnownToPull(String columns, String cells, String cause)
      throws IOException {
    SystemParameters system = star("residuals", columns, cells);
    assertThat(system.planets()).isEmpty();
    assertThat(system.signals()).isEmpty();
    assertThat(warnings).singleElement().asString().contains("planet b", cause, "left out");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cb_flag | 1 | give the pair's mass
          sy_pnum | 3 | 3 planets but the catalogue has rows for 1
          """)
  void saysWhatADownloadCannotTell(String columns, String cells, String warning)
      throws IOException {
    assertThat(star("residuals", "pl_orbper,pl_bmasse," + columns, "10,5," + cells).planets())
        .hasSize(1);
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @Test
  void keepsATransitingPlanetsMassThatHasAnErrorOrItsFlags() throws IOException {
    String columns = "pl_orbper,pl_bmasse,discoverymethod,";
    assertThat(star("residuals", columns + "pl_bmasseerr2", "10,5,Transit,-2").planets())
        .hasSize(1);
    assertThat(
            star("residuals", columns + "pl_bmassprov,pl_bmasselim", "10,5,Transit,Mass,0")
                .planets())
        .hasSize(1);
    assertThat(warnings).isEmpty();
  }

  @Test
  void anEccentricOrbitWithoutADirectionIsCircularOnlyAmongOthers() throws IOException {
    String columns = "pl_orbper,pl_bmasse,pl_orbeccen,pl_orblper";
    assertThat(star("residuals", columns, "10,5,0.3,").planets().getFirst().has(ECC_LOWER))
        .isFalse();
    assertThat(star("residuals", columns, "10,5,0.3,", "90,5,0.2,40").system(null, true).planets())
        .extracting(planet -> planet.ecc())
        .containsExactly(0.0, 0.2);
    assertThat(warnings.getLast()).contains("planet b", "pl_orblper", "circular");
  }

  @Test
  void warnsOfAPhaseThatIsLostByTheFirstObservation() throws IOException {
    var _ =
        star(
            "residuals",
            "pl_orbper,pl_bmasse,pl_tranmid",
            "7.1,5,2455000.12",
            "14.3456,5,2455000.12");
    assertThat(warnings).singleElement().asString().contains("planet b may be 3 orbits from");
  }
}

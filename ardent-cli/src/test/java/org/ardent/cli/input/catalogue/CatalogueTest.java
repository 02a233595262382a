package org.ardent.cli.input.catalogue;

import static org.ardent.core.system.Parameter.PERIOD_DAYS;
import static org.ardent.core.system.Parameter.TRANSIT_TIME_DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ardent.cli.input.system.OptionValue;
import org.ardent.cli.input.system.PlanetKeys;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.input.system.SystemFileWriter;
import org.ardent.core.BadInputException;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Jitter;
import org.ardent.core.system.PlanetParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogueTest {
  private static final String HEADER = "hostname,rv_file,st_mass,";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private List<Source> read(String text) throws IOException {
    return Catalogue.read(
        Files.writeString(folder.resolve("stars.csv"), text), false, warnings::add);
  }

  private static SystemFile system(Source source) {
    assertThat(source.fault()).isEmpty();
    return Objects.requireNonNull(source.system());
  }

  /** The planet of a raw star with a period of 10 d, and these further columns and cells. */
  private PlanetParameters planet(String columns, String cells) throws IOException {
    String text = HEADER + "pl_orbper," + columns + "\nA,a.rdb,1,10," + cells + "\n";
    return system(read(text).getFirst()).planets().getFirst();
  }

  @Test
  void readsADownloadWithSeveralSolutionsForAPlanet() throws IOException {
    List<Source> stars =
        read(
            """
            # This file was produced by an archive, "with" a stray " quote
            # COLUMN hostname:       Host Name
            #
            pl_name,hostname,default_flag,pl_refname,pl_orbper,pl_rvamp,st_mass,st_rad,st_teff,st_lum,rv_file
            HD 1 b,HD 1,0,"<a href=x>Old, 1999</a>",10.5,9,1.3,1.2,,,rv/one.rdb
            HD 1 b,HD 1,1,New,10.25,8,1.1,,5900,-1,
            ,Lone,,,,,0.5,,,,two.rdb; three.rdb
            HD 1 c,HD 1,1,New,100,20,1.2,,,,

            """);
    assertThat(stars).extracting(Source::name).containsExactly("HD 1", "Lone");
    SystemFile first = system(stars.getFirst());
    assertThat(first.star()).isEqualTo(new Star("HD 1", 1.1, 1.2, 5900.0, 0.1));
    assertThat(first.planets())
        .containsExactly(
            PlanetKeys.planet("b", Map.of("period_days", 10.25, "k_m_s", 8.0)),
            PlanetKeys.planet("c", Map.of("period_days", 100.0, "k_m_s", 20.0)));
    assertThat(first.data().rv()).containsExactly(folder.resolve("rv/one.rdb"));
    assertThat(first.data().kind()).isEqualTo(DataKind.RAW);
    assertThat(stars.getFirst().warnings()).singleElement().asString().contains("st_mass; 1.1");
    SystemFile lone = system(stars.getLast());
    assertThat(lone.planets()).isEmpty();
    assertThat(lone.data().rv())
        .containsExactly(folder.resolve("two.rdb"), folder.resolve("three.rdb"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pl_rvamp,pl_bmasse               | 3,7                  | k_m_s=3
          pl_rvamp,pl_rvamplim,pl_msinij   | 3,1,2                | msini_jupiter=2
          pl_masse,pl_msinie               | 8,7                  | mass_earth=8
          pl_bmasse,pl_bmassprov           | 7,Msini              | msini_earth=7
          pl_bmassj,pl_bmassprov           | 2,Mass               | mass_jupiter=2
          pl_bmasse,pl_bmassprov           | 7,Msin(i)/sin(i)     | mass_earth=7
          pl_bmasse,pl_bmassprov           | 7,M-R relationship   | name=
          pl_bmasse,pl_bmasselim           | 7,1                  | name=
          pl_bmassj,pl_bmasse,pl_bmasselim | 0.1,32,1             | name=
          pl_masse,pl_bmasse,pl_bmasselim  | 32,32,1              | name=
          pl_bmasse,pl_bmasse_reflink      | 7,Calculated Value   | name=
          pl_rvamp,pl_bmasse               | -0.4,0               | name=
          pl_orbeccen,pl_orbeccenlim       | 0.4,1                | name=
          pl_orbeccen,pl_orbeccenerr2      | 0.4,-0.1             | ecc=0.4,ecc_err=0.1,ecc_lower=0.155
          pl_orbeccen,pl_orbeccenerr2      | 0.1,-0.1             | ecc=0.1,ecc_err=0.1,ecc_lower=0
          pl_msinie,pl_msinieerr2          | 7,-2                 | msini_earth=7,msini_earth_err=2
          pl_orbincl,pl_orbincllim         | 85,-1                | name=
          pl_orbincl,pl_orbsmax            | 85,0.1               | inc_deg=85
          pl_orbtper,pl_orblper            | 2455000,             | name=
          pl_orbtper,pl_orblper            | 2455000,-20          | periastron_time_days=2455000,omega_deg=-20
          pl_orbtper,pl_orblper,pl_tranmid | 2455000,20,2455003.5 | transit_time_days=2455003.5,omega_deg=20
          """)
  void takesValuesAndNeverLimits(String columns, String cells, String expected) throws IOException {
    assertThat(planet(columns, cells))
        .isEqualTo(PlanetKeys.parse("period_days=10," + expected, "", ""));
  }

  @Test
  void aStarIsNotSplitByTheWayItsAccentsAreStored() throws IOException {
    assertThat(read(HEADER + "pl_orbper\nB\u00e9,a.rdb,1,10\nBe\u0301,a.rdb,1,20\n"))
        .singleElement()
        .satisfies(star -> assertThat(system(star).planets()).hasSize(2));
  }

  @Test
  void holdsTheEphemerisOfATransitingPlanet() throws IOException {
    assertThat(planet("pl_tranmid,tran_flag", "2455000,1").fixed())
        .containsExactly(PERIOD_DAYS, TRANSIT_TIME_DAYS);
    assertThat(planet("pl_tranmid,tran_flag", "2455000,0").fixed()).isEmpty();
  }

  @Test
  void writesOurOwnColumnsIntoTheSystemFile() throws IOException {
    SystemFile star =
        system(
            read("Star,File,st_mass,Kind,trend,Jitter (m/s),rv_unit\nA,a.rdb,1,Residuals,linear,0,km/s")
                .getFirst());
    Path file = folder.resolve("a.toml");
    SystemFile again =
        SystemFile.read(Files.writeString(file, SystemFileWriter.toToml(star, file)));
    assertThat(again.data().kind()).isEqualTo(DataKind.RESIDUALS);
    assertThat(again.data().trend()).isEqualTo("linear");
    assertThat(again.data().jitter()).as("held at 0, not left to a fit").isNotEqualTo(Jitter.NONE);
    assertThat(again.options())
        .extractingByKey("rv-unit")
        .extracting(OptionValue::text)
        .isEqualTo("km/s");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\ufeffMy stars;;;\r\n\"# a, b\";;;\r\nhostname;rv_file;st_mass;pl_orbper\r\nHD 1;a.rdb;0,925;7,065\r\n;;;\r\n",
        "hostname\trv_file\tst_mass\tpl_orbper\tnote\nHD 1\ta.rdb\t0.925\t7.065\t\"two\nlines\"\n",
        ",pl_name,hostname,rv_file,st_mass,pl_orbper\n0,HD 1 b,NaN, a.rdb ,0.925,7.065,,\n",
        "\\fixlen = T\n|hostname|rv_file|st_mass|pl_orbper|\n|    char|   char| double|   double|\n HD 1     a.rdb   0.925   7.065     \n"
      })
  void readsTablesAsPeopleSaveThem(String text) throws IOException {
    List<Source> stars = read(text);
    assertThat(stars).hasSize(1);
    SystemFile star = system(stars.getFirst());
    assertThat(star.star()).isEqualTo(new Star("HD 1", 0.925, null, null, null));
    assertThat(star.data().rv()).containsExactly(folder.resolve("a.rdb"));
    assertThat(star.planets().getFirst().get(PERIOD_DAYS)).isEqualTo(7.065);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          B,b.rdb,1,,b,ten,,                         | :3: 'pl_orbper' is 'ten', not a number
          B,b.rdb,1,,b,,3,                           | :3: planet b has no measured period
          B,b.rdb,1,,b,-10,3,                        | :3: planet b: period_days
          B,b.rdb,,,b,10,3,                          | :3: st_mass is empty
          B,b.rdb,1000,,b,10,3,                      | :3: mass_sun
          B,,1,,b,10,3,                              | :3: rv_file is empty
          ,b.rdb,1,,b,10,3,                          | :3: hostname is empty
          B,b.rdb,1,,b,10,3,/,,,,c,20,3,             | :4: hostname is empty
          ,b.rdb,1,,b,10,3,/B,b.rdb,1,,c,20,3,       | :3: hostname is empty
          B,b.rdb,1,b,10,3,                          | :3: the row has 7 cells but the header has 8
          B,b.rdb,1,cooked,b,10,3,                   | :3: kind is 'cooked'
          B,b.rdb,1,,b,10,3,/B,,,,b,11,3,            | :4: planet b has 2 rows
          B,b.rdb,1,,b,10,3,/B,,,,c,10,3,            | two planets are on one orbit
          B,b.rdb,1,raw,b,10,3,/B,,,schedule,c,20,3, | :4: kind is 'schedule' but 'raw'
          B 1,b.rdb,1,,b,10,3,/B1,b.rdb,1,,c,20,3,   | :4: 'B1' is nearly 'B 1'
          B 1,b.rdb,1,,b,10,3,/B\u00a01,,,,c,20,3,    | is nearly 'B 1'
          """)
  void aBadRowSpoilsOnlyItsStar(String rows, String reason) throws IOException {
    List<Source> stars =
        read(
            HEADER
                + "kind,pl_letter,pl_orbper,pl_rvamp,pl_rvamplim\nA,a.rdb,1,,b,10,3,\n"
                + rows.replace('/', '\n')
                + "\nC,c.rdb,1,,,,,\n");
    assertThat(stars).extracting(star -> star.system() != null).containsExactly(true, false, true);
    assertThat(stars.get(1).fault()).contains("stars.csv", reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",,,M_sun,days,m/s",
        "0,-,-,[Msun],(d),m s-1",
        ",name,file,solar masses,,",
        ",Host Name,Velocities,Stellar Mass [Solar mass],Orbital Period [days],K",
        ",Total,,2,30,6",
        ",TOTAL: 2 stars,2,,,",
        "Mean,,,1,15,3",
        ",2 stars,,,,",
        ",,,-,-,-"
      })
  void aRowOfUnitsOrTotalsIsNoStar(String row) throws IOException {
    String header = "id," + HEADER + "pl_orbper,pl_rvamp\n";
    String stars = "1,Max,a.rdb,1,10,3\n2,Sum 2,b.rdb,1,20,3\n";
    for (String text : List.of(header + row + "\n" + stars, header + stars + row + "\n")) {
      assertThat(read(text)).map(star -> system(star).planets().size()).containsExactly(1, 1);
    }
  }

  @Test
  void tellsTotalsByTheirSumAndAStarByItsVelocities() throws IOException {
    assertThat(read(HEADER + "pl_orbper\nA,a.rdb,0.8,10\nMax,b.rdb,1.1,20\nMax,,,40\n,,1.9,70\n"))
        .map(star -> system(star).planets().size())
        .containsExactly(1, 2);
    assertThat(warnings).singleElement().asString().contains(":5: a row of totals");
  }

  @Test
  void saysThatItLeavesOutTotalsButKeepsAStarThatLacksVelocities() throws IOException {
    assertThat(read("hostname,rv_file,st_mass\nMaia,,1\nTotal,,1\n"))
        .singleElement()
        .extracting(Source::fault)
        .asString()
        .contains("rv_file is empty");
    assertThat(warnings).singleElement().asString().contains("stars.csv:3: a row of totals");
  }

  @Test
  void aPlanetWithoutAHostFailsTheStarAboveItAmongThoseThatShareItsFile() throws IOException {
    assertThat(read(HEADER + "pl_orbper\nA,all.csv,1,10\nB,all.csv,1,10\n,all.csv,1,20\n"))
        .extracting(star -> star.system() != null)
        .containsExactly(true, false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          time,rv,error/1,2,3                     | no column is called hostname
          hostname,st_mass/A,1                    | no column is called rv_file
          hostname,rv_file/A,a                    | no column is called st_mass
          hostname,rv,st_mass                     | has no rows
          hostname,rv,st_mass,st_mass/A,a,1,2     | two columns are called 'st_mass'
          hostname,rv,st_mass,period/A,a,1,10     | 'period' is not read
          hostname,rv,st_mass (M_J)/A,a,1         | st_mass must be in Suns
          hostname,rv,st_mass,pl_orbper/,,,yr     | :2: 'yr' states another unit, but pl_orbper must be in days
          hostname,rv,st_mass/Total,,1            | only units or totals
          hostname,rv,st_mass/A,a,1/B,"b,1/C,c,1  | :3: a quotation mark
          """)
  void refusesWhatIsNoCatalogue(String text, String cause) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}

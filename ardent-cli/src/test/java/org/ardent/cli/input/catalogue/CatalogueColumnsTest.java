package org.ardent.cli.input.catalogue;

import static org.ardent.core.system.Parameter.INC_DEG;
import static org.ardent.core.system.Parameter.OMEGA_DEG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.ardent.cli.Cases;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.input.system.SystemFileWriter;
import org.ardent.core.BadInputException;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.Kernels;
import org.ardent.core.system.PlanetParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The columns that the archive lacks: signals, correlated noise, and angles in radians. */
class CatalogueColumnsTest {
  private static final String HEADER = "hostname,rv_file,st_mass,pl_letter,pl_orbper,";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Source read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("stars.csv"), HEADER + text);
    return Catalogue.read(file, false, warnings::add).getFirst();
  }

  /** A star whose planets b, c, ... have these further cells. */
  private Source star(String columns, String... cells) throws IOException {
    var text = new StringBuilder(columns);
    for (int i = 0; i < cells.length; i++) {
      text.append("\nA,a.rdb,1," + (char) ('b' + i) + "," + 10 * (i + 1) + "," + cells[i]);
    }
    return read(text.toString());
  }

  private static SystemFile system(Source source) {
    assertThat(source.fault()).isEmpty();
    return Objects.requireNonNull(source.system());
  }

  @Test
  void aSignalIsFittedButIsNoBodyAndNoDoubt() throws IOException {
    Source star =
        star(
            "pl_rvamp,cls_status,pl_signal",
            "3,K,",
            "3,A,",
            "3,N,",
            "3,C,",
            "3,N,0",
            "3,K,yes",
            "3,R,");
    assertThat(system(star).planets())
        .extracting(PlanetParameters::name)
        .containsExactly("b", "e", "f");
    assertThat(system(star).system().signals())
        .extracting(PlanetParameters::name)
        .containsExactly("c", "d", "g", "h");
    assertThat(star.warnings()).isEmpty();
  }

  @Test
  void theNoiseReachesTheSystemFile() throws IOException {
    SystemFile star =
        system(
            star(
                "Noise rotation (d),noise_amplitude_m_s,noise_smoothness,noise_fixed",
                "23,9,,smoothness;rotation_days",
                "23,,0.35,"));
    Path file = folder.resolve("system.toml");
    Files.writeString(file, SystemFileWriter.toToml(star, file, "", ""));
    assertThat(SystemFile.read(file).data().noise())
        .isEqualTo(
            new CorrelatedNoise(
                Kernels.QUASI_PERIODIC,
                Map.of(Term.ROTATION_DAYS, 23.0, Term.AMPLITUDE_M_S, 9.0, Term.SMOOTHNESS, 0.35),
                Set.of(Term.SMOOTHNESS, Term.ROTATION_DAYS),
                Map.of()));
    assertThat(system(star("noise_kernel", "Matern32")).data().noise())
        .isEqualTo(new CorrelatedNoise(Kernels.MATERN32, Map.of(), Set.of(), Map.of()));
    assertThat(system(star("noise_kernel,noise_decay_days", "white,")).data().noise())
        .isEqualTo(CorrelatedNoise.WHITE);
    assertThat(warnings).isEmpty();
  }

  @Test
  void theNoiseMayBeInAnotherProgramsTermsAndByInstrument() throws IOException {
    var expected =
        new CorrelatedNoise(
            Kernels.QUASI_PERIODIC,
            Map.of(Term.ROTATION_DAYS, 23.0, Term.AMPLITUDE_M_S, 8.0, Term.DECAY_DAYS, 4.0),
            Set.of(Term.DECAY_DAYS),
            Map.of("HARPS", 0.25, "SPIRou", 1.0));
    String columns = "noise_convention,noise_GP_Prot,noise_GP_sigma,noise_GP_alpha,noise_fixed";
    assertThat(
            system(star(columns, "juliet,23,HARPS=2; SPIRou = 8,0.0625,GP_alpha")).data().noise())
        .isEqualTo(expected);
    columns = "noise_convention,noise_eta3,noise_amplitude_m_s,noise_eta2,noise_fixed";
    assertThat(system(star(columns, "kima,23,HARPS=2;SPIRou=8,4,decay_days")).data().noise())
        .isEqualTo(expected);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aMisspeltNoiseColumnIsNotDroppedInSilence() throws IOException {
    assertThat(system(star("noise_rotaton_days", "23")).data().noise()).isNull();
    assertThat(warnings).singleElement().asString().contains("did you mean noise_rotation_days?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pl_orblper (rad),pl_orbincl [radians]/A,a,1,b,10,-1.5707963267949,1.0471975511966
          pl_orblper_rad,pl_orbincl_deg/A,a,1,b,10,-1.5707963267949,60
          pl_orblper,pl_orbincl/,,,,days,deg,rad/A,a,1,b,10,-90,1.0471975511966
          pl_orblper (°),pl_orbincl/A,a,1,b,10,-90,60
          """)
  void anglesAreInTheUnitThatTheirColumnStates(String text) throws IOException {
    PlanetParameters planet = system(read(text.replace('/', '\n'))).planets().getFirst();
    assertThat(planet.get(OMEGA_DEG)).isCloseTo(-90, within(1e-11)); // 13 decimals of a radian
    assertThat(planet.get(INC_DEG)).isCloseTo(60, within(1e-11));
    assertThat(warnings).isEmpty();
  }

  @Test
  void anglesAsSmallAsRadiansNeedAUnit() throws IOException {
    assertThatThrownBy(() -> star("pl_orblper", "1.2", "5.9"))
        .hasMessageContaining("'pl_orblper (rad)'");
    assertThat(system(star("pl_orblper (deg)", "1.2", "5.9")).planets().getFirst().get(OMEGA_DEG))
        .isEqualTo(1.2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pl_signal                        | maybe        | pl_signal is 'maybe'; give 1
          pl_orblper (rad)                 | 120          | pl_orblper is 120, over a full turn
          noise_amplitude_m_s              | 3            | noise_rotation_days is missing
          noise_kernel                     | matern       | did you mean matern32?
          noise_kernel,noise_decay_days    | white,3      | noise_decay_days is no parameter of the white kernel
          noise_amplitude_m_s              | A=3;A=4      | each instrument once
          noise_eta3                       | 20           | set convention to "kima"
          noise_kernel,noise_rotation_days | matern32,20  | no parameter of the matern32 kernel
          noise_rotation_days              | -3           | rotation_days is -3
          noise_rotation_days,noise_fixed  | 20,smooth    | did you mean smoothness?
          """)
  void aBadCellFailsItsStar(String columns, String cells, String cause) throws IOException {
    assertThat(star(columns, cells).fault()).contains("stars.csv:2: ", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pl_orblper_rad/,,,,,deg/A,a,1,b,10,1    | both degrees and radians
          pl_orblper_rad,pl_orblper/A,a,1,b,10,1, | two columns are called
          pl_orblper (arcsec)/A,a,1,b,10,1        | must be in degrees or radians
          noise_decay_days (yr)/A,a,1,b,10,1      | must be in days
          pl_masse (M_Nep)/A,a,1,b,10,1           | must be in Earth masses
          pl_masse/,,Msun,,d,Saturns/A,a,1,b,10,1 | must be in Earth masses
          pl_rvamp [10^-2 m s-1]/A,a,1,b,10,1     | must be in m
          pl_orbincl/A,a,1,b,10,1.55              | as small as radians
          """)
  void aBadHeadingIsRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aQuotedNameIsAStarAndACommentedRowIsNamed() throws IOException {
    assertThat(Catalogue.read(Cases.path("reading/quoted-star.csv"), false, warnings::add))
        .extracting(Source::name)
        .containsExactly("A", "#1");
    assertThat(read("kind\n#2,a,1,b,10,raw\n# a remark\nNA,a,1,b,10,raw").name()).isEqualTo("NA");
    assertThat(warnings).singleElement().asString().contains("shaped like rows", "line 2;");
  }
}

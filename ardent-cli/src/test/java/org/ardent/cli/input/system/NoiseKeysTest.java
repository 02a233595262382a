package org.ardent.cli.input.system;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ardent.core.BadInputException;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.Kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseKeysTest {
  private static final Path FILE = Path.of("star.toml");

  /** The first key is on line 4. */
  private static SystemFile system(String keys) {
    return TomlFile.read(FILE, "[star]\nmass_sun = 1\n[noise]\n" + keys.replace("; ", "\n"));
  }

  private static CorrelatedNoise noise(String keys) {
    return system(keys).data().noise();
  }

  private static double sin2(double lag) {
    return pow(sin(PI * lag / 23), 2);
  }

  private static double matern(double r2) {
    return (1 + sqrt(3 * r2)) * exp(-sqrt(3 * r2));
  }

  private static Arguments program(String head, String own, DoubleUnaryOperator kernel) {
    return arguments("convention = " + head + "; ", own, kernel);
  }

  /** Each as its program computes it, for the values 3, 30, 23 and 1.7. */
  static List<Arguments> programs() {
    String matern = "; kernel = 'matern32'";
    return List.of(
        program(
            "'radvel'",
            "gp_amp = 3; gp_explength = 30; gp_per = 23; gp_perlength = 1.7",
            t -> 3 * 3 * exp(-t * t / (30 * 30)) * exp(-sin2(t) / (2 * 1.7 * 1.7))),
        program(
            "'kima'",
            "eta1 = 3; eta2 = 30; eta3 = 23; eta4 = 1.7",
            t -> 3 * 3 * exp(-0.5 * pow(t / 30, 2) - 2 / (1.7 * 1.7) * sin2(t))),
        program(
            "'george'",
            "log_constant = " + log(9) + "; metric = 30; log_period = " + log(23) + "; gamma = 1.7",
            t -> 9 * exp(-0.5 * t * t / 30) * exp(-1.7 * sin2(t))),
        program(
            "'Juliet'",
            "GP_sigma = 3; GP_alpha = 30; GP_Prot = 23; GP_Gamma = 1.7",
            t -> 3 * 3 * exp(-0.5 * t * t / (1.0 / 30)) * exp(-log(1.7) * sin2(t))),
        program("'kima'" + matern, "eta1 = 3; eta2 = 30", t -> 9 * matern(t * t / (30 * 30))),
        program(
            "'george'" + matern,
            "log_constant = " + log(9) + "; metric = 30",
            t -> 9 * matern(t * t / 30)),
        program(
            "'juliet'" + matern, "GP_sigma = 3; GP_rho = 30", t -> 9 * matern(t * t / (30 * 30))));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void aConventionGivesItsProgramsCovariance(String head, String own, DoubleUnaryOperator kernel) {
    String ours =
        "amplitude_m_s = 3; decay_days = 30"
            + (head.contains("matern") ? "" : "; rotation_days = 23; smoothness = 1.7");
    double[] lags = {0, 0.1, 0.7, 2, 5};
    for (String keys : List.of(own, ours)) {
      Kernel.Lags read = noise(head + keys).between(new double[] {0}, lags);
      for (int i = 0; i < lags.length; i++) {
        double expected = kernel.applyAsDouble(lags[i]);
        // A covariance under 1e-17 of the variance is not resolved.
        assertThat(read.row(0, i, i + 1)[0]).isCloseTo(expected, within(1e-11 * expected + 9e-17));
      }
    }
  }

  @Test
  void fixedTakesEitherName() {
    assertThat(
            noise("convention = 'kima'; eta3 = 23; eta4 = 1; fixed = ['eta4', 'rotation_days']")
                .fixed())
        .containsExactly(Term.ROTATION_DAYS, Term.SMOOTHNESS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kernel = 'white'",
        "kernel = 'matern32'",
        "kernel = 'sho'; rotation_days = 23; smoothness = 0.3; fixed = 'smoothness'",
        "convention = 'radvel'; gp_per = 23; gp_explength = 30; fixed = 'gp_explength'",
        "rotation_days = 9; amplitude_m_s = { A = 3.5, 'B 2' = 14.8, C = 0.7 }; fixed = 'amplitude_m_s'"
      })
  void whatIsWrittenReadsBackTheSame(String keys) {
    String text = SystemFileWriter.toToml(system(keys), FILE);
    assertThat(TomlFile.read(FILE, text).data().noise()).isEqualTo(noise(keys));
    assertThat(text).doesNotContain("convention");
  }

  @Test
  void amplitudesByInstrumentAreKeptAsStated() {
    String keys = "rotation_days = 9; amplitude_m_s = { HARPS = 3.5, SPIRou = 14.8 }";
    CorrelatedNoise noise = noise(keys);
    assertThat(noise.gain("HARPS") * noise.get(Term.AMPLITUDE_M_S))
        .isCloseTo(3.5, withinPercentage(1e-12));
    assertThat(SystemFileWriter.toToml(system(keys), FILE))
        .contains("amplitude_m_s = { HARPS = 3.5, SPIRou = 14.8 }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          convention = 'radvell'                               | 4 | did you mean radvel?
          kernel = 'matern32'; convention = 'radvel'           | 5 | does not cover the matern32 kernel; leave out convention
          kernel = 'sho'; convention = 'kima'                  | 5 | does not cover the sho kernel
          rotation_days = 9; eta2 = 30                         | 5 | set convention to "kima"
          convention = 'kima'; eta3 = 9; gp_amp = 3            | 6 | gp_amp is a parameter of radvel
          convention = 'kima'; rotation_days = 9; eta3 = 9     | 6 | eta3 and rotation_days are one parameter
          convention = 'juliet'; GP_Prot = 9; GP_rho = 3       | 6 | GP_rho is no parameter of the quasi-periodic kernel
          convention = 'juliet'; GP_Prot = 9; GP_Gamma = 0.5   | 6 | GP_Gamma is 0.5 but must be above 1
          convention = 'george'; rotation_days = 9; metric = -1| 6 | metric is -1 but must be above 0
          convention = 'george'; log_period = 23               | 5 | log_period in ARDENT's terms is
          rotation_days = nan                                  | 4 | rotation_days is
          rotation_days = 9; amplitude_m_s = { A = 3, B = 0 }  | 5 | amplitude_m_s of B is 0
          rotation_days = 9; amplitude_m_s = {}                | 5 | must be a number
          rotation_days = { A = 9 }                            | 4 | must be a number
          kernel = 'white'; decay_days = 3                     | 5 | no parameter of the white kernel
          """)
  void aFaultHasItsLineAndItsRemedy(String keys, int line, String message) {
    assertThatThrownBy(() -> system(keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("star.toml:" + line + ": ")
        .hasMessageContaining(message);
  }
}

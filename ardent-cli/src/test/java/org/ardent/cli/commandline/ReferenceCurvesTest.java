package org.ardent.cli.commandline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.cli.Run;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.RealData;
import org.ardent.core.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code detect --at} and the fit against plain generalised least squares, under the stated noise.
 */
@RealData
class ReferenceCurvesTest {
  private static final String PLANETS =
      "[[planets]]\nperiod_days = 0.85359159\nfixed = ['period_days', 'ecc']\n[[planets]]\nperiod_days = 3.697\nfixed = ['period_days', 'ecc']\n";
  private static final String HELD =
      "jitter_m_s = 1.35\n[noise]\namplitude_m_s = 8.9\nrotation_days = 20.91\ndecay_days = 15.34\nsmoothness = 0.35\nfixed = ['amplitude_m_s', 'rotation_days', 'decay_days', 'smoothness']\n";
  private static final double LOG_LIKELIHOOD = -483.334656;

  private final Scratch scratch;

  ReferenceCurvesTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  private Path system(String velocities, String more) {
    return scratch.write(
        "star.toml",
        Scratch.STAR + "[data]\nrv = '" + Shared.path("rv/" + velocities) + "'\n" + more);
  }

  private void assertAgrees(Path system, String range, String table) {
    List<Shared.Row> expected = Shared.reference(table);
    String periods =
        expected.stream().map(row -> row.text("period_days")).collect(Collectors.joining(","));
    CsvTable found =
        CsvTable.read(
            scratch.write(
                "at.csv",
                Run.ardent(
                        "detect",
                        system,
                        "--preset=paper",
                        "--limit-method=curve",
                        "--period-range",
                        range,
                        "--at",
                        periods)
                    .succeeded()
                    .out()));
    Function<String, double[]> misses =
        column ->
            IntStream.range(0, expected.size())
                .mapToDouble(
                    i -> Math.abs(found.number(i, column) / expected.get(i).number(column) - 1))
                .sorted()
                .toArray();

    assertThat(found.numbers("power"))
        .containsExactly(
            expected.stream().mapToDouble(row -> row.number("power")).toArray(), within(1e-8));
    // ARDENT averages over 13 groups of phases, and the reference over 360 phases.
    assertThat(misses.apply("k_upper_m_s")[expected.size() - 1]).isLessThan(3e-3);
    assertThat(misses.apply("k50_m_s")[expected.size() / 2]).isLessThan(0.03);
    assertThat(misses.apply("k95_m_s")[expected.size() / 2]).isLessThan(0.03);
  }

  private double logLikelihood(Path system, String command) {
    CsvTable terms = scratch.ardent(command, system).table("fit-terms.csv");
    return terms.number(Scratch.column(terms, "term").indexOf("log_likelihood"), "value");
  }

  @Test
  void toi1736() {
    assertAgrees(
        system("TOI1736_sophie_residualRV.dat", "jitter_m_s = 4\n"), "2,600", "toi1736-curve.tsv");
  }

  @Test
  void corot7WithItsNoiseHeld() {
    Path system = system("corot7.txt", "kind = 'raw'\n" + HELD + PLANETS);

    assertAgrees(system, "2,100", "corot7-curve.tsv");
    String asGiven = "detect --preset paper --samples 30 --bins 1 --period-range 20,22";
    assertThat(logLikelihood(system, asGiven))
        .isCloseTo(LOG_LIKELIHOOD, within(1e-6)); // as it is printed
  }

  @Test
  void corot7FromARoughRotationPeriod() {
    assertThat(
            logLikelihood(
                system("corot7.txt", "kind = 'raw'\n[noise]\nrotation_days = 23\n" + PLANETS),
                "fit"))
        .isGreaterThan(LOG_LIKELIHOOD);
  }
}

package org.ardent.cli.commandline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ardent.cli.Run;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.rv.DataKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ardent run FILE --star-mass M}: from a raw file to the answer. */
class RawVelocitiesTest {
  private static final String QUICK =
      "--star-mass 1 --fine-bins 3 --orbits 30 --outputs 100 --max-drift 0.01 --samples 100 --bins 2";

  private final Scratch scratch;
  private final Path folder;

  RawVelocitiesTest(@TempDir Path folder) {
    this.folder = folder;
    scratch = new Scratch(folder);
  }

  /** 60 nights in 900 d, with a noise of 2 m/s. */
  private Path velocities(DoubleUnaryOperator signal) {
    var random = new Random(1);
    var table = new CsvTable("bjd", "rv [m/s]", "error");
    for (int i = 0; i < 60; i++) {
      double days = 15 * (i + random.nextDouble());
      table.add(2_459_000 + days, signal.applyAsDouble(days) + 2 * random.nextGaussian(), 2);
    }
    return scratch.write("star.csv", table.toString());
  }

  private static double wave(double days, double periodDays) {
    return Math.sin(Math.TAU * days / periodDays);
  }

  @Test
  void findsTheGiantLeavesTheWeakSignalAndAnswersFirst() throws IOException {
    Path file = velocities(days -> 5000 + 60 * wave(days, 410) + 7 * wave(days, 31));
    Path out = folder.resolve("out");

    Run run =
        Run.ardent(
                Stream.concat(Stream.of("run", file, "--out", out), Stream.of(QUICK.split(" ", -1)))
                    .toArray())
            .succeeded();

    assertThat(run.out())
        .startsWith("60 velocities over")
        .contains("habitable zone, median", "A signal at 31 d", "from 2 to 890 d")
        .containsPattern("1 planet found, at 4(09|1[01]) d");
    assertThat(run.out().split("\\s+", -1)).hasSizeLessThan(280);
    JsonObject zone =
        JsonParser.parseString(Files.readString(out.resolve("run.json")))
            .getAsJsonObject()
            .getAsJsonObject("facts")
            .getAsJsonObject("habitable_zone_with_stability");
    // Two Jupiter masses at 410 d clear the zone of 355 to 802 d up to the 3:2 resonance or so.
    assertThat(zone.get("stable_share").getAsDouble()).isBetween(0.3, 0.6);
    assertThat(out.resolve("paragraph.tex"))
        .content()
        .contains("Stalport", "Kopparapu", "This excludes any further planet from");
    assertThat(out.resolve("captions.tex"))
        .content()
        .contains("\\includegraphics[width=\\textwidth]{limits}");

    SystemFile found = SystemFile.read(out.resolve("system.toml"));
    assertThat(found.data().kind()).isEqualTo(DataKind.RAW);
    assertThat(found.planets()).hasSize(1);
    Path again = folder.resolve("again/system.toml");
    Run.ardent("init", file, "--star-mass", "1", "--out", Files.createDirectory(again.getParent()))
        .succeeded();
    assertThat(again).hasSameTextualContentAs(out.resolve("system.toml"));
  }

  @Test
  void initTellsResidualsAndTakesNoSpotsForAPlanet() {
    assertThat(Run.ardent("init", velocities(_ -> 0), "--star-mass", "1").succeeded().out())
        .contains("kind = \"residuals\"");
    // Spots that fade and return at another longitude.
    Path spotted = velocities(days -> 40 * wave(days, 260) * wave(days, 7.3) + 100);
    assertThat(Run.ardent("init", spotted, "--star-mass", "1").succeeded().out())
        .contains("kind = \"raw\"")
        .doesNotContain("\n[[planets]]");
  }

  @Test
  void theHabitableZoneCanBeTheRange() throws IOException {
    JsonObject record =
        scratch
            .ardent(
                "detect",
                scratch.systemOf(velocities(_ -> 0)),
                "--period-range hz --samples 100 --bins 2")
            .json();

    assertThat(
            record
                .getAsJsonObject("facts")
                .getAsJsonObject("optimistic_habitable_zone")
                .get("searched_share")
                .getAsDouble())
        .isEqualTo(1);
    assertThat(record.getAsJsonObject("options").get("period_range").getAsString())
        .matches("2\\d0,1?\\d\\d0");
  }

  @Test
  void theHelpIsShortAndSaysHowToSeeTheRest() {
    assertThat(Run.ardent("run", "--help").succeeded().out())
        .contains("--star-mass", "--help-all")
        .doesNotContain("--max-drift");
    assertThat(Run.ardent("run", "--help-all").succeeded().out()).contains("--max-drift");
  }

  @Test
  void massesHaveErrorsThatIncludeTheStars() {
    Path file = velocities(days -> 60 * wave(days, 41));
    Path system =
        scratch.write(
            "fit.toml",
            "[star]\nmass_sun = 1\nmass_sun_err = 0.09\n[data]\nrv = '"
                + file.getFileName()
                + "'\nkind = 'raw'\n[[planets]]\nperiod_days = 41\n");

    CsvTable fit = scratch.ardent("fit", system).table("fit.csv");

    // The mass goes as K times the star's to the power of 2/3.
    assertThat(fit.number(0, "msini_earth_err") / fit.number(0, "msini_earth"))
        .isCloseTo(
            Math.hypot(0.06, fit.number(0, "k_m_s_err") / fit.number(0, "k_m_s")), within(0.001));
  }
}

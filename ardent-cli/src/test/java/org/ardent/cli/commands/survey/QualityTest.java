package org.ardent.cli.commands.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ardent.cli.Run;
import org.ardent.cli.results.CsvTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QualityTest {
  private static final String QUICK =
      "--samples 120 --bins 2 --phases 2 --limit-method bins --fine-bins 1 --map-cells 2,2"
          + " --map-masses 1,64 --period-range 10,160 --threads 1 --backend scalar --no-plots";
  private static final String HEADER =
      "hostname,rv_file,kind,st_mass,pl_letter,pl_orbper,pl_rvamp\n";

  @TempDir Path folder;

  /** Noise of 2 m/s over 320 d, and a signal. */
  private void velocities(String name, DoubleUnaryOperator signal) {
    var random = new Random(1);
    var table = new CsvTable("rjd", "rv", "error");
    for (int i = 0; i < 40; i++) {
      double days = 8 * (i + random.nextDouble());
      table.add(58_000 + days, 2 * random.nextGaussian() + signal.applyAsDouble(days), 2);
    }
    table.write(folder.resolve(name + ".csv"));
  }

  private Run survey(String rows, String more) throws IOException {
    return surveyOf(HEADER + rows, more);
  }

  private Run surveyOf(String catalogue, String more) throws IOException {
    List<Object> words = new ArrayList<>(List.of("survey", "--out", folder.resolve("out")));
    words.add(Files.writeString(folder.resolve("stars.csv"), catalogue));
    String options =
        more.contains("--map-masses") ? QUICK.replace(" --map-masses 1,64", "") : QUICK;
    words.addAll(List.of((options + more).split(" ", -1)));
    return Run.ardent(words.toArray());
  }

  private List<String> column(String name) {
    CsvTable table = CsvTable.read(folder.resolve("out/survey.csv"));
    return IntStream.range(0, table.size()).mapToObj(row -> table.text(row, name)).toList();
  }

  private JsonObject json(String name) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve(name))).getAsJsonObject();
  }

  @Test
  void doubtsAPeakAJumpAndBadFitsAndGivesTheMeanWithoutThem() throws IOException {
    velocities("quiet", _ -> 0);
    velocities("peak", days -> 20 * Math.sin(Math.TAU * days / 37));
    velocities("jump", days -> days > 150 ? 40 : 0);
    String rows =
        """
        Quiet,quiet.csv,residuals,1,,,
        Peak,peak.csv,residuals,1,,,
        Jump,jump.csv,residuals,1,,,
        Unseen,quiet.csv,raw,1,b,300,
        Heavy,peak.csv,raw,1,b,37,5
        Lost,lost.csv,raw,1,,,
        """;
    Run run = survey(rows, " --max-steps 100 --preset rvsearch");
    assertThat(column("status")).containsExactly("ok", "ok", "ok", "ok", "ok", "failed");
    assertThat(column("quality"))
        .containsExactly("good", "doubtful", "doubtful", "doubtful", "doubtful", "");
    List<String> reasons = column("quality_reasons");
    assertThat(reasons.get(0)).isEmpty();
    assertThat(reasons.get(1)).matches("a significant peak at 3[67](\\.\\d+)? d");
    assertThat(run.err()).containsPattern("The residuals of Peak.* still hold a significant peak");
    assertThat(reasons.get(2)).contains("a jump in zero point");
    assertThat(reasons.get(3)).isEqualTo("an unconstrained mass of planet b");
    assertThat(reasons.get(4))
        .startsWith("capped tests (")
        .endsWith("m/s for planet b against the catalogue's 5");
    assertThat(run.out())
        .contains("Doubtful stars: 4 of 5", "the mean of the other 1 is", "no denominator");
    for (String name : List.of("completeness_data", "completeness_with_stability")) {
      assertThat(
              json("out/run.json")
                  .getAsJsonObject("box")
                  .get(name + "_of_good_stars")
                  .getAsDouble())
          .isCloseTo(Double.parseDouble(column("box_" + name).getFirst()), within(1e-14));
    }
  }

  @Test
  void aFoundSignalCastsDoubtOnlyOnABoxThatHoldsIt() throws IOException {
    // At 37 d around the Sun, 104 Earths give 20 m/s.
    velocities("peak", days -> 20 * Math.sin(Math.TAU * days / 37));

    Run run = survey("Peak,peak.csv,residuals,1,,,\n", " --map-masses 1,400").succeeded();

    assertThat(column("quality")).containsExactly("good");
    assertThat(column("significant_peak")).containsExactly("false");
    // Its error is 0.05 d.
    assertThat(Double.parseDouble(column("signal_periods_days").getFirst()))
        .isCloseTo(37, within(0.3));
    assertThat(run.out()).contains("found and fitted at Peak", "on circular orbits");
    Path out = folder.resolve("out");
    assertThat(Run.ardent("occurrence", out, "--box=20,100,50,400", "--no-plots").succeeded().out())
        .containsPattern("planets too \\(Peak at 3[67]")
        .contains("which count: 1 of 1");
    assertThat(CsvTable.read(out.resolve("occurrence.csv")).rows())
        .extracting(row -> row.get("sample") + " " + row.get("detections"))
        .containsOnly("all 0", "all with signals 1");
    assertThat(Run.ardent("occurrence", out, "--box=20,100,1,64", "--no-plots").succeeded().out())
        .contains("which count: 0 of 1");
  }

  @Test
  void aPlanetThatTheVelocitiesDoNotShowIsNotCountedAndCastsNoDoubtFromAfar() throws IOException {
    velocities("quiet", _ -> 0);
    velocities("other", days -> Math.sin(Math.TAU * days / 20));
    survey("Far,quiet.csv,raw,1,b,5000,\nFaint,other.csv,raw,1,b,20,\n", "").succeeded();

    assertThat(column("quality_reasons").getFirst()).isEmpty();
    Run run =
        Run.ardent(
            "occurrence",
            folder.resolve("out"),
            "--box=10,40,1,64",
            "--no-plots",
            "--no-stability");
    assertThat(run.succeeded().out()).contains("the 0 known planets");
    assertThat(run.err()).contains("would not have found Faint b");
  }

  @Test
  void aSignalThatAnEarlierReleaseAbsorbedKeepsItsDoubt() throws IOException {
    velocities("quiet", _ -> 0);
    String row = "Quiet,quiet.csv,residuals,1,,,\n";
    survey(row, "").succeeded();
    JsonObject record = json("out/stars/Quiet/run.json");
    record.getAsJsonArray("caveats").add(JsonParser.parseString("{kind: absorbed_signal}"));
    Files.writeString(folder.resolve("out/stars/Quiet/run.json"), record.toString());

    survey(row, "").succeeded();

    assertThat(column("quality_reasons"))
        .containsExactly("a signal that the noise model has absorbed");
  }

  @Test
  void emptyCellsMeanTheDefaultsAndAPresetIsAnotherSurvey() throws IOException {
    velocities("rv", days -> days / 20);
    String catalogue =
        """
        hostname,rv_file,kind,st_mass,trend,noise_kernel
        Unstated,rv.csv,residuals,1,,
        Stated,rv.csv,residuals,1,none,white
        Denied,rv.csv,residuals,1,NaN,none
        """;
    surveyOf(catalogue, "").succeeded();

    assertThat(folder.resolve("out/stars/Unstated/system.toml"))
        .content()
        .doesNotContain("\ntrend", "[noise]");
    assertThat(json("out/stars/Unstated/run.json").get("details").toString())
        .contains("Trend: 0.0");
    assertThat(json("out/stars/Stated/run.json").get("details").toString()).doesNotContain("Trend");
    assertThat(json("out/stars/Stated/run.json").get("noise").getAsString()).isEqualTo("white");
    assertThat(folder.resolve("out/stars/Denied/system.toml"))
        .content()
        .contains("kernel = \"white\"")
        .doesNotContain("\ntrend");
    String sameOptions = " --preset rvsearch --fap 0.01 --period-tolerance 0.05 --inject-ecc auto";
    assertThat(surveyOf(catalogue, sameOptions).refusal()).contains("the model of the velocities");
  }

  @Test
  void theMapsAreTheSameWhicheverLimitIsQuoted() throws IOException {
    velocities("quiet", _ -> 0);
    Path stars =
        Files.writeString(folder.resolve("stars.csv"), HEADER + "Quiet,quiet.csv,residuals,1,,,\n");
    for (String kind : List.of("upper", "detection")) {
      Run.ardent(
              "survey",
              stars,
              "--limit",
              kind,
              "--samples=100",
              "--bins=2",
              "--period-range=20,40",
              "--map-cells=2,6",
              "--map-masses=2,64",
              "--threads=1",
              "--no-plots",
              "--out",
              folder.resolve(kind))
          .succeeded();
    }
    assertThat(folder.resolve("upper/survey-completeness.csv"))
        .hasSameTextualContentAs(folder.resolve("detection/survey-completeness.csv"));
  }

  /** The archive's default columns have no K. At 37 d around the Sun, 104 Earths give 20 m/s. */
  @Test
  void checksTheFitAgainstACatalogueThatHasOnlyMasses() throws IOException {
    velocities("rv", days -> 20 * Math.sin(Math.TAU * days / 37));
    String catalogue =
        """
        hostname,rv_file,st_mass,pl_letter,pl_orbper,pl_bmasse,pl_bmassprov,pl_orbincl
        Agrees,rv.csv,1,b,37,104,Msini,
        Lighter,rv.csv,1,b,37,26,Msini,
        Heavier,rv.csv,1,b,37,416,Msini,
        Lighter in truth,rv.csv,1,b,37,26,Mass,
        Maybe tilted,rv.csv,1,b,37,416,Mass,
        Tilted,rv.csv,1,b,37,416,Mass,15
        Edge-on,rv.csv,1,b,37,416,Mass,90
        Estimated,rv.csv,1,b,37,26,M-R relationship,
        """;
    surveyOf(catalogue, " --max-steps 100").succeeded();
    assertThat(column("quality_reasons"))
        .map(reasons -> reasons.replaceFirst("^.*?(against the catalogue's |$)", ""))
        .containsExactly(
            "",
            "4.99 (from its mass)",
            "79.8 (from its mass)",
            "4.99 (from its mass)",
            "",
            "",
            "79.8 (from its mass)",
            "");
  }

  @Test
  void aFinishedStarGainsItsRecoveriesAndKeepsItsResults() throws IOException {
    velocities("quiet", _ -> 0);
    String row = "Quiet,quiet.csv,residuals,1,,,\n";
    Path recoveries = folder.resolve("out/stars/Quiet/recoveries.csv");
    assertThat(survey(row, "").succeeded().out()).contains("No star is doubtful.");
    assertThat(recoveries).doesNotExist();
    List<String> before = column("box_completeness_data");
    survey(row, " --recoveries").succeeded();
    assertThat(CsvTable.read(recoveries).size()).isEqualTo(120);
    assertThat(column("box_completeness_data")).isEqualTo(before);
    assertThat(survey(row, " --recoveries").succeeded().err()).contains("Quiet: done earlier");
  }
}

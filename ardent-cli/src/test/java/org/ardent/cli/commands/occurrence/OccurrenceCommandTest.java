package org.ardent.cli.commands.occurrence;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.io.file.PathUtils;
import org.ardent.cli.Run;
import org.ardent.cli.results.CsvTable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OccurrenceCommandTest {
  private static final String TESTS =
      "--orbits 10 --outputs 100 --max-drift 0.01 --threads 1 --backend scalar";
  private static final String MAPS =
      " --samples 120 --bins 4 --phases 4 --limit-method bins --fine-bins 0 --map-cells 8,4 --map-masses 4,64 --period-range 10,160 --no-plots";
  private static final String HEADER =
      "hostname,rv_file,kind,st_mass,st_met,note,pl_letter,pl_orbper,pl_msinie,pl_tranmid\n";

  /** A giant, a giant with a small planet, a small planet alone, and nothing. */
  private static final String STARS =
      """
      Giant,FILE,residuals,1,0.2,=a_b&c,b,50,1000,2458010
      Both,FILE,residuals,1,0.3,x,b,150,300,2458010
      Both,FILE,,,,,c,14,50,2458010
      Small,FILE,residuals,1,-0.1,x,b,14,50,2458010
      Lone,FILE,residuals,1,,x,,,,
      """;

  @TempDir static Path folder;
  private static Path survey;

  @BeforeAll
  static void runTheSurvey() throws IOException {
    var random = new Random(1);
    var noise = new CsvTable("rjd", "rv [m/s]", "error");
    for (int i = 0; i < 40; i++) {
      noise.add(58_000 + 8 * (i + random.nextDouble()), 2 * random.nextGaussian(), 2);
    }
    noise.write(folder.resolve("noise.csv"));
    survey = folder.resolve("survey");
    survey(STARS, survey);
  }

  private static void survey(String stars, Path out) throws IOException {
    Path catalogue =
        Files.writeString(
            folder.resolve(out.getFileName() + ".csv"),
            HEADER + stars.replace("FILE", "noise.csv"));
    ardent("survey", catalogue, out, TESTS + MAPS + " --box 10,80,4,64").succeeded();
    Files.delete(catalogue); // the folder must do without it
  }

  private static Run ardent(String command, Path input, Path out, String options) {
    List<Object> words = new ArrayList<>(List.of(command, input, "--out", out));
    words.addAll(List.of(options.split(" ", -1)));
    return Run.ardent(words.toArray());
  }

  private static Run occurrence(String options) {
    return ardent(
        "occurrence",
        survey,
        folder.resolve("rates"),
        options + " --no-plots --threads 1 --backend scalar");
  }

  private static List<Map<String, Object>> rows(String ending) {
    return CsvTable.read(folder.resolve("rates/occurrence" + ending + ".csv")).rows();
  }

  private static double number(Map<String, Object> row, String column) {
    return Double.parseDouble(row.get(column).toString());
  }

  private static long newSteps() throws IOException {
    JsonObject facts =
        JsonParser.parseString(Files.readString(folder.resolve("rates/occurrence.json")))
            .getAsJsonObject()
            .getAsJsonObject("facts");
    return facts.has("new_steps") ? facts.get("new_steps").getAsLong() : 0;
  }

  @Test
  void givesTheEstimatorsRatesFromMapsThatLeaveTheCountedPlanetsOut() throws IOException {
    occurrence("--quiet").succeeded();
    List<Map<String, Object>> stars = rows("-stars");
    assertThat(stars).extracting(row -> row.get("planets")).containsExactly("", "c", "b", "");
    assertThat(stars)
        .extracting(row -> row.get("doubts"))
        .containsOnly("", "tests too short to tell drift");
    assertThat(number(stars.get(0), "mean_stable")).isBetween(0.3, 0.9);
    assertThat(number(stars.get(2), "mean_stable"))
        .as("beside no planet but the counted one")
        .isEqualTo(1);
    assertThat(rows("-cells"))
        .as("a cell that the survey left untested")
        .anyMatch(cell -> number(cell, "p_detected") == 1 && number(cell, "p_stable") == 0);

    assertThat(rows(""))
        .extracting(
            row -> row.get("quantity") + " " + row.get("stability") + " " + row.get("detections"))
        .containsExactly(
            "planets_per_star false 2",
            "planets_per_star true 2",
            "host_fraction false 2",
            "host_fraction true 2",
            "planets_per_host false 2",
            "planets_per_host true 2");
    // Two of four stars show one planet each, and about half of the box can be seen.
    assertThat(number(rows("").get(3), "median")).isBetween(0.5, 0.9);
    assertThat(number(rows("").get(1), "median")).isGreaterThan(number(rows("").get(3), "median"));
    for (String ending : List.of("txt", "tex")) {
      assertThat(folder.resolve("rates/occurrence." + ending))
          .content()
          .contains(
              "failed and are left out: 0",
              "which count: "
                  + stars.stream().filter(row -> !row.get("doubts").equals("")).count()
                  + " of 4",
              "on circular orbits",
              "marginalised",
              "stable share");
    }

    occurrence("--box 10,60,8,60").succeeded();
    assertThat(newSteps()).as("the steps of a box within the first").isZero();
  }

  @Test
  void takesTheSurveysOwnTestsUnlessOthersAreAskedFor() throws IOException {
    // No star has a planet of these masses, and none would surely be found.
    occurrence("--box 20,160,4,16").succeeded();
    assertThat(newSteps()).isZero();
    assertThat(rows("-stars")).anyMatch(row -> number(row, "mean_stable") < 1);

    occurrence("--box 20,160,4,16 --stability-phases 3").succeeded();
    assertThat(newSteps()).isPositive();
  }

  @Test
  void takesTheHostsOfAnotherBoxAndComparesHalves() throws IOException {
    assertThat(occurrence("--given 40,400,100,6000").succeeded().out())
        .startsWith("Among 2 stars with a known planet of 100 to 6000");
    assertThat(rows("").getFirst()).containsEntry("stars", "2").containsEntry("detections", "1");

    assertThat(occurrence("--split st_met=0 --no-stability").succeeded().err())
        .contains("In neither half", "Lone");
    assertThat(rows(""))
        .extracting(row -> row.get("sample") + " " + row.get("stars") + " " + row.get("stability"))
        .containsOnly("all 4 false", "st_met<=0 1 false", "st_met>0 2 false");

    occurrence("--split note==a_b&c --no-stability").succeeded();
    assertThat(folder.resolve("rates/occurrence.tex")).content().contains("note==a\\_b\\&c", "^{+");
  }

  @Test
  void refusesWhatWouldGiveAWrongRate() {
    assertThat(occurrence("--given 10,400,30,6000").refusal()).contains("overlaps");
    assertThat(occurrence("--given 1,2,100,200").refusal()).contains("no star has");
    assertThat(occurrence("--box-au 1,10,30,6000").refusal())
        .contains("cover only", "--period-range");
    assertThat(occurrence("--box 10,80,4,64 --box-au 0.1,1,2,30").refusal()).contains("give one");
    assertThat(occurrence("--orbits 1e12").refusal()).contains("--max-steps");
    assertThat(occurrence("--split feh=0").refusal()).contains("'feh'", "st_met");
    assertThat(occurrence("--split st_met=9").refusal()).contains("no star has st_met>9");
    assertThat(Run.ardent("occurrence", folder).refusal()).contains("no survey.csv");
    assertThat(occurrence("--box 8,80,4,64 --no-stability").succeeded().err())
        .contains("extrapolated");
  }

  @Test
  void itsFilesShareTheSurveysFolderUntilTheSampleChanges() throws IOException {
    Path own = folder.resolve("growing");
    String small = "Small,FILE,residuals,1,-0.1,x,b,14,50,2458010\n";
    survey(small, own);
    Run.ardent("occurrence", own, "--format", "svg").succeeded();
    assertThat(own.toFile().list())
        .contains("occurrence.csv", "occurrence.svg", "occurrence.tex", "occurrence.txt");
    survey(small, own);
    assertThat(own.resolve("occurrence.csv")).exists();
    survey(small + "Lone,FILE,residuals,1,,x,,,,\n", own);
    assertThat(own.toFile().list()).noneMatch(name -> name.startsWith("occurrence"));
  }

  @Test
  void aTypedInclinationReplacesThePlaneThatTheSurveyRecorded() {
    assertThat(occurrence("--inject-inc 60").succeeded().out()).contains("inclined by 60 degrees");
    assertThat(folder.resolve("rates/occurrence.txt"))
        .content()
        .contains("tilted to every known orbit of Giant and Both");
  }

  @Test
  void aCorrectedCatalogueRemovesTheRates() throws IOException {
    Path own = folder.resolve("corrected");
    String small = "Small,FILE,residuals,1,-0.1,x,b,14,50,2458010\n";
    survey(small, own);
    Run.ardent("occurrence", own, "--no-plots").succeeded();

    Files.writeString(folder.resolve("corrected.csv"), HEADER);
    assertThat(Run.ardent("occurrence", own, "--no-plots").succeeded().err())
        .contains("before the change to", "corrected.csv");
    survey(small.replace("-0.1", "0.1"), own);

    assertThat(own.resolve("occurrence.csv")).doesNotExist();
  }

  @Test
  void refusesAFolderThatIsNotOneFinishedSurvey() throws IOException {
    Path own = folder.resolve("mixed");
    survey("Lone,FILE,residuals,1,,x,,,,\n", own);
    PathUtils.copyDirectory(
        survey.resolve("stars/Small"), Files.createDirectory(own.resolve("stars/Small")));
    assertThat(Run.ardent("occurrence", own).refusal()).contains("stars/Small", "has not ended");

    PathUtils.deleteDirectory(own.resolve("stars/Small"));
    Path star = own.resolve("stars/Lone");
    ardent("run", star.resolve("system.toml"), star, TESTS + MAPS + " --map --fap 0.2 --overwrite")
        .succeeded();
    assertThat(Run.ardent("occurrence", own).refusal()).contains("Lone", "no longer the survey's");
  }

  @Test
  void aStarThatIsListedTwiceCountsOnce() throws IOException {
    Path own = folder.resolve("twice");
    String planet = ",FILE,residuals,1,0,x,b,14,50,2458010\n";
    survey("HD 1" + planet + "Alias" + planet + "Lone,FILE,residuals,1,,x,,,,\n", own);

    CsvTable mean = CsvTable.read(own.resolve("survey-completeness.csv"));
    double[] host = CsvTable.read(own.resolve("stars/HD_1/completeness.csv")).numbers("p_detected");
    double[] lone = CsvTable.read(own.resolve("stars/Lone/completeness.csv")).numbers("p_detected");
    Arrays.setAll(host, i -> (host[i] + lone[i]) / 2);
    assertThat(mean.numbers("stars")).containsOnly(2);
    assertThat(mean.numbers("completeness_data")).isEqualTo(host);
    assertThat(own.resolve("run.json")).content().contains("once in the mean: Alias (as HD 1)");
    Run run = Run.ardent("occurrence", own, "--no-plots").succeeded();
    assertThat(run.out()).startsWith("Among 2 stars, the one known planet");
    assertThat(own.resolve("occurrence.txt")).content().contains("counts once: Alias (as HD 1)");

    Path other = folder.resolve("contradicted");
    survey("HD 1" + planet + "1,FILE,residuals,1,,x,,,,\n", other);
    assertThat(Run.ardent("occurrence", other).refusal()).contains("HD 1", "list the star once");
  }

  @Test
  void combinesPublishedInjectionsWithItsOwnStability() throws IOException {
    var injections = new StringBuilder(",inj_period,inj_e,inj_k,rec_k,recovered\n");
    for (int i = 0; i < 2000; i++) {
      double amplitude = Math.pow(10, i % 50 / 16.0 - 1);
      injections.append(
          i
              + ","
              + Math.pow(10, (i - i % 50) / 500.0)
              + ",0.1,"
              + amplitude
              + ",,"
              + (amplitude > 0.2 ? "True" : "False")
              + "\n");
    }
    Files.writeString(folder.resolve("recoveries.csv"), injections);
    Path catalogue =
        Files.writeString(
            folder.resolve("published.csv"),
            HEADER.replace("rv_file", "recoveries_file") + STARS.replace("FILE", "recoveries.csv"));
    String options = "--box 10,80,30,64 --no-plots " + TESTS;
    ardent("occurrence", catalogue, folder.resolve("rates"), options).succeeded();
    assertThat(rows("-stars")).hasSize(4).allMatch(star -> number(star, "mean_detected") > 0.999);
    assertThat(number(rows("-stars").getFirst(), "mean_stable")).isBetween(0.3, 0.9);
    assertThat(rows("").getFirst()).containsEntry("detections", "2");

    Files.writeString(folder.resolve("recoveries.csv"), injections + "2000,5,0,3,,maybe\n");
    assertThat(ardent("occurrence", catalogue, folder.resolve("rates"), options).refusal())
        .contains("recoveries.csv:2002", "'maybe'");
  }
}

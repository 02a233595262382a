package org.ardent.cli.commands.survey;

import static org.ardent.core.system.Parameter.TRANSIT_TIME_DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.Main;
import org.ardent.cli.Run;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.input.catalogue.Source;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.Shard;
import org.ardent.core.Shared;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyCommandTest {
  private static final String QUICK =
      "--samples 120 --bins 4 --phases 4 --fine-bins 3 --orbits 10 --outputs 100 --max-drift 0.01"
          + " --map-cells 4,3 --map-masses 1,64 --period-range 10,160 --threads 1 --backend scalar";

  private static final String HEADER =
      "hostname,rv_file,kind,st_mass,pl_letter,pl_orbper,pl_rvamp,pl_tranmid\n";
  private static final String RAW = "Raw,raw.csv,,1,b,20,30,2458005\n";
  private static final String GIANT = "Giant's <b>,noise.csv,residuals,0.8,b,50,150,2458010\n";
  private static final String LONE = "Lone,noise.csv,residuals,0.4,,,,\n";
  private static final String UNSTABLE =
      "Unstable,noise.csv,residuals,1,b,50,500,2458010\nUnstable,,,,c,52,500,2458011\n";
  private static final String LOST = "Lost,late.csv,residuals,1,,,,\n";

  @TempDir Path folder;
  private Path out;

  /** Noise of 2 m/s; raw.csv also holds a planet whose conjunction is at JD 2458005. */
  @BeforeEach
  void writeVelocities() {
    out = folder.resolve("out");
    var random = new Random(1);
    var noise = new CsvTable("rjd", "rv", "error");
    var raw = new CsvTable("rjd", "rv", "error");
    for (int i = 0; i < 40; i++) {
      double time = 58_000 + 8 * (i + random.nextDouble());
      double rv = 2 * random.nextGaussian();
      noise.add(time, rv, 2);
      raw.add(time, rv - 30 * Math.sin(2 * Math.PI * (time - 58_005) / 20), 2);
    }
    noise.write(folder.resolve("noise.csv"));
    raw.write(folder.resolve("raw.csv"));
  }

  private Path catalogue(String... rows) throws IOException {
    return Files.writeString(folder.resolve("stars.csv"), HEADER + String.join("", rows));
  }

  private Path system(String name, String more) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".toml"), "[star]\nmass_sun = 1\n[data]\nrv = 'noise.csv'\n" + more);
  }

  /** Text is split into words; a path is one argument. */
  private static String[] words(Object... args) {
    return Arrays.stream(args)
        .flatMap(arg ->
            arg instanceof String text ? Stream.of(text.split(" ")) : Stream.of(arg.toString()))
        .toArray(String[]::new);
  }

  private static Run ardent(Object... args) {
    return Run.ardent((Object[]) words(args));
  }

  private Run survey(Path file, String... more) {
    return ardent(
        "survey", file, (QUICK + " " + String.join(" ", more)).strip(), "--no-plots --out", out);
  }

  /** Runs a survey in which a fault strikes as a line that holds some text is shown. */
  private int surveyStruck(Path file, String text, Runnable fault) {
    var err =
        new PrintWriter(Writer.nullWriter()) {
          @Override
          public void println(@Nullable String line) {
            if (line != null && line.contains(text)) {
              fault.run();
            }
          }
        };
    return Main.execute(err, err, words("survey", file, QUICK, "--no-plots --out", out));
  }

  private List<String> column(String name) {
    CsvTable table = CsvTable.read(out.resolve("survey.csv"));
    return IntStream.range(0, table.size()).mapToObj(row -> table.text(row, name)).toList();
  }

  private static Map<Path, String> tables(Path root) throws IOException {
    Map<Path, String> tables = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".csv")).toList()) {
        tables.put(root.relativize(file), Files.readString(file));
      }
    }
    assertThat(tables).isNotEmpty();
    return tables;
  }

  /** The stars on which work was begun. */
  private static List<String> worked(Run run) {
    return Pattern.compile("(?m)^\\[\\d+/\\d+] (.*): \\d+ observations$")
        .matcher(run.err())
        .results()
        .map(m -> m.group(1))
        .toList();
  }

  private static JsonObject json(Path result) throws IOException {
    return JsonParser.parseString(Files.readString(result.resolve("run.json"))).getAsJsonObject();
  }

  @Test
  void averagesOrdinaryRunsAndGivesBadStarsTheirReasons() throws IOException {
    Run run =
        survey(
            catalogue(LOST, RAW, UNSTABLE, GIANT, "Typo,noise.csv,,one,,,,\n"),
            "--box 40,160,1,16");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("[2/5] Raw: ").doesNotContain("Exception");
    assertThat(run.out()).contains("2 of 5", "Lost, Unstable and Typo");
    assertThat(column("status")).containsExactly("failed", "ok", "failed", "ok", "failed");
    List<String> reasons = column("reason");
    assertThat(reasons.get(0)).startsWith("late.csv: no such file");
    assertThat(reasons.get(2)).contains("unstable");
    assertThat(reasons.get(4)).startsWith("stars.csv:7: 'st_mass' is 'one'");

    Path raw = out.resolve(column("folder").get(1));
    Path alone = folder.resolve("alone");
    ardent("run", raw.resolve("system.toml"), QUICK, "--map --no-plots --out", alone).succeeded();
    assertThat(tables(raw)).isEqualTo(tables(alone));
    assertThat(
            SystemFile.read(raw.resolve("system.toml")).planets().getFirst().get(TRANSIT_TIME_DAYS))
        .isEqualTo(58_005);

    CsvTable a = CsvTable.read(raw.resolve("completeness.csv"));
    CsvTable b = CsvTable.read(out.resolve(column("folder").get(3)).resolve("completeness.csv"));
    CsvTable mean = CsvTable.read(out.resolve("survey-completeness.csv"));
    assertThat(mean.numbers("period_days")).isEqualTo(a.numbers("period_days"));
    assertThat(mean.numbers("msini_earth")).isEqualTo(a.numbers("msini_earth"));
    assertThat(mean.numbers("stars")).containsOnly(2);
    var rounding = within(1e-14);
    for (int i = 0; i < mean.size(); i++) {
      assertThat(mean.number(i, "completeness_data"))
          .isCloseTo((a.number(i, "p_detected") + b.number(i, "p_detected")) / 2, rounding);
      assertThat(mean.number(i, "completeness_with_stability"))
          .isCloseTo(1 - (a.number(i, "p_miss") + b.number(i, "p_miss")) / 2, rounding);
    }
    JsonObject box = json(out).getAsJsonObject("box");
    for (String name : List.of("completeness_data", "completeness_with_stability")) {
      // The box is the last two periods by the first two masses.
      double cells = IntStream.of(6, 7, 9, 10).mapToDouble(i -> mean.number(i, name)).sum() / 4;
      double stars =
          column("box_" + name).stream()
                  .filter(s -> !s.isEmpty())
                  .mapToDouble(Double::parseDouble)
                  .sum()
              / 2;
      assertThat(box.get(name).getAsDouble()).isCloseTo(cells, rounding).isCloseTo(stars, rounding);
    }
    assertThat(box.get("completeness_with_stability").getAsDouble())
        .isGreaterThan(box.get("completeness_data").getAsDouble());
  }

  @Test
  void shardsAndMergeGiveTheSameTablesInAnyFolder() throws IOException {
    Path stars = catalogue(RAW, LOST, GIANT, UNSTABLE, LONE);
    assertThat(survey(stars).code()).isEqualTo(1);
    Map<Path, String> whole = tables(out);

    out = folder.resolve("some where/it's deeper");
    Path relative = Path.of("").toAbsolutePath().relativize(stars);
    List<String> dealt = new ArrayList<>();
    for (int shard = 0; shard < 3; shard++) {
      if (shard == 2) {
        assertThat(ardent("merge", out).refusal()).contains("shard 2/3 is missing");
      }
      List<String> own = worked(survey(relative, "--shard " + shard + "/3").succeeded());
      assertThat(own).isNotEmpty();
      dealt.addAll(own);
    }
    assertThat(dealt).hasSize(4).doesNotHaveDuplicates();
    assertThat(out.resolve("survey.csv")).doesNotExist();
    Run merged = ardent("merge", out);
    assertThat(merged.code()).isEqualTo(1);
    assertThat(worked(merged)).isEmpty();
    assertThat(tables(out)).isEqualTo(whole);
  }

  @Test
  void tablesDoNotDependOnHowTheStarsWereBatched() throws IOException {
    Path stars = catalogue(GIANT, UNSTABLE, RAW, LONE);
    List<Map<Path, String>> results = new ArrayList<>();
    for (String atOnce : List.of("1", "2", "128")) {
      out = folder.resolve("batched" + atOnce);
      // Many threads make the backend wide, so that the stars must join to fill it.
      Run run =
          ardent(
              "survey",
              stars,
              QUICK.replace("--threads 1", "--threads 16"),
              "--no-plots --out",
              out,
              "--stars-at-once",
              atOnce);
      assertThat(run.err()).contains("steps to integrate");
      assertThat(column("status")).containsExactly("ok", "failed", "ok", "ok");
      results.add(tables(out));
    }
    assertThat(results).containsOnly(results.getFirst());
  }

  @Test
  void aDearStarGetsAShardToItself() throws IOException {
    Path stars =
        catalogue(LONE, GIANT, LONE.replace("Lone", "Second"), LONE.replace("Lone", "Third"));
    var silent = new PrintWriter(Writer.nullWriter());
    var call =
        new Invocation(
            "survey",
            OptionValues.of(new SurveyWorkflow().options(), Map.of()),
            List.of(stars),
            silent,
            silent,
            false);
    var survey = new Survey(out, call, _ -> {});
    assertThat(survey.share(new Shard(0, 2)))
        .extracting(star -> star.plan().title())
        .containsExactly("Giant's <b>");
  }

  @Test
  void aFailingDiskStopsTheSurveyAndTheSameCommandContinues() throws IOException {
    Path stars = catalogue(LONE, UNSTABLE, RAW, GIANT);
    Path obstacle = out.resolve("stars/Raw/completeness.csv");
    Runnable block = () -> assertThat(obstacle.toFile().mkdir()).isTrue();
    assertThat(surveyStruck(stars, "Raw: stability: about", block)).isEqualTo(1);
    Files.delete(obstacle);
    assertThat(out.resolve("survey.csv")).doesNotExist();
    assertThat(survey(stars, "--seed 1").refusal()).contains("for Raw, --seed was 0 and is now 1");

    Run again = survey(stars);
    // The star after it was under way by then, and was seen to its end.
    assertThat(worked(again)).containsExactly("Raw");
    assertThat(again.err()).contains("Raw: continuing from the checkpoints");
    Map<Path, String> resumed = tables(out);
    out = folder.resolve("unbroken");
    assertThat(survey(stars).code()).isEqualTo(1);
    assertThat(resumed).isEqualTo(tables(out));
  }

  @Test
  void anUnexpectedErrorFailsOneStarUntilItsFolderIsDeleted() throws IOException {
    Path stars = catalogue(RAW, LONE);
    assertThat(
            surveyStruck(
                stars,
                "Raw: stability: about",
                () -> {
                  throw new ArithmeticException("oops");
                }))
        .isEqualTo(1);
    assertThat(column("status")).containsExactly("failed", "ok");
    assertThat(worked(survey(stars))).isEmpty();
    assertThat(column("reason").getFirst()).contains("ArithmeticException: oops");
    Files.move(out.resolve("stars/Raw"), folder.resolve("bin"));
    assertThat(worked(survey(stars).succeeded())).containsExactly("Raw");
  }

  @Test
  void mendingAndAddingStarsKeepsTheOthersWork() throws IOException {
    assertThat(survey(catalogue(LONE, UNSTABLE, LOST)).code()).isEqualTo(1);
    Files.copy(folder.resolve("noise.csv"), folder.resolve("late.csv"));
    Path mended = catalogue(RAW, LONE, UNSTABLE.replace("c,52,500", "c,500,5"), LOST);
    assertThat(worked(survey(mended).succeeded())).containsExactly("Raw", "Unstable", "Lost");
    assertThat(column("status")).containsOnly("ok");
  }

  @Test
  void resultsAreReplacedOnlyWithOverwriteAndOnlyWhereTheyDiffer() throws IOException {
    survey(catalogue(RAW, LONE)).succeeded();
    Map<Path, String> first = tables(out);
    assertThat(survey(catalogue(RAW, LONE), "--fap 0.1").refusal())
        .contains("--fap was 0.01 and is now 0.1");
    assertThat(survey(catalogue(RAW, LONE), "--box 0,50,1,9").refusal())
        .contains("--box was 0,100,1,20");
    assertThat(survey(catalogue(RAW)).refusal())
        .contains("stars/Lone is no longer among the stars");
    Path heavier = catalogue(RAW, LONE.replace("0.4", "0.5"));
    assertThat(survey(heavier).refusal())
        .contains("for Lone, the star's mass was 0.4 and is now 0.5.", "--overwrite");
    assertThat(tables(out)).isEqualTo(first);

    assertThat(worked(survey(heavier, "--overwrite --box 0,50,1,9").succeeded()))
        .containsExactly("Lone");
    assertThat(worked(survey(catalogue(LONE.replace("0.4", "0.5")), "--overwrite").succeeded()))
        .isEmpty();
    assertThat(column("star")).containsExactly("Lone");
    assertThat(out.resolve("stars/Raw/completeness.csv")).exists();

    assertThat(survey(catalogue(LONE.replace("noise", "gone")), "--overwrite").code()).isEqualTo(1);
    assertThat(tables(out))
        .as("no stale result of Lone")
        .doesNotContainKeys(
            Path.of("survey-completeness.csv"), Path.of("stars/Lone/completeness.csv"));
  }

  @Test
  void aMapThatWasReplacedByHandIsNotAveraged() throws IOException {
    Path stars = catalogue(LONE);
    survey(stars).succeeded();
    Path star = out.resolve("stars/Lone");
    ardent(
            "run",
            star.resolve("system.toml"),
            QUICK,
            "--map --fap 0.5 --overwrite --no-plots --out",
            star)
        .succeeded();
    assertThat(survey(stars).refusal()).contains("--fap was 0.5 and is now 0.01");
  }

  @Test
  void aSystemFilesOptionsHoldForItAloneAndYieldToTypedOnes() throws IOException {
    Path own =
        system(
            "own",
            "[options]\nsamples = 999\nseed = 7\nrv = 'raw.csv'\nout = 'elsewhere'\nshard = '0/2'\n");
    Path broken = system("broken", "[options]\nsampels = 3\n");
    Run run =
        ardent(
            "survey",
            own,
            broken,
            system("plain", ""),
            folder.resolve("no.toml"),
            QUICK,
            "--no-plots --out",
            out);
    assertThat(column("status")).containsExactly("ok", "failed", "ok", "failed");
    assertThat(column("reason").get(1)).startsWith("broken.toml:6: ");
    assertThat(column("signal_periods_days"))
        .map(days -> days.isEmpty() ? 0 : Math.round(Double.parseDouble(days)))
        .containsExactly(20L, 0L, 0L, 0L);
    assertThat(run.out()).contains("Signals were found and fitted at own;");
    JsonObject options = json(out.resolve("stars/own")).getAsJsonObject("options");
    assertThat(options.get("samples").getAsInt()).isEqualTo(120);
    assertThat(options.get("seed").getAsInt()).isEqualTo(7);
    assertThat(json(out.resolve("stars/plain")).getAsJsonObject("options").get("seed").getAsInt())
        .isZero();
    assertThat(folder.resolve("elsewhere")).doesNotExist();
  }

  @Test
  void refusesBeforeAnyWork() throws IOException {
    Path plain = system("plain", "");
    Path narrow = system("narrow", "[options]\nperiod_range = [2, 100]\n");
    assertThat(ardent("survey", plain, narrow, "--out", out).refusal())
        .contains("one grid", "2,600", "2,100");
    assertThat(ardent("survey", plain, "--period-range auto --out", out).refusal())
        .contains("one range for all stars");
    assertThat(ardent("survey", plain, plain, "--out", out).refusal()).contains("given twice");
    assertThat(survey(plain, "--star-mass 1").refusal()).contains("every star");
    assertThat(survey(folder.resolve("no.csv")).refusal()).contains("no such file");
    assertThat(out).doesNotExist();
    Path named = Files.move(catalogue(LONE), folder.resolve("survey.csv"));
    assertThat(ardent("survey", named, "--overwrite --out", folder).refusal())
        .contains("overwrite this input");
  }

  @Test
  void aStarsFilesThatTheUserChangedAreRefusedBeforeAnyStarIsRun() throws IOException {
    survey(catalogue(LONE)).succeeded();
    Path system = Files.writeString(out.resolve("stars/Lone/system.toml"), "# mine");
    assertThat(survey(catalogue(RAW, LONE), "--seed 1 --overwrite").refusal())
        .contains("system.toml (changed");
    assertThat(system).hasContent("# mine");
    assertThat(out.resolve("stars/Raw")).doesNotExist();
  }

  @Test
  void anUnavailableBackendIsNotABadStar() throws IOException {
    Path stars = catalogue(LONE, RAW);
    assertThat(ardent("survey", stars, "--backend gpu --device 99 --out", out).code()).isIn(2, 3);
    assertThat(out.resolve("survey.csv")).doesNotExist();
    assertThat(worked(survey(stars).succeeded())).containsExactly("Lone", "Raw");
  }

  @Test
  void drawsFinishedStarsLaterAndLinksTheirReports() throws IOException {
    Path stars = catalogue(GIANT, LOST);
    assertThat(survey(stars, "--box 0,300,1,20").err()).contains("covers only part of the box");
    Run run = ardent("survey", stars, QUICK, "--box 0,300,1,20 --out", out);
    assertThat(worked(run)).isEmpty();
    assertThat(run.out()).contains("1 to 20 Earth masses at 10 to 160 d");
    String link = column("folder").getFirst() + "/report.html";
    assertThat(out.resolve("survey-completeness.png")).isNotEmptyFile();
    assertThat(out.resolve("report.html"))
        .content()
        .contains(
            "<a href=\"" + link + "\">Giant's &lt;b&gt;</a>", "Failed: late.csv: no such file");
    Files.writeString(out.resolve(link), "as it was");
    assertThat(ardent("survey", stars, QUICK, "--box 0,300,1,20 --out", out).code()).isEqualTo(1);
    assertThat(out.resolve(link)).hasContent("as it was");
  }

  @Test
  void theExampleIsACatalogueOfSoundStars() {
    assertThat(Source.read(List.of(Shared.ROOT.resolve("examples/survey.csv")), _ -> {}))
        .extracting(Source::fault)
        .containsExactly("", "", "");
  }
}

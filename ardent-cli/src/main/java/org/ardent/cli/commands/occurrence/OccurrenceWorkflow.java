package org.ardent.cli.commands.occurrence;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.InjectionOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.PlotOptions;
import org.ardent.cli.options.Preset;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.cli.report.Latex;
import org.ardent.cli.report.figures.Figures;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.columns.Columns;
import org.ardent.core.BadInputException;
import org.ardent.core.Words;
import org.ardent.core.population.Occurrence;
import org.ardent.core.population.PlanetBox;

/** {@code ardent occurrence DIR}. */
public final class OccurrenceWorkflow implements Workflow {
  /** The options that decide a cell's stability. */
  static final List<Option<?>> OF_TESTS =
      Option.all(RangeOptions.SEED, InjectionOptions.ALL, StabilityOptions.OF_CELLS);

  private static final List<String> ENDINGS = List.of(".tex", ".txt", ".json");

  @Override
  public List<Option<?>> options() {
    return Option.all(
        OccurrenceOptions.ALL,
        Preset.OPTION,
        DataOptions.ELEMENTS,
        OF_TESTS,
        RunOptions.OUT.describedAs(
            "DIR",
            "Where the results go. Default: the survey's folder, or for a catalogue one under results/."),
        RunOptions.WHERE,
        RunOptions.NO_PLOTS.describedAs("", "Draw no figure."),
        PlotOptions.FORMAT,
        RunOptions.QUIET);
  }

  @Override
  public void validate(OptionValues options) {
    var _ = OccurrenceOptions.box(options);
    var _ = OccurrenceOptions.given(options);
    var _ = options.find(OccurrenceOptions.SPLIT).map(Split::parse);
    StabilityOptions.validate(options);
    RunOptions.validate(options);
  }

  @Override
  public int run(Invocation call) {
    OptionValues options = call.options();
    validate(options);
    Path input = call.files().getFirst();
    boolean surveyed = Files.isDirectory(input);
    Path folder =
        surveyed
            ? options.find(RunOptions.OUT).orElse(input)
            : RunOptions.folder(options, input, "-occurrence");
    // Its files share a folder with the survey's, whose record and lease they leave alone.
    try (var results = new ResultWriter(call, folder)) {
      RunLog log = results.log();
      log.begin("occurrence");
      Sample sample =
          surveyed
              ? SurveySample.read(input, options, log::warn)
              : PublishedSample.read(input, options, log::warn);
      results.input(surveyed ? input.resolve("survey.csv") : input);
      PlanetBox box = sample.closed(OccurrenceOptions.box(options).orElse(sample.usualBox()));
      Optional<PlanetBox> given = OccurrenceOptions.given(options);
      var doubts = new Doubts(log::warn);
      List<CountedStar> stars =
          doubts.once(
              choose(sample, box, given, log).stream()
                  .map(star -> new CountedStar(star, box))
                  .toList());
      Map<String, Predicate<SampleStar>> halves =
          halves(options, stars.stream().map(CountedStar::star).toList(), log);
      var files = new OwnFiles(folder);
      String figure = ResultNames.OCCURRENCE + "." + Words.of(options.get(PlotOptions.FORMAT));
      files.requireFree(
          Stream.of(
                  OccurrenceColumns.ALL.stream().map(Columns::fileName),
                  ENDINGS.stream().map(ResultNames.OCCURRENCE::concat),
                  Stream.of(figure))
              .flatMap(names -> names)
              .toList(),
          List.of(input));

      doubts.check(stars, box);
      new Occurrence(box, stars.stream().map(CountedStar::host).toList()).requireSensitive();
      boolean stability = !options.get(OccurrenceOptions.NO_STABILITY);
      if (stability) {
        doubts.checkPlanes(stars);
        BoxTests.run(stars, surveyed && Files.isWritable(input) ? input : folder, results);
      }
      var statement =
          new Statement(
              new Findings(stars, box, halves, stability),
              box,
              given,
              List.copyOf(halves.keySet()),
              sample.failed(),
              doubts.statements());
      statement.results().forEach(log::say);
      statement.assumptions().forEach(log::say);
      log.fact("doubtful_stars", statement.doubtful());
      if (!halves.isEmpty()) {
        log.fact("chance_second_half_higher", statement.chanceOfSecondHalf());
      }
      log.end();
      write(statement, files, results);
      log.console().finished(folder);
      results.record().sentences(RunKeys.SUMMARY).forEach(call.out()::println);
      call.out()
          .println(
              "The results are in "
                  + folder.resolve(ResultNames.OCCURRENCE + ".csv")
                  + " and the files beside it.");
    }
    return 0;
  }

  private static List<SampleStar> choose(
      Sample sample, PlanetBox box, Optional<PlanetBox> given, RunLog log) {
    log.fact("failed_stars", sample.failed());
    if (sample.stars().isEmpty()) {
      throw new BadInputException(
          "every star has failed; mend them by the reasons that were given");
    } else if (!sample.failed().isEmpty()) {
      log.warn(
          "Left out for want of a result: "
              + Words.some(sample.failed())
              + ". If such stars have more planets than the rest, the rate is too low.");
    }
    if (given.isEmpty()) {
      return sample.stars();
    }
    PlanetBox other = given.get();
    if (sample.stars().stream().anyMatch(star -> other.overlaps(box, star.system().star()))) {
      throw new BadInputException(
          "the box ("
              + box.words()
              + ") overlaps that of --given ("
              + other.words()
              + "), so a planet could both choose its star and be counted; make them disjoint");
    }
    List<SampleStar> chosen =
        sample.stars().stream().filter(star -> !star.planetsIn(other).isEmpty()).toList();
    String hint =
        box.inAu() && !other.inAu()
            ? "--given is in days, unlike --box-au; for semi-major axes, give --given-au"
            : "";
    if (chosen.isEmpty()) {
      throw new BadInputException(
          "no star has a known planet of "
              + other.words()
              + "; "
              + (hint.isEmpty() ? "widen that box" : hint));
    } else if (!hint.isEmpty()) {
      log.warn(hint + ".");
    }
    return chosen;
  }

  private static Map<String, Predicate<SampleStar>> halves(
      OptionValues options, List<SampleStar> stars, RunLog log) {
    Split split = options.find(OccurrenceOptions.SPLIT).map(Split::parse).orElse(null);
    if (split == null) {
      return Map.of();
    }
    Map<String, Predicate<SampleStar>> halves = split.halves(stars);
    List<String> lacking =
        stars.stream().filter(star -> !split.has(star)).map(SampleStar::name).toList();
    if (!lacking.isEmpty()) {
      log.warn(
          "In neither half, for want of a value in "
              + split.column()
              + ": "
              + Words.some(lacking)
              + ".");
    }
    return halves;
  }

  /** Replaces all that an earlier call wrote here, so that no file tells of another box. */
  private static void write(Statement statement, OwnFiles files, ResultWriter results) {
    Findings findings = statement.findings();
    String stem = ResultNames.OCCURRENCE;
    files.delete(ResultNames::isOfOccurrence, List.of());
    OccurrenceColumns.ALL.forEach(table -> results.write(table, findings));
    files.write(
        stem + ".tex",
        Latex.table(
            stem,
            Rate.table(
                statement.subject()
                    + statement.upperLimit().map(" "::concat).orElse("")
                    + " "
                    + statement.qualifications(),
                findings.rates())));
    files.write(
        stem + ".txt",
        String.join(" ", statement.results()) + "\n\n" + statement.qualifications() + "\n");
    files.write(stem + ".json", results.record().text());
    RunOptions.figures(results.call().options())
        .ifPresent(style ->
            Figures.drawOwn(
                () -> OccurrenceFigure.of(stem, statement.subject(), findings.rates()),
                files,
                style.format()));
  }
}

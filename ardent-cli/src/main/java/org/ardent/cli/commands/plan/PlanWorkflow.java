package org.ardent.cli.commands.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.commands.star.StarInput;
import org.ardent.cli.commands.star.StarRun;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.system.DataSection;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.PlotOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.RvOptions;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.cli.report.Latex;
import org.ardent.cli.report.figures.Figures;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.columns.Columns;
import org.ardent.core.BadInputException;
import org.ardent.core.Words;
import org.ardent.core.analysis.AnalysisResult;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.planning.Planner;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;

/** {@code ardent plan SYSTEM}: today's analysis as {@code run} makes it, and then the forecasts. */
public final class PlanWorkflow implements Workflow {
  private static final String NAME = "plan";

  /** A star with no velocities yet is first analysed with at least so many nights. */
  private static final int FIRST_NIGHTS = 20;

  @Override
  public List<Option<?>> options() {
    return Option.all(
        PlanOptions.ALL,
        DataOptions.ALL,
        DetectionOptions.ALL,
        StabilityOptions.ALL,
        RunOptions.ALL);
  }

  @Override
  public void validate(OptionValues options) {
    PlanOptions.validate(options);
    DataOptions.validate(options);
    DetectionOptions.validate(options);
    StabilityOptions.validate(options);
    RunOptions.validate(options);
  }

  @Override
  public int run(Invocation typed) {
    SystemFile written = SystemFile.read(typed.files().getFirst());
    OptionValues options = RunOptions.withTypedFolder(typed.over(written, this).options());
    requireQuestion(options);
    Path folder = RunOptions.folder(options, written.path(), "-" + NAME);
    try (var backends = new KeptBackend();
        var results = new ResultWriter(typed.with(options), folder)) {
      SystemFile file = DataOptions.over(options, written);
      RvData past = file.data().rv().isEmpty() ? null : DataOptions.read(options, file);
      results.input(file.path());
      Stream.of(PlanOptions.DATES, StabilityOptions.POSTERIOR)
          .forEach(option -> options.find(option).ifPresent(results::input));
      results.reserve(List.of(), fileNames(options));

      Nights nights =
          options.isGiven(PlanOptions.DATES)
              ? ListedNights.read(options.get(PlanOptions.DATES), past, options, results.log())
              : new EvenNights(file, past, options);
      NavigableSet<Integer> counts =
          nights instanceof ListedNights
              ? new TreeSet<>(Set.of(nights.most()))
              : PlanOptions.counts(options);
      var _ = counts.stream().map(nights::first).toList(); // refuses a plan that is too long
      int least =
          past != null
              ? 0
              : counts.isEmpty() ? Math.min(FIRST_NIGHTS, nights.most()) : counts.first();
      StarInput input =
          past != null
              ? StarInput.of(file, past, options, results)
              : schedule(file, nights.first(least), options);

      boolean stability = !options.get(StabilityOptions.NONE);
      AnalysisResult today =
          new StarRun(
                  results,
                  input,
                  stability
                      ? List.of(ResultKind.DETECT, ResultKind.STABILITY)
                      : List.of(ResultKind.DETECT))
              .borrowingFrom(RunOptions.usualFolder(written))
              .run(backends);

      results.log().begin(NAME);
      var forecasts =
          new PlanForecasts(
              new Planner(today, input.refits(options), past == null),
              nights,
              least,
              results.log().console());
      Plan plan = forecasts.plan(file.star().name(), today, counts, options);
      write(plan, forecasts, new PlanSummary(plan, past, options), results, new OwnFiles(folder));
      results.record().summary().forEach(typed.out()::println);
      typed
          .out()
          .println(
              "The forecast is in " + folder.resolve(NAME + ".csv") + " and the files beside it.");
    }
    return 0;
  }

  private static void requireQuestion(OptionValues options) {
    if (Stream.of(PlanOptions.NIGHTS, PlanOptions.DATES, PlanOptions.TARGET)
        .noneMatch(options::isGiven)) {
      throw new BadInputException(
          "say what to plan, with --nights 25,50,100, --dates FILE or --target-mass EARTHS");
    }
    if (DetectionOptions.settings(options, PeriodRange.PAPER).method()
        == DetectionSettings.Method.BINS) {
      throw new BadInputException(
          "a plan rests on upper limits, which the paper's bins do not give; use --limit-method curve");
    }
  }

  /** The input of a star whose only observations are these planned ones. */
  private static StarInput schedule(
      SystemFile file, List<List<Observation>> nights, OptionValues options) {
    var series = new RvSeries(nights.stream().flatMap(List::stream).toList());
    DataSection data = file.data().withKind(DataKind.SCHEDULE);
    var planned =
        new RvData(series, 0, Map.of(), List.of(), List.of(), List.of(), List.of(), Map.of());
    return new StarInput(
        file.withData(data), RvOptions.clipping(options, data.describing(planned)));
  }

  private static String[] fileNames(OptionValues options) {
    return Stream.of(
            PlanColumns.ALL.stream().map(Columns::fileName),
            Stream.of(NAME + ".tex"),
            PlanFigures.NAMES.stream()
                .map(name -> name + "." + Words.of(options.get(PlotOptions.FORMAT))))
        .flatMap(names -> names)
        .toArray(String[]::new);
  }

  /** Replaces all that an earlier call wrote here, so that no file tells of another plan. */
  private static void write(
      Plan plan,
      PlanForecasts forecasts,
      PlanSummary summary,
      ResultWriter results,
      OwnFiles files) {
    files.delete(name -> name.matches(NAME + "[.-].*"), List.of());
    PlanColumns.ALL.forEach(table -> results.write(table, plan));
    files.write(NAME + ".tex", Latex.sentences(NAME, summary.proposal()));
    RunOptions.figures(results.call().options())
        .ifPresent(style -> {
          Figures.drawOwn(() -> PlanFigures.limits(plan), files, style.format());
          Figures.drawOwn(
              () -> PlanFigures.nights(plan, forecasts.curve(plan)), files, style.format());
        });
    summary.recordFacts(results.log());
    results.log().end();
    results.log().console().clear();
    results.conclude(summary.lines());
  }
}

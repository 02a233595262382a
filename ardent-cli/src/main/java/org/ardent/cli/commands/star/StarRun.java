package org.ardent.cli.commands.star;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.commands.CheckpointedRun;
import org.ardent.cli.commands.Forecasts;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.StageOptions;
import org.ardent.cli.input.posterior.PosteriorReader;
import org.ardent.cli.input.system.DataSection;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.MapOptions;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.cli.report.StarSummary;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.cli.results.StoredText;
import org.ardent.cli.results.columns.LimitColumns;
import org.ardent.core.analysis.Analysis;
import org.ardent.core.analysis.AnalysisRequest;
import org.ardent.core.analysis.AnalysisResult;
import org.ardent.core.analysis.Forecast;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.backend.Backend;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;
import org.ardent.core.stability.UnstableSystemException;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/** One star's analysis under a command's options, from the request to the finished folder. */
public final class StarRun {
  private final ResultWriter results;
  private final StarInput input;
  private final List<ResultKind> stages;
  private final StarReporter reporter;
  private final AnalysisRequest.Builder request;
  private OptionValues choices;
  private @Nullable LimitCurve givenLimits;
  private @Nullable EarlierDetection earlier;
  private @Nullable FoundSystem found;
  private @Nullable Path lender;
  private boolean usualLimits = true;
  private boolean starting;

  /** The stages are in their order. All of them but {@code DETECT} rest on earlier limits. */
  public StarRun(ResultWriter results, StarInput input, List<ResultKind> stages) {
    this.results = results;
    this.input = input;
    this.stages = stages;
    choices = results.call().options();
    reporter = new StarReporter(results);
    if (input.file().data().kind() == DataKind.SCHEDULE) {
      results.markAsForecast();
    }
    request =
        AnalysisRequest.builder(input.file().system())
            .searchCandidates(choices.get(DetectionOptions.SEARCH));
    Optional.ofNullable(input.velocities()).ifPresent(request::velocities);
  }

  /**
   * Starts from these limits, in place of the data-driven stage. They may be those that the folder
   * would give anyway.
   *
   * @param source the stage that made them, if they are the folder's
   */
  StarRun from(
      LimitCurve limits, Kind kind, boolean foldersUsual, @Nullable EarlierDetection source) {
    reporter.startsFrom(kind);
    earlier = source;
    usualLimits = foldersUsual;
    givenLimits = limits;
    request.givenLimits(limits);
    return this;
  }

  /** Also takes the integrations that another result folder has finished, if it exists. */
  public StarRun borrowingFrom(Path folder) {
    lender = folder;
    return this;
  }

  /** Also leaves this system file in the folder. */
  StarRun leaving(FoundSystem system) {
    found = system;
    return this;
  }

  /** The tables that these stages may write for a system. */
  public static List<ResultTable> tables(
      List<ResultKind> stages, SystemFile file, OptionValues choices) {
    DataKind kind = file.data().kind();
    boolean fits = FitFiles.areWanted(file) && stages.getFirst() != ResultKind.STABILITY;
    return Stream.concat(stages.stream(), Stream.of(ResultKind.FIT).filter(_ -> fits))
        .flatMap(stage -> stage.tables().stream())
        .filter(table -> table != ResultTable.PERIODOGRAM || kind != DataKind.SCHEDULE)
        .filter(table -> table != ResultTable.RECOVERIES || choices.get(RunOptions.RECOVERIES))
        .toList();
  }

  /** Whether it got as far as opening the backend and the folder, but no further. */
  public boolean failedToStart() {
    return starting;
  }

  /** Runs it and prints the summary, or prints only what that would cost. */
  void carryOut(KeptBackend backends) {
    if (RunOptions.onlyEstimates(choices)) {
      Forecast forecast = forecast(backends);
      PrintWriter out = results.call().out();
      out.println(Forecasts.total(forecast.seconds(), choices));
      Forecasts.byStage(forecast).forEach(line -> out.println("  " + line));
    } else {
      var _ = run(backends);
      results.printSummary();
    }
  }

  /**
   * Prints the limits at exactly these periods, and writes nothing. The default range grows to hold
   * them.
   */
  void printLimitsAt(List<Double> periodsDays, KeptBackend backends) {
    if (!choices.isGiven(RangeOptions.PERIODS)) {
      PeriodRange usual = input.periods(choices);
      var wider =
          new PeriodRange(
              Math.min(usual.minDays(), Collections.min(periodsDays)),
              Math.max(usual.maxDays(), Collections.max(periodsDays)));
      choices = choices.with(RangeOptions.PERIODS, wider.text());
    }
    AnalysisRequest asked = request();
    PeriodRange searched = asked.detection().orElseThrow().periods();
    if (!periodsDays.stream().allMatch(searched::contains)) {
      results
          .log()
          .warn(
              "Some periods of --at lie outside --period-range "
                  + searched.text()
                  + ", where a planet may not be searched for; their upper limits still hold.");
    }
    Analysis analysis = Analysis.prepare(asked, reporter);
    CsvTable table =
        CsvTable.of(
            results.marked(LimitColumns.AT_PERIODS),
            analysis.limitsAt(periodsDays, open(backends, analysis)));
    results.log().console().clear();
    results.call().out().print(table);
  }

  private Backend open(KeptBackend backends, Analysis analysis) {
    return backends
        .open(
            RunOptions.backend(choices),
            () -> analysis.workload(results.shard()),
            Optional.empty(),
            results.log().console()::note)
        .backend();
  }

  /** What a run from the start would cost. */
  public Forecast forecast(KeptBackend backends) {
    return Analysis.forecast(request(), rehearsal -> open(backends, rehearsal), results.shard());
  }

  public AnalysisResult run(KeptBackend backends) {
    RunOptions.figures(choices).ifPresent(style -> style.x().requireOf(input.file().star()));
    results.reserve(
        tables(
            stages,
            input.velocities() == null ? input.file().withData(DataSection.EMPTY) : input.file(),
            choices));
    AnalysisRequest asked = request();
    Analysis analysis = Analysis.prepare(asked, reporter);
    if (earlier != null) {
      earlier.requireCurrent(input, results.log().console());
    }
    results.record().system(analysis.system());
    results.record().options(choices.resolved());
    starting = true;
    try (var checkpointed =
        new CheckpointedRun(
            backends,
            results,
            () -> analysis.workload(results.shard()),
            stages.stream().map(stage -> fingerprint(stage, analysis)).toList())) {
      starting = false;
      Optional.ofNullable(lender).ifPresent(checkpointed::borrowFrom);
      results.summariseWith(StarSummary::lines);
      if (found != null) {
        String text = found.toToml(results.folder().orElseThrow().resolve(ResultNames.SYSTEM));
        results.write(ResultNames.SYSTEM, text);
      }
      if (stages.getFirst() != ResultKind.STABILITY) {
        if (FitFiles.areWanted(input.file())) {
          FitFiles.write(analysis.known(), input.file(), results);
        }
      } else if (results.writes()) {
        Path folder = results.folder().orElseThrow();
        new OwnFiles(folder).borrow(GivenLimits.tableIn(folder));
      }
      AnalysisResult result =
          results.attempt(() -> {
            try {
              return analysis.run(checkpointed.runner(), results.shard());
            } catch (UnstableSystemException e) {
              throw Remedies.of(e);
            }
          });
      checkpointed.finish();
      return result;
    }
  }

  /** Makes the request, and writes out the options whose values it settles. */
  private AnalysisRequest request() {
    choices =
        givenLimits != null
            ? choices.with(RangeOptions.PERIODS, givenLimits.range().text())
            : input.forDetection(choices);
    PeriodRange periods =
        givenLimits != null ? givenLimits.range() : RangeOptions.stated(choices).orElseThrow();
    if (stages.contains(ResultKind.DETECT)) {
      request
          .detection(DetectionOptions.settings(choices, periods))
          .refit(choices.get(DetectionOptions.REFIT));
    } else if (earlier != null) {
      // The fit must find the signals that it found then.
      request.detection(earlier.search(periods));
    }
    if (stages.equals(List.of(ResultKind.DETECT))) {
      return request.withoutStability().build();
    }
    choices = StabilityOptions.withDefaults(choices);
    request.stability(StabilityOptions.settings(choices));
    choices
        .find(StabilityOptions.POSTERIOR)
        .ifPresent(samples -> request.posterior(known -> draws(samples, known)));
    if (stages.contains(ResultKind.MAP)) {
      request.map(MapOptions.grid(choices, periods));
    }
    return request.build();
  }

  private List<SystemParameters> draws(Path samples, KnownPlanets known) {
    PosteriorReader.Draws posterior =
        PosteriorReader.read(
            samples,
            input.file().withSystem(known.parameters()),
            Objects.requireNonNullElse(known.firstObservationDays(), Double.NaN),
            StabilityOptions.draws(choices),
            choices.get(RangeOptions.SEED));
    reporter.drew(posterior);
    return posterior.draws();
  }

  private StageFingerprint fingerprint(ResultKind kind, Analysis analysis) {
    StageFingerprint stage = StageOptions.fingerprint(kind, choices);
    return switch (kind) {
      case DETECT ->
          EarlierDetection.noting(
              choices,
              StarFingerprints.ofData(
                  stage, input.file().system(), Objects.requireNonNull(input.velocities())));
      case STABILITY, GIVEN_LIMITS -> {
        StageFingerprint dynamics =
            StarFingerprints.ofDynamics(stage, analysis, StabilityOptions.settings(choices));
        yield usualLimits
            ? dynamics
            : dynamics.withInput(
                "the table of limits",
                Digest.ofText(StoredText.of(Objects.requireNonNull(givenLimits))));
      }
      default -> stage;
    };
  }
}

package org.ardent.cli.commands.star;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.commands.CheckpointedRun;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.commands.StageOptions;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.rv.RvReader;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.Preset;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.RvOptions;
import org.ardent.cli.options.Syntax;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.cli.results.StoredText;
import org.ardent.cli.results.columns.SpectrumColumns;
import org.ardent.cli.results.columns.SpectrumColumns.Power;
import org.ardent.core.Numbers;
import org.ardent.core.Progress;
import org.ardent.core.Require;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.analysis.Screening;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.FalseAlarms;
import org.ardent.core.detection.SearchData;
import org.ardent.core.detection.Spectrum;
import org.ardent.core.periodogram.FalseAlarm;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.Workload;

/** {@code ardent periodogram FILE...}. */
public final class PeriodogramWorkflow implements Workflow {
  static final Option<String> AT =
      Option.of(
          "at",
          "P1,P2,...",
          Syntax.TEXT,
          "Print power and FAP at these periods, as CSV. Files need --out then.");

  private static final int PEAKS_SHOWN = 5;

  @Override
  public List<Option<?>> options() {
    return Option.all(
        AT,
        Preset.OPTION,
        RvOptions.ALL,
        RangeOptions.ALL,
        DetectionOptions.SIGNIFICANCE,
        DetectionOptions.REFIT,
        RunOptions.ALL);
  }

  @Override
  public void validate(OptionValues options) {
    RunOptions.validate(options);
    var _ = periodsAt(options);
  }

  @Override
  public int run(Invocation given) {
    SystemFile system =
        given.files().size() == 1
                && Files.isRegularFile(given.files().getFirst())
                && SystemFile.isSystemFile(given.files().getFirst())
            ? SystemFile.read(given.files().getFirst())
            : null;
    Invocation typed =
        system == null
            ? given
            : given.with(RunOptions.withTypedFolder(given.options())).over(system, this);
    validate(typed.options());
    Optional<double[]> at = periodsAt(typed.options());
    Path folder =
        at.isEmpty()
            ? RunOptions.folder(typed.options(), typed.files().getFirst(), "-periodogram")
            : typed.options().find(RunOptions.OUT).orElse(null);
    // A quick command may replace its last results in a folder that the user did not name.
    Invocation call =
        typed.options().isGiven(RunOptions.OUT)
            ? typed
            : typed.with(typed.options().with(RunOptions.OVERWRITE, true));
    try (var backends = new KeptBackend();
        var results = new ResultWriter(call, folder)) {
      call.files().forEach(results::input);
      SearchData data = system != null ? ofSystem(system, results) : ofFiles(call.files(), results);
      results.reserve(ResultKind.PERIODOGRAM.tables());
      double baseline = data.series().baselineDays();
      DetectionSettings settings =
          DetectionOptions.settings(call.options(), RangeOptions.periods(call.options(), baseline));
      OptionValues options = call.options().with(RangeOptions.PERIODS, settings.periods().text());
      results.record().options(options.resolved());
      FrequencyGrid grid = FrequencyGrid.forPlanets(settings.periods(), baseline);
      StageFingerprint stage =
          StageOptions.fingerprint(ResultKind.PERIODOGRAM, options)
              .withInput(
                  "the velocities",
                  Digest.ofText(
                      StoredText.of(data.series())
                          + data.noise().processes().stream()
                              .map(StoredText::of)
                              .collect(Collectors.joining())));
      try (var checkpointed =
          new CheckpointedRun(
              backends,
              results,
              () -> Workload.ofSearches(1, data.series().size(), grid.count(), 1),
              List.of(stage))) {
        Supplier<Progress> progress = () -> results.log().console().progress("periodogram");
        FalseAlarm falseAlarm =
            results.attempt(() ->
                FalseAlarms.of(
                    data, grid, settings, checkpointed.runner().backend(), progress.get()));
        if (folder != null) {
          var spectrum =
              new Spectrum(
                  data,
                  grid,
                  falseAlarm,
                  checkpointed.runner().backend().threads(),
                  progress.get());
          SpectrumFiles.write(spectrum, settings.fap(), results);
          describe(spectrum, settings.fap(), results.log());
          checkpointed.finish();
        }
        at.ifPresentOrElse(
            periods -> call.out().print(powersAt(periods, data, falseAlarm)),
            results::printSummary);
      }
    }
    return 0;
  }

  private static SearchData ofFiles(List<Path> files, ResultWriter results) {
    OptionValues options = results.call().options();
    RvData read = RvReader.read(files, RvOptions.request(options));
    results.log().reading(read);
    Screening screening = Screening.of(RvOptions.clipping(options, read.as(DataKind.RESIDUALS)));
    screening.caveats().forEach(caveat -> Remedies.tell(caveat, options, results.log()));
    return SearchData.residuals(screening.data().series());
  }

  /**
   * The residuals of the system's own model. No noise or signal is added, so that every peak shows.
   */
  private static SearchData ofSystem(SystemFile system, ResultWriter results) {
    StarInput input = StarInput.withVelocities(system, results.call().options(), results);
    if (system.data().kind() == DataKind.SCHEDULE) {
      throw system
          .system()
          .fault("a schedule has no velocities to take a periodogram of; use detect");
    }
    OptionValues options = results.call().options();
    VelocityData data = Objects.requireNonNull(input.velocities());
    boolean refit = options.find(DetectionOptions.REFIT).orElse(input.isRaw());
    return KnownPlanets.forSearch(
            input.file().system(),
            data.withClip(data.clipSigmas()).asGiven(),
            DetectionSettings.DEFAULT,
            false,
            refit,
            new StarReporter(results))
        .searchData(refit);
  }

  private static void describe(Spectrum spectrum, double fap, RunLog log) {
    List<Spectrum.Peak> peaks = spectrum.peaks(PEAKS_SHOWN);
    if (peaks.isEmpty()) {
      log.say("The velocities are constant: there is no peak.");
    }
    for (Spectrum.Peak peak : peaks) {
      log.say(
          "Peak at "
              + Numbers.rounded(peak.periodDays(), 5)
              + " d: power "
              + Numbers.rounded(peak.power(), 3)
              + ", false-alarm probability "
              + peak.fapText()
              + (peak.fap() < fap ? " (significant)." : "."));
    }
    log.fact(
        "peaks",
        peaks.stream()
            .map(peak ->
                Map.of("period_days", peak.periodDays(), "power", peak.power(), "fap", peak.fap()))
            .toList());
    spectrum
        .higherBeyond()
        .filter(peak -> peak.fap() < fap)
        .ifPresent(peak ->
            log.caveat(
                "peak_beyond_search",
                false,
                "A higher peak lies beyond the search, at "
                    + Numbers.rounded(peak.periodDays(), 3)
                    + " d, and these may be its aliases; widen --period-range.",
                Map.of("period_days", peak.periodDays())));
  }

  private static CsvTable powersAt(double[] periods, SearchData data, FalseAlarm falseAlarm) {
    List<Power> rows = new ArrayList<>();
    for (double period : periods) {
      double power = data.gls().power(data.series().velocities(), 1 / period);
      rows.add(new Power(period, power, falseAlarm.probability(power)));
    }
    return CsvTable.of(SpectrumColumns.PERIODOGRAM, rows);
  }

  /** The periods of {@code --at}. */
  static Optional<double[]> periodsAt(OptionValues options) {
    return options
        .find(AT)
        .map(text ->
            Arrays.stream(Syntax.numbers(AT, text, 0, "periods in days"))
                .map(period -> Require.between("a period of --at", period, 1e-6, 1e12))
                .toArray());
  }
}

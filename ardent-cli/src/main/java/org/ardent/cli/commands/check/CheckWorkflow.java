package org.ardent.cli.commands.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.commands.CheckpointedRun;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.commands.StageOptions;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.InjectionOptions;
import org.ardent.cli.options.IntegrationOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.Preset;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.Syntax;
import org.ardent.cli.options.VerdictOptions;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.cli.results.StoredText;
import org.ardent.cli.results.columns.CheckColumns;
import org.ardent.cli.results.columns.CheckColumns.Ended;
import org.ardent.cli.results.columns.CheckColumns.Judged;
import org.ardent.cli.results.columns.Columns;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Require;
import org.ardent.core.Words;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.schedule.Workload;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.Verdict;
import org.ardent.core.stability.Verdicts;

/** {@code ardent check SYSTEM...}. */
public final class CheckWorkflow implements Workflow {
  static final Option<String> ADD =
      Option.of(
              "add",
              "KEY=VALUE,...",
              Syntax.TEXT,
              "Add a candidate, as period_days=130,mass_earth=20. Repeat it for more.")
          .repeated();

  static final Option<Integer> ADD_PHASES =
      Option.of(
          "add-phases",
          "N",
          Syntax.COUNT,
          "Try the last candidate at N mean longitudes from -180, a row each.");

  private static final Option<Integer> CHECK_OUTPUTS =
      Option.of(
          "check-outputs",
          "N",
          Syntax.COUNT,
          "The default of --outputs here alone: in a system file, no stability test reads it.");

  private static final Option<Boolean> VERDICT =
      Option.flag(
          "verdict", "Judge each system as one stability test would, with that test's defaults.");

  private static final IntegrationSettings LONG =
      IntegrationSettings.DEFAULT
          .withSpan(Time.orbits(1e6))
          .withStepsPerOrbit(100)
          .withOutputs(1000);

  @Override
  public List<Option<?>> options() {
    return Option.all(
        ADD,
        ADD_PHASES,
        CHECK_OUTPUTS,
        InjectionOptions.PLANE,
        VERDICT,
        VerdictOptions.ANALYTIC,
        VerdictOptions.OF_TEST,
        DataOptions.ALL,
        IntegrationOptions.ALL,
        RunOptions.ALL);
  }

  @Override
  public void validate(OptionValues options) {
    DataOptions.validate(options);
    RunOptions.validate(options);
    var _ = settings(options);
    options
        .find(ADD_PHASES)
        .ifPresent(phases -> {
          Require.between("add-phases", phases, 1, Limits.MAX_PHASES);
          if (!options.isGiven(ADD)) {
            throw new BadInputException("--add-phases needs a candidate; give one with --add");
          }
        });
  }

  @Override
  public int run(Invocation typed) {
    List<SystemFile> files = typed.files().stream().map(SystemFile::read).toList();
    Invocation given = typed.with(RunOptions.withTypedFolder(typed.options()));
    Path folder = given.options().find(RunOptions.OUT).orElse(null);
    OptionValues first = given.options().over(files.getFirst(), this::validate);
    ResultKind kind = first.get(VERDICT) ? ResultKind.VERDICT : ResultKind.CHECK;
    OptionValues settled =
        folder == null ? first : StageOptions.continuing(given.with(first), folder, kind).options();
    Invocation call =
        typed.with(
            IntegrationOptions.withDefaults(
                InjectionOptions.withPlane(settled), defaults(settled)));
    try (var backends = new KeptBackend();
        var results = new ResultWriter(call, folder)) {
      List<CheckedSystem> systems = new ArrayList<>();
      for (SystemFile file : files) {
        results.input(file.path());
        OptionValues own =
            given.options().over(file, this::validate).with(VERDICT, kind == ResultKind.VERDICT);
        own =
            first.isGiven(Preset.OPTION)
                ? own
                : settled.find(Preset.OPTION).map(own::under).orElse(own);
        systems.addAll(CheckedSystem.of(file, own, settings(own), results));
      }
      results.reserve(
          kind.tables(),
          furtherFigures(kind == ResultKind.CHECK ? systems.size() : 0, call.options()));
      results.record().system(systems.getFirst().test().system());
      List<Check> checks = systems.stream().map(Check::of).toList();
      List<Integration> all = checks.stream().map(Check::integration).toList();
      StageFingerprint stage =
          StageOptions.fingerprint(kind, call.options())
              .withInput(
                  "the systems or their [options]",
                  Digest.ofText(StoredText.ofAll(all, StoredText::of)));
      try (var checkpointed =
          new CheckpointedRun(backends, results, () -> Workload.of(all), List.of(stage))) {
        results.log().begin("check");
        if (kind == ResultKind.VERDICT) {
          judge(systems, checkpointed, results);
        } else {
          report(checks, checkpointed.fates(all, "--orbits"), results);
        }
        results.log().end();
        checkpointed.finish();
      }
    }
    return 0;
  }

  private static IntegrationSettings defaults(OptionValues options) {
    return options.get(VERDICT)
        ? VerdictOptions.usualIntegration(options)
        : options.find(CHECK_OUTPUTS).map(LONG::withOutputs).orElse(LONG);
  }

  private static StabilitySettings settings(OptionValues options) {
    return VerdictOptions.settings(options).toBuilder()
        .integration(IntegrationOptions.settings(options, defaults(options)))
        .build();
  }

  private static String[] furtherFigures(int systems, OptionValues options) {
    return RunOptions.figures(options).stream()
        .flatMap(style ->
            IntStream.rangeClosed(2, systems)
                .mapToObj(i -> "elements-" + i + "." + Words.of(style.format())))
        .toArray(String[]::new);
  }

  private static void judge(
      List<CheckedSystem> systems, CheckpointedRun checkpointed, ResultWriter results) {
    var search =
        new Verdicts(systems.stream().map(CheckedSystem::test).toList(), checkpointed.runner());
    checkpointed.run("--max-steps", search);
    List<Judged> rows = new ArrayList<>();
    for (Verdict verdict : search.verdicts()) {
      String label = systems.get(rows.size()).label();
      rows.add(new Judged(label, verdict));
      String sentence =
          label + ": " + (verdict.stable() ? "stable (" : "unstable (") + verdict.describe() + ")";
      tell(
          sentence + (verdict.capped() ? ", as far as --max-steps lets the test go." : "."),
          verdict.capped(),
          results.log());
    }
    publish(CheckColumns.VERDICTS, rows, results);
  }

  /** Records, prints and writes the table that has a row for each system. */
  private static <T> void publish(Columns<T, ?> columns, T systems, ResultWriter results) {
    CsvTable table = CsvTable.of(columns, systems);
    results.log().fact("systems", table.rows());
    results.call().out().print(table);
    results.write(columns, systems);
  }

  private static void tell(String sentence, boolean capped, RunLog log) {
    log.say(sentence);
    if (capped) {
      log.console().warn(sentence);
    } else {
      log.console().note(sentence);
    }
  }

  private static void report(List<Check> checks, List<Fate> fates, ResultWriter results) {
    List<Ended> rows = new ArrayList<>();
    for (Check check : checks) {
      Fate fate = fates.get(rows.size());
      tell(check.describe(fate), check.integration().capped(), results.log());
      rows.add(check.ended(fate));
    }
    publish(CheckColumns.OUTCOMES, rows, results);
    results.write(CheckColumns.ELEMENTS, rows);
  }
}

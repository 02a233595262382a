package org.ardent.cli.workflow.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.backend.Workload;
import org.ardent.cli.io.system.PlanetKeys;
import org.ardent.cli.io.system.SystemFile;
import org.ardent.cli.options.Choices;
import org.ardent.cli.options.CommandOptions;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.IntegrationOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.store.CsvTable;
import org.ardent.cli.store.Digest;
import org.ardent.cli.store.ResultKind;
import org.ardent.cli.store.ResultTable;
import org.ardent.cli.store.StageFingerprint;
import org.ardent.cli.store.StoredText;
import org.ardent.cli.workflow.Engine;
import org.ardent.cli.workflow.Invocation;
import org.ardent.cli.workflow.Narration;
import org.ardent.cli.workflow.ResultWriter;
import org.ardent.cli.workflow.StageOptions;
import org.ardent.cli.workflow.Workflow;
import org.ardent.cli.workflow.star.Remedies;
import org.ardent.cli.workflow.star.StarInput;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Numbers;
import org.ardent.core.Require;
import org.ardent.core.Words;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.analysis.StabilityCaveats;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.orbit.Planet;

/** {@code ardent check SYSTEM...}. */
public final class CheckWorkflow implements Workflow {
  private static final IntegrationSettings DEFAULTS =
      IntegrationSettings.PAPER.withSpan(Time.orbits(1e6)).withStepsPerOrbit(100).withOutputs(1000);

  @Override
  public List<Option<?>> options() {
    return Option.all(
        CommandOptions.ADD,
        CommandOptions.ADD_PHASES,
        DataOptions.ALL,
        IntegrationOptions.ALL,
        RunOptions.ALL);
  }

  @Override
  public void validate(Choices choices) {
    DataOptions.validate(choices);
    RunOptions.validate(choices);
    var _ = IntegrationOptions.settings(choices, DEFAULTS);
    choices
        .find(CommandOptions.ADD_PHASES)
        .ifPresent(phases -> {
          Require.between("add-phases", phases, 1, Limits.MAX_PHASES);
          if (!choices.isGiven(CommandOptions.ADD)) {
            throw new BadInputException("--add-phases needs a candidate; give one with --add");
          }
        });
  }

  @Override
  public int run(Invocation typed) {
    List<SystemFile> files = typed.files().stream().map(SystemFile::read).toList();
    Choices own = RunOptions.withTypedFolder(typed.choices());
    Invocation call =
        typed.with(
            IntegrationOptions.withDefaults(own.over(files.getFirst(), this::validate), DEFAULTS));
    try (var backends = new KeptBackend();
        var results = new ResultWriter(call, own.find(RunOptions.OUT).orElse(null))) {
      List<Check> checks = new ArrayList<>();
      for (SystemFile file : files) {
        results.input(file.path());
        checks.addAll(checksOf(file, own.over(file, this::validate), results));
      }
      results.reserve(ResultKind.CHECK.tables(), furtherFigures(checks.size(), call.choices()));
      results.record().system(checks.getFirst().integration().system());
      List<Integration> all = checks.stream().map(Check::integration).toList();
      StageFingerprint stage =
          StageOptions.fingerprint(ResultKind.CHECK, call.choices())
              .withInput(
                  "the systems or their [options]",
                  Digest.ofText(all.stream().map(StoredText::of).toList()));
      try (var engine = new Engine(backends, results, Workload.of(all), List.of(stage))) {
        results.narration().begin("check");
        report(checks, engine.fates(all, "--orbits"), results);
        results.narration().end();
        engine.finish();
      }
    }
    return 0;
  }

  private static String[] furtherFigures(int systems, Choices choices) {
    return RunOptions.figures(choices).stream()
        .flatMap(style ->
            IntStream.rangeClosed(2, systems)
                .mapToObj(i -> "elements-" + i + "." + Words.of(style.format())))
        .toArray(String[]::new);
  }

  private static List<Check> checksOf(SystemFile file, Choices choices, ResultWriter results) {
    List<String> candidates = choices.all(CommandOptions.ADD);
    KnownPlanets known =
        StarInput.forDynamics(
                file,
                candidates.stream().anyMatch(text -> text.contains("_time_days")),
                choices,
                results)
            .known(results);
    String label = file.path().toString();
    for (Caveat caveat : known.assumptions()) {
      if (caveat.kind() == Caveat.Kind.LOWER_ECCENTRICITIES) {
        results.narration().warn(label + ": using ecc_lower in place of ecc.");
      } else {
        Remedies.tell(caveat, choices, results.narration());
      }
    }
    List<Planet> added =
        candidates.stream()
            .map(text ->
                known
                    .parameters()
                    .planet(
                        PlanetKeys.parse(text, "candidate", "--add"),
                        known.firstObservationDays(),
                        true))
            .toList();
    IntegrationSettings settings = IntegrationOptions.settings(choices, DEFAULTS);
    double maxDrift = IntegrationOptions.maxDrift(choices);
    Stream.concat(known.system().planets().stream(), added.stream())
        .map(Planet::periodDays)
        .min(Double::compare)
        .flatMap(shortest -> StabilityCaveats.coarseStep(settings, shortest))
        .ifPresent(caveat -> Remedies.tell(caveat, choices, results.narration()));
    int phases = choices.find(CommandOptions.ADD_PHASES).orElse(0);
    if (phases == 0) {
      return List.of(Check.of(label, known.system(), added, settings, maxDrift));
    }
    List<Check> checks = new ArrayList<>();
    for (int phase = 0; phase < phases; phase++) {
      double longitude = 360.0 * phase / phases - 180;
      List<Planet> turned = new ArrayList<>(added);
      turned.add(turned.removeLast().atLongitude(longitude));
      checks.add(
          Check.of(
              label + " at " + Numbers.rounded(longitude, 5) + " deg",
              known.system(),
              turned,
              settings,
              maxDrift));
    }
    return checks;
  }

  private static void report(List<Check> checks, List<Fate> fates, ResultWriter results) {
    Narration narration = results.narration();
    for (int i = 0; i < checks.size(); i++) {
      String sentence = checks.get(i).describe(fates.get(i));
      narration.say(sentence);
      if (checks.get(i).integration().capped()) {
        narration.console().warn(sentence);
      } else {
        narration.console().note(sentence);
      }
    }
    CsvTable outcomes = Check.outcomes(checks, fates);
    narration.fact("systems", outcomes.rows());
    results.call().out().print(outcomes);
    if (results.writes()) {
      results.write(ResultTable.CHECK, outcomes);
      results.write(ResultTable.ELEMENTS, Check.elements(checks, fates));
    }
  }
}

package org.ardent.cli.commands.survey;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.ardent.cli.backend.KeptBackend;
import org.ardent.cli.commands.Console;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.star.RunWorkflow;
import org.ardent.cli.commands.star.StarRun;
import org.ardent.cli.input.catalogue.Faults;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.input.system.SystemFileWriter;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.PlotOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.report.figures.Figures;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.FolderLease;
import org.ardent.cli.results.Folders;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.BadInputException;
import org.ardent.core.analysis.AnalysisResult;
import org.ardent.core.analysis.Completeness;
import org.ardent.core.analysis.Forecast;
import org.ardent.core.stability.CompletenessMap;
import org.jspecify.annotations.Nullable;

/** Brings one star of a survey to its outcome, doing only what has not been done. */
final class StarWork {
  private final StarPlan plan;
  private final Path folder;

  /** What an earlier command made of the star under this very plan. */
  private final Optional<StarOutcome> sameEarlier;

  private final Optional<StarOutcome> otherEarlier;
  private @Nullable Completeness map;

  StarWork(StarPlan plan) {
    this.plan = plan;
    folder = plan.folder();
    Optional<StarOutcome> earlier = StarOutcome.read(folder);
    sameEarlier = earlier.filter(outcome -> outcome.changesTo(plan).isEmpty());
    otherEarlier = earlier.filter(_ -> sameEarlier.isEmpty());
  }

  StarPlan plan() {
    return plan;
  }

  /** The outcome of other inputs or options, which this would replace. */
  Optional<StarOutcome> replaced() {
    return otherEarlier;
  }

  /** Whether an earlier command has left nothing to do for it. */
  boolean isSettled() {
    return settled().isPresent();
  }

  private Optional<StarOutcome> settled() {
    return sameEarlier.filter(outcome ->
        outcome.status() == StarOutcome.Status.FAILED
            || (outcome.stands(folder) && !lacksRecoveries()));
  }

  /** Such a star is run again, which finds its integrations among its checkpoints. */
  private boolean lacksRecoveries() {
    return plan.canRun()
        && plan.whenReady().call().options().get(RunOptions.RECOVERIES)
        && !new OwnFiles(folder).listed().contains(ResultTable.RECOVERIES.fileName());
  }

  /** Refuses if the star's results would replace a file of the user's. */
  void reserve() {
    SystemFile system = plan.system();
    if (settled().isEmpty() && system != null) {
      Set<String> names =
          new TreeSet<>(plan.source().generated() ? Set.of(ResultNames.SYSTEM) : Set.of());
      if (plan.canRun()) {
        OptionValues choices = plan.whenReady().call().options();
        names.addAll(
            ResultWriter.namesFor(
                StarRun.tables(RunWorkflow.stages(choices), system, choices), choices, folder));
      }
      new OwnFiles(folder)
          .requireFree(
              names,
              plan.files().stream()
                  .filter(file -> !file.equals(folder.resolve(ResultNames.SYSTEM)))
                  .toList());
    }
  }

  /** The outcome. A fault of the folder or the backend is thrown, and any other is the star's. */
  StarOutcome settle(String subject, Console console, KeptBackend backends) {
    StarOutcome earlier = settled().orElse(null);
    if (earlier != null) {
      return earlier.status() == StarOutcome.Status.FAILED
          ? earlier
          : redraw(earlier, subject, console);
    }
    // Results beside a failure are provisional, or from a run of the user's own that its lease
    // guards.
    if (otherEarlier
        .filter(other ->
            other.status() != StarOutcome.Status.FAILED
                || !Files.exists(folder.resolve(ResultNames.RECORD)))
        .isPresent()) {
      FolderLease.discard(folder, ResultKind.DETECT, plan.files(), console::warn);
    }
    writeSystemFile();
    if (!plan.canRun()) {
      return StarOutcome.failed(plan, plan.fault()).savedIn(folder);
    }
    console.note(subject + ": " + plan.whenReady().observations() + " observations");
    StarOutcome outcome = run(subject, backends).savedIn(folder);
    System.gc(); // else the heap creeps up over many stars, though none of them is kept
    return outcome;
  }

  /** What is left to do for it, unless it cannot be run or is done. */
  Optional<Forecast> forecast(String subject, Console console, KeptBackend backends) {
    if (!plan.canRun()) {
      console.warn(subject + ": would fail: " + plan.fault());
      return Optional.empty();
    }
    if (settled().isPresent()) {
      console.note(subject + ": done earlier");
      return Optional.empty();
    }
    try (var results = new ResultWriter(plan.whenReady().call(), null)) {
      results.log().console().about(subject);
      plan.whenReady().warnings().forEach(results.log()::warn);
      return Optional.of(
          RunWorkflow.start(Objects.requireNonNull(plan.system()), results).forecast(backends));
    } catch (BadInputException e) {
      console.warn(subject + ": would fail: " + Faults.ofStar(e));
      return Optional.empty();
    }
  }

  /** The star's P_detected and P_stable: as just computed, or else as its folder holds them. */
  List<double[]> probabilities() {
    if (map != null) {
      return List.of(
          map.cells().stream().mapToDouble(CompletenessMap.Cell::detected).toArray(),
          map.cells().stream().mapToDouble(CompletenessMap.Cell::stable).toArray());
    }
    CsvTable table = CsvTable.read(StarOutcome.map(folder));
    return List.of(table.numbers(Names.P_DETECTED), table.numbers(Names.P_STABLE));
  }

  private StarOutcome run(String subject, KeptBackend backends) {
    Invocation call = plan.whenReady().call();
    SystemFile planned = Objects.requireNonNull(plan.system());
    try (var results = new ResultWriter(call, folder)) {
      results.log().console().about(subject);
      if (sameEarlier.isEmpty()) {
        var _ = StarOutcome.begun(plan).savedIn(folder);
      }
      StarRun run = null;
      try {
        // A generated file is read back, so that messages give its lines.
        SystemFile file =
            plan.source().generated()
                ? SystemFile.read(folder.resolve(ResultNames.SYSTEM)).withData(planned.data())
                : planned;
        plan.whenReady().warnings().forEach(results.log()::warn);
        run = RunWorkflow.start(file, results);
        AnalysisResult result = run.run(backends);
        map = result.map().orElseThrow();
        return StarOutcome.done(plan, figures(), StarOutcome.Findings.of(result, results.record()));
      } catch (RuntimeException e) {
        if (run != null && run.failedToStart()) {
          if (sameEarlier.isEmpty()) { // no work was begun that other options could replace
            Folders.delete(StarOutcome.file(folder));
          }
          throw e;
        }
        String reason = Faults.ofStar(e) + plan.source().explaining(e);
        if (!(e instanceof BadInputException)) {
          e.printStackTrace(call.err());
        }
        return StarOutcome.failed(plan, reason);
      }
    }
  }

  /** Draws a finished star's figures, unless it has those that are asked for. */
  private StarOutcome redraw(StarOutcome done, String subject, Console console) {
    console.note(subject + ": done earlier");
    OptionValues choices = plan.whenReady().call().options();
    if (figures().isEmpty() || figures().equals(done.figures())) {
      return done;
    }
    try {
      var _ = Figures.draw(folder, PlotOptions.style(choices), RunOptions.threads(choices));
      return done.withFigures(figures()).savedIn(folder);
    } catch (RuntimeException e) {
      console.warn(subject + ": no figures: " + Faults.ofStar(e));
      return done;
    }
  }

  private String figures() {
    OptionValues choices = plan.whenReady().call().options();
    return choices.get(RunOptions.NO_PLOTS) ? "" : PlotOptions.text(choices);
  }

  private void writeSystemFile() {
    SystemFile system = plan.system();
    if (system != null && plan.source().generated()) {
      new OwnFiles(folder)
          .write(
              ResultNames.SYSTEM,
              SystemFileWriter.toToml(
                  system,
                  folder.resolve(ResultNames.SYSTEM),
                  "Written by 'ardent survey' from "
                      + Folders.name(plan.source().origin())
                      + ". Make changes there, or in a copy of this file.",
                  "To run it alone: ardent run "
                      + ResultNames.SYSTEM
                      + " --map, with the survey's period range and its other options."));
    }
  }
}

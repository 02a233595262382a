package org.ardent.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.figures.FigureStyle;
import org.ardent.cli.report.figures.Figures;
import org.ardent.cli.results.AtomicFile;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Fingerprints;
import org.ardent.cli.results.FolderLease;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.RunRecord;
import org.ardent.cli.results.ShardLog;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.cli.results.columns.Columns;
import org.ardent.core.BadInputException;
import org.ardent.core.Shard;
import org.ardent.core.Words;
import org.jspecify.annotations.Nullable;

/**
 * One command's results on their way into a folder, with the record of the run. A shard writes
 * none: it leaves checkpoints, from which {@code merge} makes them. Without a folder, or for an
 * estimate, nothing is written.
 */
public final class ResultWriter implements AutoCloseable {
  private final Invocation call;
  private final @Nullable Path folder;
  private final @Nullable Shard shard;
  private final RunRecord record;
  private final RunLog log;
  private final List<Path> inputs = new ArrayList<>();
  private final Set<ResultKind> finished = EnumSet.noneOf(ResultKind.class);
  private boolean isForecast;
  private @Nullable FolderLease lease;
  private @Nullable Function<ResultFolder, List<String>> summariser;

  public ResultWriter(Invocation call, @Nullable Path folder) {
    this.call = call;
    this.folder = RunOptions.onlyEstimates(call.options()) ? null : folder;
    shard = RunOptions.shard(call.options()).orElse(null);
    if (this.folder != null) {
      requireWritable(this.folder);
    }
    record = new RunRecord(call.command());
    record.options(call.options().resolved());
    log = new RunLog(new Console(call.err(), call.options().get(RunOptions.QUIET)), record);
  }

  /** Finds out before the work, not after it, that the results would have nowhere to go. */
  private static void requireWritable(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new BadInputException(
          existing + " is not a folder that can be written to; choose another --out");
    }
  }

  public Invocation call() {
    return call;
  }

  public Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  public RunLog log() {
    return log;
  }

  public RunRecord record() {
    return record;
  }

  /** The part of the work to do. */
  public Shard shard() {
    return shard == null ? Shard.WHOLE : shard;
  }

  /** Whether results are written: there is a folder, and this is not a shard. */
  public boolean writes() {
    return folder != null && shard == null;
  }

  /** Notes an input file, which is never replaced or deleted. */
  public void input(Path file) {
    record.input(file);
    inputs.add(file);
  }

  /**
   * The names that writing these tables takes, with the figures of all that a folder then holds.
   */
  public static Set<String> namesFor(
      Collection<ResultTable> tables, OptionValues choices, Path folder) {
    Set<String> names = new TreeSet<>(ResultNames.of(tables));
    RunOptions.figures(choices)
        .ifPresent(style -> {
          names.addAll(ResultNames.drawnFrom(tables, Words.of(style.format())));
          names.addAll(
              ResultNames.drawnFrom(new OwnFiles(folder).tables(), Words.of(style.format())));
        });
    return names;
  }

  /** Refuses, before any work, if one of these tables or further files would replace a user's. */
  public void reserve(Collection<ResultTable> tables, String... further) {
    if (folder != null) {
      Set<String> names = namesFor(tables, call.options(), folder);
      names.addAll(List.of(further));
      new OwnFiles(folder).requireFree(names, inputs);
    }
  }

  /** Takes the folder for these stages, once the inputs have been read and noted. */
  public void lease(List<StageFingerprint> stages) {
    if (folder == null) {
      return;
    }
    String remedy = remedy("replace its results with --overwrite");
    lease =
        new FolderLease(
            folder,
            stages,
            new FolderLease.Terms(
                shard(),
                List.copyOf(inputs),
                call.options().get(RunOptions.OVERWRITE),
                call.takesAnyBackend(),
                remedy),
            log.console()::warn);
    if (shard != null) {
      new ShardLog(folder).begin(shard, call.repeatable());
    } else {
      record.inherit(
          folder,
          lease.kept().stream().map(ResultKind::label).toList(),
          Option.all(DataOptions.ALL, DetectionOptions.ALL, RunOptions.RECOVERIES, RunOptions.ALL)
              .stream()
              .map(Option::name)
              .collect(Collectors.toSet()));
      stages.forEach(record::options);
      // Figures take their captions from the options, so those of the last stages stand.
      for (ResultKind kind : lease.kept()) {
        if (kind != ResultKind.DETECT) {
          new Fingerprints(folder)
              .read(kind)
              .ifPresent(stage -> record.options(stage.recordedOptions()));
        }
      }
    }
  }

  /** What to do about a folder that holds other results. A merge has no options for that. */
  public String remedy(String overwriting) {
    return call.merging()
        ? "Restore the files that the shards read, or run their command with --overwrite and without --shard"
        : "Choose another --out, or " + overwriting;
  }

  public <T> void write(Columns<T, ?> table, T result) {
    write(table.fileName(), out -> CsvTable.of(marked(table), result).writeTo(out));
  }

  /** Has every further table say that no measured velocity is behind it. */
  public void markAsForecast() {
    isForecast = true;
  }

  /** A table as it is written. */
  public <T, R> Columns<T, R> marked(Columns<T, R> table) {
    return isForecast ? table.add("forecast", "", _ -> true) : table;
  }

  public void write(String name, String text) {
    write(name, out -> out.write(text.getBytes(UTF_8)));
  }

  public void write(String name, AtomicFile.Content content) {
    if (folder != null && shard == null) {
      new OwnFiles(folder).write(name, content);
    }
  }

  /** Has the summary made from the finished folder, in place of the stages' sentences. */
  public void summariseWith(Function<ResultFolder, List<String>> lines) {
    summariser = lines;
  }

  /** Notes that a stage has written all its results, so that they outlast a later one's failure. */
  public void finished(ResultKind stage) {
    finished.add(stage);
  }

  /**
   * Does the work of the stages. If it finds the input at fault, what it has finished is kept and
   * recorded, and the folder is left free for the corrected input.
   */
  public <T> T attempt(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      if (lease != null && shard == null) {
        lease.withdraw(finished);
        if (!finished.isEmpty()) {
          record.sentence(
              "failure",
              RunKeys.WARNINGS,
              "The run stopped before its end: " + e.getMessage() + ".");
          finish();
          log.console().note("the results of the earlier stages are in " + folder);
        }
      }
      throw e;
    }
  }

  /** Writes {@code run.json} and the figures or, for a shard, the mark that it has ended. */
  public void finish() {
    Path at = folder;
    if (at != null && shard != null) {
      new ShardLog(at).end(shard);
    } else if (at != null) {
      var files = new OwnFiles(at);
      files.write(ResultNames.RECORD, record.text());
      if (summariser != null) {
        record.summarise(summariser.apply(ResultFolder.open(at)));
        files.write(ResultNames.RECORD, record.text());
      }
      RunOptions.figures(call.options())
          .ifPresent(style -> {
            long start = System.nanoTime();
            var _ = Figures.draw(at, style, RunOptions.threads(call.options()));
            record.seconds("plot", start);
            files.write(ResultNames.RECORD, record.text());
          });
      warnOfStaleFigures(files);
      log.console().finished(at);
    }
  }

  /** Figures that an earlier command drew, and this one has not drawn again. */
  private void warnOfStaleFigures(OwnFiles files) {
    List<ResultTable> changed = lease == null ? List.of() : lease.newTables();
    Set<String> stale = new TreeSet<>();
    for (FigureStyle.Format format : FigureStyle.Format.values()) {
      stale.addAll(ResultNames.drawnFrom(changed, Words.of(format)));
    }
    stale.retainAll(files.listed());
    RunOptions.figures(call.options())
        .ifPresent(
            style -> stale.removeAll(ResultNames.drawnFrom(changed, Words.of(style.format()))));
    if (!changed.isEmpty() && !stale.isEmpty()) {
      log.console()
          .warn(
              "These results are newer than "
                  + Words.list(List.copyOf(stale))
                  + "; 'ardent plot' draws them again.");
    }
  }

  /** Has these lines stand as the summary of a folder that is finished. */
  public void conclude(List<String> lines) {
    record.summarise(lines);
    write(ResultNames.RECORD, record.text());
  }

  /** Prints the summary, and where the results are. */
  public void printSummary() {
    log.console().clear();
    if (shard != null) {
      call.out()
          .println("Shard " + shard.text() + " is done. Once all are, run: ardent merge " + folder);
      return;
    }
    record.summary().forEach(call.out()::println);
    if (folder != null) {
      call.out()
          .println(
              "The results are in "
                  + folder
                  + (call.options().get(RunOptions.NO_PLOTS) ? "." : "; open report.html."));
    }
  }

  @Override
  public void close() {
    log.console().clear();
    if (lease != null) {
      lease.close();
    }
  }
}

package org.ardent.cli.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Shard;

/**
 * One run's hold on a result folder. It is granted if the folder is new, or was begun with the same
 * fingerprints. Anything else takes leave to overwrite, which deletes only {@link OwnFiles}. The
 * {@link Checkpoints} stay, since each answers only the question that it was made for.
 */
public final class FolderLease implements AutoCloseable {
  private static final int CONFLICTS_SHOWN = 6;
  private static final Pattern PARTIAL_FILE = Pattern.compile("\\.(.*)\\.[0-9a-f]+\\.tmp");

  /** Marks a stage whose command then failed, so that corrected input may replace it unasked. */
  private static final String PROVISIONAL = "provisional";

  private final Path folder;
  private final Path directory;
  private final OwnFiles files;
  private final Terms terms;
  private final List<StageFingerprint> stages;
  private final FolderLock lock;
  private final List<StageFingerprint> begun = new ArrayList<>();
  private final List<ResultKind> kept = new ArrayList<>();

  /**
   * What a run may do to the folder.
   *
   * @param inputs files that are never deleted, even if ARDENT wrote them
   * @param anyBackend whether it may go on from another backend's work
   * @param remedy what to do if the folder holds other results
   */
  public record Terms(
      Shard shard, List<Path> inputs, boolean overwrite, boolean anyBackend, String remedy) {}

  /**
   * Leases a folder, and creates it if need be.
   *
   * @param stages those that will run, in order
   * @throws BadInputException if the folder is in use, or holds other results
   */
  public FolderLease(
      Path folder, List<StageFingerprint> stages, Terms terms, Consumer<String> warnings) {
    this.folder = folder;
    this.stages = List.copyOf(stages);
    this.terms = terms;
    files = new OwnFiles(folder);
    directory = folder.resolve(ResultNames.CHECKPOINTS);
    if (!Files.exists(directory) && !terms.overwrite()) {
      refuse(folder, conflicts(new Fingerprints(folder)), terms.remedy()); // before leaving a lock
    }
    lock = new FolderLock(folder, directory);
    try {
      lock.alone(this::settle, warnings);
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Deletes the results of a kind's family, as overwriting would. */
  public static void discard(
      Path folder, ResultKind kind, List<Path> inputs, Consumer<String> warnings) {
    var terms = new Terms(Shard.WHOLE, inputs, true, false, "");
    try (var lease =
        new FolderLease(folder, List.of(StageFingerprint.of(kind, Map.of())), terms, warnings)) {
      lease.withdraw(Set.of());
    }
  }

  /** Refuses a folder if there are conflicts, naming the first few and a remedy. */
  public static void refuse(Path folder, List<String> conflicts, String remedy) {
    if (!conflicts.isEmpty()) {
      int hidden = conflicts.size() - CONFLICTS_SHOWN;
      throw new BadInputException(
          folder
              + " was made with other inputs or options: "
              + String.join("; ", conflicts.stream().limit(CONFLICTS_SHOWN).toList())
              + (hidden > 0 ? "; and " + hidden + " more" : "")
              + ". "
              + remedy);
    }
  }

  /** The stages that earlier commands made, which this one leaves standing. */
  public List<ResultKind> kept() {
    return List.copyOf(kept);
  }

  /** The tables that this run makes for the first time. */
  public List<ResultTable> newTables() {
    return begun.stream().flatMap(stage -> stage.kind().tables().stream()).toList();
  }

  /**
   * After a failure, takes back the stages that this run began, so that corrected input finds the
   * folder free. Those that it finished keep their results until then.
   */
  public void withdraw(Set<ResultKind> finished) {
    var fingerprints = new Fingerprints(folder);
    for (StageFingerprint stage : begun) {
      if (finished.contains(stage.kind())) {
        fingerprints.write(stage.withNote(PROVISIONAL, "true"));
      } else {
        files.delete(
            name ->
                stage.kind().mayWrite(name)
                    && Stream.concat(kept.stream(), finished.stream())
                        .noneMatch(other -> other.mayWrite(name))
                    && !isBorrowed(name),
            terms.inputs());
        fingerprints.remove(stage.kind());
      }
    }
  }

  private void settle() {
    lock.take(terms.shard());
    var fingerprints = new Fingerprints(folder);
    List<String> conflicts = conflicts(fingerprints);
    boolean provisional =
        !buildsOnEarlier()
            && !fingerprints.kinds().isEmpty()
            && fingerprints.kinds().stream()
                .allMatch(kind ->
                    fingerprints
                        .read(kind)
                        .filter(stage -> stage.notes().containsKey(PROVISIONAL))
                        .isPresent());
    if (!terms.overwrite() && !provisional) {
      refuse(folder, conflicts, terms.remedy());
    }
    files.establish();
    if (!conflicts.isEmpty()) {
      lock.take(Shard.WHOLE);
      clear(fingerprints);
      lock.take(terms.shard());
    }
    if (terms.shard().isWhole()) {
      deletePartialFiles();
    }
    List<ResultKind> own = stages.stream().map(StageFingerprint::kind).toList();
    fingerprints.kinds().stream().filter(kind -> !own.contains(kind)).forEach(kept::add);
    if (buildsOnEarlier() && !kept.contains(ResultKind.DETECT)) {
      kept.addFirst(ResultKind.DETECT); // its checkpoints were deleted
    }
    for (StageFingerprint stage : stages) {
      if (provisional || !fingerprints.kinds().contains(stage.kind())) {
        begun.add(stage);
      }
      StageFingerprint earlier = fingerprints.read(stage.kind()).orElse(null);
      if (provisional || earlier == null) {
        fingerprints.write(stage);
      } else if (!earlier.notes().equals(stage.notes())) {
        fingerprints.write(stage.withBackendOf(earlier));
      }
    }
  }

  private List<String> conflicts(Fingerprints fingerprints) {
    List<String> conflicts = fingerprints.conflicts(stages, terms.anyBackend());
    return !conflicts.isEmpty()
        ? conflicts
        : files.tables().stream()
            .map(ResultTable::fileName)
            .filter(files::wrote)
            .filter(name ->
                fingerprints.kinds().stream().noneMatch(kind -> kind.mayWrite(name))
                    && !isBorrowed(name))
            .filter(name ->
                terms.inputs().stream()
                    .noneMatch(input -> Folders.isSame(folder.resolve(name), input)))
            .limit(1)
            .map(name -> "nothing records how its " + name + " was made")
            .toList();
  }

  private boolean buildsOnEarlier() {
    return stages.getFirst().kind() == ResultKind.STABILITY;
  }

  /** Whether a file is of the stage that this run builds on. */
  private boolean isBorrowed(String name) {
    return buildsOnEarlier() && ResultKind.DETECT.mayWrite(name);
  }

  /** The fingerprints go last, so that a run that is killed here clears the folder again. */
  private void clear(Fingerprints fingerprints) {
    // Figures that show the dynamical limits go with them, but the record still tells of detect.
    Predicate<String> stale =
        name -> ResultKind.STABILITY.mayWrite(name) && !name.equals(ResultNames.RECORD);
    files.delete(
        name -> !name.equals(ResultNames.SYSTEM) && (!isBorrowed(name) || stale.test(name)),
        terms.inputs());
    Folders.list(directory, ShardLog.MARKS).forEach(Folders::delete);
    fingerprints.kinds().stream()
        .filter(kind -> kind != ResultKind.DETECT || !buildsOnEarlier())
        .forEach(fingerprints::remove);
  }

  /** What a killed run left of the files that it was writing. */
  private void deletePartialFiles() {
    for (Path place : List.of(folder, directory)) {
      for (Path file : Folders.list(place, PARTIAL_FILE.pattern())) {
        String name = PARTIAL_FILE.matcher(Folders.name(file)).replaceFirst("$1");
        if (name.equals(OwnFiles.LIST)
            || name.matches(ShardLog.FILES)
            || Stream.of(ResultKind.values())
                .anyMatch(kind ->
                    kind.mayWrite(name) || name.matches(kind.label() + "\\.\\w{16}\\.json"))) {
          Folders.delete(file);
        }
      }
    }
  }

  @Override
  public void close() {
    lock.close();
  }
}

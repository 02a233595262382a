package org.ardent.cli.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a folder's results were made with: a file for each stage. */
public final class Fingerprints {
  private final Path directory;
  private final Map<ResultKind, Path> files = new EnumMap<>(ResultKind.class);

  public Fingerprints(Path folder) {
    directory = folder.resolve(ResultNames.CHECKPOINTS);
    for (ResultKind kind : ResultKind.values()) {
      Folders.list(directory, kind.label() + "\\.[0-9a-f]{16}\\.json")
          .forEach(file -> files.put(kind, file));
    }
  }

  /** The stages that have been begun, in their order. */
  public List<ResultKind> kinds() {
    return List.copyOf(files.keySet());
  }

  /** Empty if there is none, or if it is damaged. */
  public Optional<StageFingerprint> read(ResultKind kind) {
    return Optional.ofNullable(files.get(kind))
        .flatMap(file ->
            JsonFiles.read(file, json -> StageFingerprint.read(kind, json), "options", "inputs"));
  }

  /** The backend that began these very stages, if any did. */
  public Optional<String> backendOf(List<StageFingerprint> stages) {
    return conflicts(stages, true).isEmpty()
        ? stages.reversed().stream()
            .flatMap(stage -> read(stage.kind()).stream())
            .findFirst()
            .map(earlier -> earlier.options().get(StageFingerprint.BACKEND))
        : Optional.empty();
  }

  /** What keeps these stages from going on in the folder, in words. */
  List<String> conflicts(List<StageFingerprint> stages, boolean anyBackend) {
    List<String> conflicts = new ArrayList<>();
    Set<ResultKind> family = stages.getFirst().kind().family();
    files.keySet().stream()
        .filter(kind -> !family.contains(kind))
        .findFirst()
        .ifPresent(kind -> conflicts.add("it holds the results of the " + kind.label() + " stage"));
    for (StageFingerprint stage : stages) {
      Path stored = files.get(stage.kind());
      if (stored != null && !Folders.name(stored).equals(stage.fileName())) {
        conflicts.addAll(
            read(stage.kind())
                .map(earlier ->
                    (anyBackend ? stage.withBackendOf(earlier) : stage).changesFrom(earlier))
                .orElse(List.of(stored + " is damaged, and was not for this job")));
      }
    }
    return conflicts.stream().distinct().toList();
  }

  void write(StageFingerprint stage) {
    Path file = files.computeIfAbsent(stage.kind(), _ -> directory.resolve(stage.fileName()));
    JsonFiles.write(file, stage.json());
  }

  void remove(ResultKind kind) {
    Optional.ofNullable(files.remove(kind)).ifPresent(Folders::delete);
  }
}

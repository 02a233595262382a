package org.ardent.cli.commands.star;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ardent.cli.commands.Console;
import org.ardent.cli.commands.StageOptions;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.InjectionOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.Preset;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.options.RvOptions;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.Fingerprints;
import org.ardent.cli.results.FolderLease;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.Rules;
import org.ardent.cli.results.RunRecord;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.periodogram.PeriodRange;
import org.jspecify.annotations.Nullable;

/**
 * The detection stage that left its limits in a folder. They hold only if its command, typed again
 * today, would have the same fingerprint.
 */
final class EarlierDetection {
  private static final List<Option<?>> OPTIONS = Option.all(DataOptions.ALL, DetectionOptions.ALL);
  private static final String TYPED = "the typed options";
  private static final String REMEDY =
      "Run 'ardent detect --overwrite' first or, to keep these limits, give their table as --limits with another --out";

  private final Path folder;
  private final @Nullable StageFingerprint stored;

  /** What was typed then, over the system file as it is now. */
  private final OptionValues repeated;

  EarlierDetection(Path folder, SystemFile file) {
    this.folder = folder;
    stored = new Fingerprints(folder).read(ResultKind.DETECT).orElse(null);
    if (stored != null) {
      FolderLease.refuse(folder, stored.versionChanges(), REMEDY);
    }
    repeated =
        OptionValues.of(OPTIONS, stored == null ? Map.of() : typed(stored, file))
            .over(file, _ -> {});
  }

  /** Notes what was typed for a detection stage. */
  static StageFingerprint noting(OptionValues options, StageFingerprint stage) {
    Map<String, List<String>> typed = new TreeMap<>(options.typed());
    typed.keySet().retainAll(OPTIONS.stream().map(Option::name).toList());
    typed.computeIfPresent(
        DataOptions.RV.name(),
        (_, files) ->
            files.stream().map(file -> Path.of(file).toAbsolutePath().toString()).toList());
    return stage.withNote(TYPED, new Gson().toJson(typed));
  }

  /** Without the note, an option counts as typed unless the system file sets it. */
  private static Map<String, List<String>> typed(StageFingerprint stage, SystemFile file) {
    Map<String, List<String>> typed = new TreeMap<>();
    if (stage.notes().containsKey(TYPED)) {
      typed.putAll(
          new Gson()
              .fromJson(stage.notes().get(TYPED), new TypeToken<Map<String, List<String>>>() {}));
    } else {
      stage.recordedOptions().forEach((name, value) -> typed.put(name, List.of(value)));
      typed.keySet().removeAll(file.options().keySet());
    }
    // Files that have moved, or were pipes, give way to those that are named now.
    typed.computeIfPresent(
        DataOptions.RV.name(),
        (_, files) -> files.stream().map(Path::of).allMatch(Files::isRegularFile) ? files : null);
    return typed;
  }

  /** These options, which read and fit the velocities as this stage did. */
  OptionValues reading(OptionValues options) {
    return options.taking(
        Option.all(Preset.OPTION, DataOptions.RV, RvOptions.ALL, DetectionOptions.SEARCH),
        repeated);
  }

  /** What counted as a significant peak in this stage. */
  DetectionSettings search(PeriodRange periods) {
    return DetectionOptions.settings(repeated, periods);
  }

  /** Refuses limits that rest on anything else than today's inputs, options and rules. */
  void requireCurrent(StarInput input, Console console) {
    if (stored != null) {
      // A range that followed from the star stays, whatever is learnt of the star since.
      boolean open =
          RangeOptions.stated(repeated).isEmpty()
              && (input.velocities() == null || !RangeOptions.isAuto(repeated));
      OptionValues options =
          input.forDetection(
              open
                  ? repeated.with(
                      RangeOptions.PERIODS,
                      stored.recordedOptions().getOrDefault(RangeOptions.PERIODS.name(), ""))
                  : repeated);
      // The plane of the injections bears on the dynamics alone.
      StageFingerprint stage =
          StageOptions.fingerprint(ResultKind.DETECT, options)
              .withOptionOf(stored, "--" + InjectionOptions.PLANE.name());
      FolderLease.refuse(
          folder, StarFingerprints.redetected(stored, stage, input).changesFrom(stored), REMEDY);
    } else if (new OwnFiles(folder).tables().contains(ResultTable.INJECTIONS)) {
      FolderLease.refuse(folder, changesFromRecord(input.file()), REMEDY);
    } else {
      return; // the table is the user's own
    }
    if (input.velocities() == null) {
      console.warn(
          "The velocities are not at hand, so nothing shows that the limits in "
              + folder
              + " are still theirs.");
    }
  }

  /** Once the checkpoints are gone, only the record knows the inputs, and it knows whole files. */
  private List<String> changesFromRecord(SystemFile file) {
    Set<String> recorded = RunRecord.inputChecksumsIn(folder);
    if (recorded.isEmpty()) {
      return List.of("nothing records how its limits were made");
    }
    List<String> changes = new ArrayList<>();
    ResultFolder results = ResultFolder.open(folder);
    if (!results.follows(Rules.DETECTION)) {
      changes.add("the rules of the detection stage are not those of this version of ARDENT");
    }
    if (results.star().massSun() != file.star().massSun()) {
      changes.add("the star's mass changed");
    }
    Stream.concat(Stream.of(file.path()), file.data().rv().stream())
        .filter(path -> Files.isRegularFile(path) && !recorded.contains(Digest.ofFile(path)))
        .forEach(path -> changes.add(path + " is not a file that detect read"));
    return changes;
  }
}

package org.ardent.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.InjectionOptions;
import org.ardent.cli.options.MapOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.Preset;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.cli.results.Fingerprints;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.StageFingerprint;

/** Which options decide each kind of result, and so identify it in a folder. */
public final class StageOptions {
  private StageOptions() {}

  /** A stage's fingerprint so far: the values of its options. Files count by what they hold. */
  public static StageFingerprint fingerprint(ResultKind kind, OptionValues choices) {
    StageFingerprint stage = StageFingerprint.of(kind, choices.resolved(of(kind, choices)));
    return kind == ResultKind.DETECT || kind == ResultKind.FIT ? withModel(stage, choices) : stage;
  }

  /** Adds the one thing that a preset decides and no other option does. */
  public static StageFingerprint withModel(StageFingerprint stage, OptionValues choices) {
    return stage.withOption(
        "the model of the velocities",
        Preset.takesDataAsGiven(choices) ? "a preset's" : "the default");
  }

  /** Every option of the command that can change a result. */
  public static List<Option<?>> ofCommand(OptionValues choices) {
    return choices.accepted().stream()
        .filter(option ->
            !option.isPath()
                && !RunOptions.ALL.contains(option)
                && !option.equals(RunOptions.SHARD)
                && !option.equals(RunOptions.ESTIMATE)
                && !option.equals(RunOptions.RECOVERIES)
                && !option.equals(RunOptions.STARS_AT_ONCE)
                && !option.equals(Preset.OPTION))
        .toList();
  }

  /** The call as it goes on in a folder: a merge takes the settings that the shards recorded. */
  public static Invocation continuing(Invocation call, Path folder, ResultKind... kinds) {
    if (!call.merging()) {
      return call;
    }
    var recorded = new Fingerprints(folder);
    OptionValues choices = call.options();
    for (StageFingerprint stage :
        Stream.of(kinds).flatMap(kind -> recorded.read(kind).stream()).toList()) {
      choices = choices.pinned(of(stage.kind(), choices), stage.recordedOptions());
    }
    return call.with(choices);
  }

  private static List<Option<?>> of(ResultKind kind, OptionValues choices) {
    List<Option<?>> options =
        switch (kind) {
          case DETECT -> Option.all(DataOptions.ALL, DetectionOptions.ALL);
          case STABILITY, GIVEN_LIMITS ->
              Option.all(RangeOptions.ALL, InjectionOptions.ALL, StabilityOptions.ALL);
          case MAP -> MapOptions.ALL;
          default -> ofCommand(choices);
        };
    return options.stream()
        .filter(option -> !option.isPath() && !option.equals(Preset.OPTION))
        .toList();
  }
}

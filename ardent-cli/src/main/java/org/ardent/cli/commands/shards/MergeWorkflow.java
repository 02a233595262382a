package org.ardent.cli.commands.shards;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.commands.calibrate.CalibrateWorkflow;
import org.ardent.cli.commands.star.RunWorkflow;
import org.ardent.cli.commands.star.StabilityWorkflow;
import org.ardent.cli.commands.survey.SurveyWorkflow;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.results.ShardLog;
import org.ardent.core.BadInputException;

/**
 * {@code ardent merge DIR}. It runs the shards' command undivided, under the settings that they
 * recorded. What they did is then found among the checkpoints, and only what needs them all is
 * left.
 */
public final class MergeWorkflow implements Workflow {
  private static final Map<String, Supplier<Workflow>> DIVISIBLE =
      Map.of(
          "run",
          RunWorkflow::new,
          "stability",
          StabilityWorkflow::new,
          "calibrate",
          CalibrateWorkflow::new,
          "survey",
          SurveyWorkflow::new);

  @Override
  public List<Option<?>> options() {
    return Option.all(
        RunOptions.BACKEND.describedAs(
            "NAME", "The backend for what is left to do. Default: that of the shards."),
        RunOptions.THREADS,
        RunOptions.DEVICE,
        RunOptions.NO_PLOTS,
        RunOptions.QUIET);
  }

  @Override
  public void validate(OptionValues options) {
    var _ = RunOptions.backend(options);
  }

  @Override
  public int run(Invocation call) {
    Path folder = call.files().getFirst();
    List<String> words = new ShardLog(folder).completedCommand();
    Supplier<Workflow> named = DIVISIBLE.get(words.getFirst());
    int end = words.indexOf("--");
    if (named == null
        || end < 0
        || !words.subList(1, end).stream().allMatch(word -> word.matches("(?s)--[a-z-]+=.*"))) {
      throw new BadInputException(
          folder + ": the shards' records are damaged; run their command without --shard");
    }
    List<Path> files = words.stream().skip(end + 1L).map(Path::of).toList();
    files.stream()
        .filter(Files::notExists)
        .findFirst()
        .ifPresent(file -> {
          throw new BadInputException(
              file
                  + ": the shards read this file, which is no longer there; if it has moved, run their command with its new path and without --shard");
        });
    Map<String, List<String>> typed = new LinkedHashMap<>();
    for (String word : words.subList(1, end)) {
      String[] sides = word.substring(2).split("=", 2);
      typed.computeIfAbsent(sides[0], _ -> new ArrayList<>()).add(sides[1]);
    }
    typed.putAll(call.options().typed());
    typed.put(RunOptions.OUT.name(), List.of(folder.toString()));
    Workflow workflow = named.get();
    // Whatever a system file says, a merge is undivided and replaces nothing.
    OptionValues options =
        OptionValues.of(workflow.options(), typed)
            .pinned(List.of(RunOptions.SHARD, RunOptions.OVERWRITE), Map.of());
    return workflow.run(
        new Invocation(words.getFirst(), options, files, call.out(), call.err(), true));
  }
}

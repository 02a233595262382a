package org.ardent.cli.options;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.cli.input.system.Suggestions;

/**
 * The options of all commands together. A system file may set any, for the commands that take it.
 */
public final class AllOptions {
  private AllOptions() {}

  /** Their names, without the leading dashes. */
  public static Set<String> names() {
    return Option.all(
            DataOptions.ALL,
            DetectionOptions.ALL,
            StabilityOptions.ALL,
            MapOptions.ALL,
            MapOptions.MAP,
            RunOptions.ALL,
            RunOptions.SHARD,
            RunOptions.ESTIMATE,
            RunOptions.RECOVERIES,
            RunOptions.STARS_AT_ONCE,
            SingleFigureOptions.ALL,
            CommandOptions.ALL,
            OccurrenceOptions.ALL,
            SlurmOptions.ALL)
        .stream()
        .flatMap(option -> Stream.concat(Stream.of(option), option.negation().stream()))
        .map(Option::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  static void requireKnown(String name) {
    if (!names().contains(name)) {
      throw Suggestions.unknown(
          "key in [options]",
          name.replace('-', '_'),
          names().stream().map(other -> other.replace('-', '_')).toList());
    }
  }
}

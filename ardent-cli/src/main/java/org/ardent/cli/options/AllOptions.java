package org.ardent.cli.options;

import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.cli.input.system.Suggestions;

/**
 * The options of all commands together. A system file may set any, for the commands that take it.
 * The commands come later in the order of the packages, so they provide this as a service.
 */
public interface AllOptions {
  Stream<Option<?>> options();

  /** Their names, without the leading dashes. */
  static Set<String> names() {
    return ServiceLoader.load(AllOptions.class, AllOptions.class.getClassLoader())
        .findFirst()
        .orElseThrow()
        .options()
        .flatMap(option -> Stream.concat(Stream.of(option), option.negation().stream()))
        .map(Option::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Refuses a key of a system file's {@code [options]} that no command takes. */
  static void requireKnown(String name) {
    Set<String> names = names();
    if (!names.contains(name)) {
      throw Suggestions.unknown(
          "key in [options]",
          name.replace('-', '_'),
          names.stream().map(other -> other.replace('-', '_')).toList());
    }
  }
}

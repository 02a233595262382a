package org.ardent.cli.options;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.cli.input.system.OptionValue;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.BadInputException;

/**
 * The values of one command's options. It is immutable. What was typed comes first, then what is
 * pinned to a result folder's record, then a system file's {@code [options]}, and last the
 * defaults. A preset comes just after whatever names it.
 */
public final class OptionValues {
  /** Options that say one thing in different ways. Typing one overrides all those in a file. */
  private static final List<Set<String>> ALTERNATIVES =
      List.of(Set.of("orbits", "days", "years"), Set.of("steps-per-orbit", "step-years"));

  private final List<Option<?>> accepted;
  private final Map<String, List<String>> typed;
  private final Map<String, List<String>> values;

  /** The options that a system file has no say in, whether or not they are set. */
  private final Set<String> closed;

  private OptionValues(
      List<Option<?>> accepted,
      Map<String, List<String>> typed,
      Map<String, List<String>> values,
      Set<String> closed) {
    this.accepted = accepted;
    this.typed = typed;
    this.values = values;
    this.closed = closed;
  }

  /** A command's options, and the text that was typed for some, by their names. */
  public static OptionValues of(List<Option<?>> accepted, Map<String, List<String>> words) {
    Map<String, List<String>> typed = new LinkedHashMap<>(words);
    for (Option<?> option : accepted) {
      option
          .negation()
          .filter(no -> typed.containsKey(no.name()))
          .ifPresent(no -> {
            if (typed.put(
                    option.name(),
                    List.of(
                        opposite(no, Objects.requireNonNull(typed.remove(no.name())).getFirst())))
                != null) {
              throw bothOf(option);
            }
          });
    }
    Set<String> closed = new HashSet<>(typed.keySet());
    ALTERNATIVES.stream()
        .filter(group -> group.stream().anyMatch(typed::containsKey))
        .forEach(closed::addAll);
    var choices = new OptionValues(accepted, typed, Map.copyOf(typed), closed);
    var _ = choices.resolved(); // refuses a value of the wrong form
    choices.find(Preset.OPTION).ifPresent(preset -> closed.addAll(preset.options().keySet()));
    return choices.withPreset();
  }

  private static String opposite(Option<Boolean> negation, String text) {
    return String.valueOf(!negation.read(text));
  }

  private static BadInputException bothOf(Option<?> flag) {
    return new BadInputException(
        "--" + flag.name() + " and --no-" + flag.name() + " say opposite things; give only one");
  }

  /** These options under a preset, which sets the options that have no value of their own. */
  public OptionValues under(Preset preset) {
    return with(Preset.OPTION, preset).withPreset();
  }

  private OptionValues withPreset() {
    Map<String, List<String>> more = new HashMap<>(values);
    find(Preset.OPTION)
        .ifPresent(preset ->
            preset.options().forEach((name, text) -> more.putIfAbsent(name, List.of(text))));
    return new OptionValues(accepted, typed, more, closed);
  }

  /** The value of an option that has a default. */
  public <T> T get(Option<T> option) {
    return find(option).orElseThrow();
  }

  public <T> Optional<T> find(Option<T> option) {
    return all(option).stream().findFirst();
  }

  /** The values of an option that may be repeated. */
  public <T> List<T> all(Option<T> option) {
    return texts(option).stream().map(option::read).toList();
  }

  public boolean wasTyped(Option<?> option) {
    return typed.containsKey(option.name());
  }

  /** Whether the option has a value from anywhere but its default. */
  public boolean isGiven(Option<?> option) {
    return values.containsKey(option.name());
  }

  public List<Option<?>> accepted() {
    return accepted;
  }

  /** What was typed, by the options' names and in their order. */
  public Map<String, List<String>> typed() {
    return Collections.unmodifiableMap(typed);
  }

  /** These options with one option set, as when the data have settled what {@code auto} means. */
  public <T> OptionValues with(Option<T> option, T value) {
    return with(option.name(), option.syntax().writer().apply(value));
  }

  private OptionValues with(String name, String text) {
    Map<String, List<String>> more = new HashMap<>(values);
    more.put(name, List.of(text));
    return new OptionValues(accepted, typed, more, closed);
  }

  /**
   * These options, but these options stand as a folder recorded them, unless they were typed.
   *
   * @param recorded values by the options' names; one that is absent keeps its default
   */
  public OptionValues pinned(List<Option<?>> options, Map<String, String> recorded) {
    Map<String, List<String>> changed = new HashMap<>(values);
    Set<String> more = new HashSet<>(closed);
    for (Option<?> option : options) {
      if (more.add(option.name())) {
        changed.compute(
            option.name(),
            (name, _) -> recorded.containsKey(name) ? List.of(recorded.get(name)) : null);
      }
    }
    return new OptionValues(accepted, typed, changed, more);
  }

  /** These options, but these options stand as in others, unless they were typed. */
  public OptionValues taking(List<Option<?>> options, OptionValues others) {
    Map<String, List<String>> changed = new HashMap<>(values);
    options.stream()
        .map(Option::name)
        .filter(name -> !closed.contains(name))
        .forEach(name -> changed.compute(name, (_, _) -> others.values.get(name)));
    return new OptionValues(accepted, typed, changed, closed);
  }

  /**
   * These options with a system file's options laid under them.
   *
   * @param validate checks the choices. It runs after each of the file's options, so that a fault
   *     can be given its line.
   */
  public OptionValues over(SystemFile file, Consumer<OptionValues> validate) {
    OptionValues choices = this;
    validate.accept(choices);
    for (Map.Entry<String, OptionValue> entry : file.options().entrySet()) {
      String name = entry.getKey();
      String text = entry.getValue().text();
      try {
        Option<?> option =
            accepted.stream().filter(o -> o.name().equals(name)).findFirst().orElse(null);
        Option<?> negated =
            accepted.stream()
                .filter(o -> o.negation().filter(no -> no.name().equals(name)).isPresent())
                .findFirst()
                .orElse(null);
        if (negated != null && !closed.contains(negated.name())) {
          if (file.options().containsKey(negated.name())) {
            throw bothOf(negated);
          }
          choices = choices.with(negated.name(), opposite(negated.negation().orElseThrow(), text));
        } else if (option == null) {
          AllOptions.requireKnown(name);
        } else if (!closed.contains(name)) {
          String value = option.normal(text);
          choices =
              choices.with(
                  name, option.isPath() ? file.path().resolveSibling(value).toString() : value);
          validate.accept(choices);
        }
      } catch (BadInputException e) {
        throw e.at(entry.getValue().place());
      }
    }
    return choices.withPreset();
  }

  /** Every option that has a value, as it would be typed, by its name. */
  public SortedMap<String, String> resolved() {
    return resolved(accepted);
  }

  /** Some of the options with their values, as they are recorded. */
  public SortedMap<String, String> resolved(List<Option<?>> options) {
    SortedMap<String, String> resolved = new TreeMap<>();
    for (Option<?> option : options) {
      resolved.put(
          option.name(),
          texts(option).stream().map(option::normal).collect(Collectors.joining(",")));
    }
    resolved.values().removeIf(String::isEmpty);
    return resolved;
  }

  private List<String> texts(Option<?> option) {
    return values.getOrDefault(option.name(), Stream.ofNullable(option.byDefault()).toList());
  }
}

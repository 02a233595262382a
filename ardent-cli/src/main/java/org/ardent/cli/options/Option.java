package org.ardent.cli.options;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * One option. Commands that take an option of the same name mean the same by it.
 *
 * @param name without the leading dashes
 * @param label stands for the value in the help; empty for a flag
 * @param byDefault the value as it would be typed, or null if the option is then not set
 * @param opposite for a flag that has a {@code --no-} form, the help of that
 */
public record Option<T>(
    String name,
    String label,
    Syntax<T> syntax,
    @Nullable String byDefault,
    String description,
    boolean repeats,
    @Nullable String opposite) {
  /** An option that is not set unless it is given. */
  public static <T> Option<T> of(String name, String label, Syntax<T> syntax, String description) {
    return new Option<>(name, label, syntax, null, description, false, null);
  }

  /** An option without a value, which is off unless it is given. */
  public static Option<Boolean> flag(String name, String description) {
    return of(name, "", Syntax.FLAG, description).orElse(false);
  }

  /** This option with a default, which takes the place of any <code>{}</code> in its help. */
  public Option<T> orElse(T value) {
    String text = syntax.writer().apply(value);
    return new Option<>(
        name, label, syntax, text, description.replace("{}", text), repeats, opposite);
  }

  /** This option, which may be given several times. */
  public Option<T> repeated() {
    return new Option<>(name, label, syntax, byDefault, description, true, opposite);
  }

  /** This option with another text in the help. */
  public Option<T> describedAs(String otherLabel, String other) {
    return new Option<>(name, otherLabel, syntax, byDefault, other, repeats, opposite);
  }

  /** This flag, which {@code --no-} before its name turns off. */
  public Option<T> withOpposite(String help) {
    return new Option<>(name, label, syntax, byDefault, description, repeats, help);
  }

  /** The flag that turns this one off, if there is one. */
  public Optional<Option<Boolean>> negation() {
    return Optional.ofNullable(opposite).map(help -> flag("no-" + name, help));
  }

  /** The fault of a value that does not have the form that it must. */
  public BadInputException refusal(String text, String form) {
    return Syntax.refusal(name, text, form);
  }

  public boolean isFlag() {
    return label.isEmpty();
  }

  public boolean isPath() {
    return syntax.equals(Syntax.PATH);
  }

  T read(String text) {
    return syntax.read(name, text);
  }

  /** A value in the one form that is recorded. */
  String normal(String text) {
    return syntax.writer().apply(read(text));
  }

  /** Options and lists of options as one list. */
  public static List<Option<?>> all(Object... parts) {
    return Arrays.stream(parts)
        .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
        .<Option<?>>map(Option.class::cast)
        .toList();
  }
}

package org.ardent.cli.options;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Words;

/**
 * How an option's value is read from text, and written in the one form that is recorded.
 *
 * @param form what the text must be, for a message
 * @param reader throws {@link IllegalArgumentException} or {@link ArithmeticException} for other
 *     text
 * @param words the values that are allowed, if they are few
 */
public record Syntax<T>(
    String form, Function<String, T> reader, Function<T, String> writer, List<String> words) {
  public static final Syntax<Boolean> FLAG =
      new Syntax<>("true or false", Syntax::truth, String::valueOf, List.of());
  public static final Syntax<String> TEXT =
      new Syntax<>("text", text -> text, text -> text, List.of());
  public static final Syntax<Path> PATH =
      new Syntax<>("a path", Path::of, Path::toString, List.of());
  public static final Syntax<Double> NUMBER =
      new Syntax<>("a number", text -> decimal(text).doubleValue(), Numbers::exact, List.of());

  /** A whole number may be written as {@code 1e4}. */
  public static final Syntax<Integer> COUNT =
      new Syntax<>(
          "a whole number, up to " + Integer.MAX_VALUE,
          text -> decimal(text).intValueExact(),
          String::valueOf,
          List.of());

  public static final Syntax<Long> LARGE_COUNT =
      new Syntax<>(
          "a whole number, under 9e18",
          text -> decimal(text).longValueExact(),
          String::valueOf,
          List.of());

  /** One of an enum's constants, by its name in any case and with - for _. */
  public static <E extends Enum<E>> Syntax<E> choice(Class<E> type) {
    return choice(List.of(type.getEnumConstants()), Words::of);
  }

  /** One of some values, by its word. */
  public static <T> Syntax<T> choice(List<T> values, Function<T, String> word) {
    List<String> words = values.stream().map(word).toList();
    return new Syntax<>(
        "one of " + String.join(", ", words),
        text ->
            values.stream()
                .filter(value -> word.apply(value).equalsIgnoreCase(text.replace('_', '-')))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new),
        word,
        words);
  }

  /** Reads a value of the option with this name. */
  public T read(String name, String text) {
    try {
      return reader.apply(text);
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw refusal(name, text, form);
    }
  }

  /**
   * Numbers with commas between them.
   *
   * @param count how many there must be, or 0 for any number
   * @param form what the option takes, for the message
   */
  public static double[] numbers(Option<String> option, String text, int count, String form) {
    return new Syntax<double[]>(
            form,
            all -> {
              double[] numbers =
                  Arrays.stream(all.split(",", -1))
                      .mapToDouble(item -> decimal(item).doubleValue())
                      .toArray();
              if (count != 0 && numbers.length != count) {
                throw new IllegalArgumentException();
              }
              return numbers;
            },
            Arrays::toString,
            List.of())
        .read(option.name(), text);
  }

  private static BigDecimal decimal(String text) {
    return new BigDecimal(text.strip());
  }

  private static boolean truth(String text) {
    if (!text.matches("(?i)true|false")) {
      throw new IllegalArgumentException();
    }
    return Boolean.parseBoolean(text);
  }

  static BadInputException refusal(String name, String text, String form) {
    return new BadInputException("--" + name + " is '" + text + "' but must be " + form);
  }
}

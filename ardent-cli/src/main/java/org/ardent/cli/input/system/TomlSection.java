package org.ardent.cli.input.system;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML table whose values are read by type, with faults that carry {@code file:line}. */
record TomlSection(Path file, TomlTable table, String place) implements NoiseKeys.Source {
  @Override
  public boolean has(String key) {
    return get(key) != null;
  }

  @Override
  public String word(String key) {
    return text(key, "");
  }

  @Override
  public Map<String, Double> byInstrument(String key) {
    Map<String, Double> values = new HashMap<>();
    if (get(key) instanceof TomlTable inner) {
      var section = new TomlSection(file, inner, place(key));
      section.keys().forEach(name -> values.put(name, section.number(name)));
    }
    return values;
  }

  @Override
  public BadInputException at(String key, BadInputException fault) {
    return fault.at(place(key));
  }

  Set<String> keys() {
    return table.keySet();
  }

  @Nullable Object get(String key) {
    return table.get(List.of(key));
  }

  String place(String key) {
    TomlPosition position = table.inputPositionOf(List.of(key));
    return position == null ? place : file + ":" + position.line();
  }

  void allowOnly(String what, Collection<String> known) {
    for (String key : keys()) {
      if (key.equals("epoch_days") && !known.contains(key)) {
        throw new BadInputException("epoch_days belongs at the top, above the first [table]")
            .at(place(key));
      }
      if (!known.contains(key)) {
        throw Suggestions.unknown(what, key, known).at(place(key));
      }
    }
  }

  /** Builds something from this table, and puts a fault at the key that its message starts with. */
  <T> T checked(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (BadInputException e) {
      throw e.at(place(String.valueOf(e.getMessage()).split(" ", 2)[0]));
    }
  }

  @Nullable Double optionalNumber(String key) {
    return get(key) == null ? null : number(key);
  }

  @Override
  public double number(String key) {
    return as(Number.class, key, get(key), "a number, without quotes").doubleValue();
  }

  String text(String key, String otherwise) {
    return get(key) == null ? otherwise : as(String.class, key, get(key), "text in quotes");
  }

  /** The file that a key names. */
  Path path(String key, String name) {
    try {
      if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
        throw new InvalidPathException(name, "blank, or with control characters");
      }
      return DataSection.resolve(file, name);
    } catch (InvalidPathException e) {
      throw new BadInputException(
              key
                  + " is "
                  + SystemFileWriter.quoted(name)
                  + ", not a path; separate folders with /",
              e)
          .at(place(key));
    }
  }

  /** A name, which may also be a whole number. */
  String name() {
    return get("name") instanceof Long number ? number.toString() : text("name", "");
  }

  boolean flag(String key) {
    return get(key) != null && as(Boolean.class, key, get(key), "true or false");
  }

  /** One text or a list of them. */
  @Override
  public List<String> texts(String key) {
    return items(key).stream()
        .map(item -> as(String.class, key, item, "text in quotes, or a list of such"))
        .toList();
  }

  /** A value or a list of values as they would be typed on the command line. */
  String commandLineText(String key) {
    List<String> words = new ArrayList<>();
    for (Object item : items(key)) {
      if (item instanceof TomlTable || item instanceof TomlArray) {
        throw wrongType(key, item, "a number, text, true, false or a flat list");
      }
      words.add(item instanceof Double number ? Numbers.exact(number) : item.toString());
    }
    return String.join(",", words);
  }

  @Nullable TomlSection section(String key) {
    return get(key) == null
        ? null
        : new TomlSection(
            file, as(TomlTable.class, key, get(key), "a table: [" + key + "]"), place(key));
  }

  List<TomlSection> sections(String key) {
    List<TomlSection> sections = new ArrayList<>();
    if (get(key) != null) {
      String expected = "a list of tables, each headed [[" + key + "]]";
      TomlArray array = as(TomlArray.class, key, get(key), expected);
      for (int i = 0; i < array.size(); i++) {
        TomlTable item = as(TomlTable.class, key, array.get(i), expected);
        int line = Objects.requireNonNull(array.inputPositionOf(i)).line();
        sections.add(new TomlSection(file, item, file + ":" + line));
      }
    }
    return sections;
  }

  private List<Object> items(String key) {
    Object value = get(key);
    return value instanceof TomlArray list
        ? list.toList()
        : value == null ? List.of() : List.of(value);
  }

  private <T> T as(Class<T> type, String key, @Nullable Object value, String expected) {
    if (!type.isInstance(value)) {
      throw wrongType(key, value, expected);
    }
    return type.cast(value);
  }

  private BadInputException wrongType(String key, @Nullable Object value, String expected) {
    String found =
        switch (value) {
          case null -> "missing";
          case TomlTable _ -> "a table";
          case TomlArray _ -> "a list";
          case String text -> SystemFileWriter.quoted(text);
          default -> value.toString();
        };
    return new BadInputException(key + " is " + found + " but must be " + expected).at(place(key));
  }
}

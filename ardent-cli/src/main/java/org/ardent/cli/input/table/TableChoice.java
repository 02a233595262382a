package org.ardent.cli.input.table;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.core.BadInputException;

/**
 * Picks one of a file's tables: the one that the user named, else the only one with the most known
 * column names.
 *
 * @param wanted a table's name, its number from 1, or "" for no choice
 * @param hasOption whether the user could have given {@code --table} for this file
 */
record TableChoice(Predicate<Column> knownName, String wanted, boolean hasOption) {
  /** A time, a value and an error: further known names do not make a table likelier. */
  private static final int ENOUGH_NAMES = 3;

  private static final int MAX_LISTED = 20;

  /**
   * A table that need not have been read yet.
   *
   * @param name may be empty
   */
  record Candidate<T>(String name, List<Column> columns, Supplier<T> content) {}

  /**
   * The table that was picked.
   *
   * @param place which of several it is, or ""
   * @param warning about the choice, or ""
   */
  record Chosen<T>(T content, String place, String warning) {
    /** The table that was made of the content, saying how it was chosen. */
    Table mark(Table table) {
      Table placed = place.isEmpty() ? table : table.inFormat(table.format() + " " + place);
      return warning.isEmpty() ? placed : placed.warning(warning);
    }
  }

  /** The table of a format that holds only one. */
  Table only(Table table) {
    return alone(table).mark(table);
  }

  private <T> Chosen<T> alone(T content) {
    boolean fits = wanted.isEmpty() || wanted.equals("1");
    return new Chosen<>(
        content, "", fits ? "" : "the file holds only one table, so --table does not apply to it");
  }

  /** The table that is meant, of one or more. */
  <T> Chosen<T> among(Path file, List<Candidate<T>> all) {
    if (all.size() == 1 && all.getFirst().name().isEmpty()) {
      return alone(all.getFirst().content().get());
    }
    List<Integer> meant = wanted.isEmpty() ? likeliest(all) : named(all);
    if (meant.isEmpty()) {
      throw new BadInputException(
          "%s: no table is called '%s'; give --table with one of %s"
              .formatted(file, Cells.shown(wanted), listed(all, where(all, _ -> true))));
    }
    if (meant.size() > 1) {
      throw new BadInputException(
          "%s: %d tables in it could be meant: %s; %s"
              .formatted(file, meant.size(), listed(all, meant), remedy()));
    }
    List<Integer> competitors =
        where(all, this::isRival).stream().filter(i -> !meant.contains(i)).toList();
    return new Chosen<>(
        all.get(meant.getFirst()).content().get(),
        all.size() == 1 ? "" : listed(all, meant),
        competitors.isEmpty() || !wanted.isEmpty()
            ? ""
            : "table %s was read, and not %s; for another, %s"
                .formatted(listed(all, meant), listed(all, competitors), remedy()));
  }

  private List<Integer> likeliest(List<? extends Candidate<?>> all) {
    long most = all.stream().mapToLong(this::knownNames).max().orElseThrow();
    List<Integer> best = where(all, c -> knownNames(c) == most && !c.columns().isEmpty());
    return best.isEmpty() ? List.of(0) : best; // of empty tables, the first is refused as such
  }

  /** A name goes before a number, since a sheet may be called 2. */
  private List<Integer> named(List<? extends Candidate<?>> all) {
    List<Integer> byName = where(all, candidate -> candidate.name().equalsIgnoreCase(wanted));
    return byName.isEmpty()
        ? where(all, _ -> true).stream().filter(i -> wanted.equals("" + (i + 1))).toList()
        : byName;
  }

  /** Whether a table that was passed over might hold the same kind of data. */
  private boolean isRival(Candidate<?> other) {
    return knownNames(other) >= 2
        || (other.columns().size() >= 2
            && other.columns().stream().allMatch(column -> column.name().isEmpty()));
  }

  private long knownNames(Candidate<?> candidate) {
    return candidate.columns().stream().filter(knownName).limit(ENOUGH_NAMES).count();
  }

  private String remedy() {
    return hasOption
        ? "give --table NAME, or the table's number"
        : "save the one that you mean to a file of its own";
  }

  private static List<Integer> where(
      List<? extends Candidate<?>> all, Predicate<Candidate<?>> test) {
    return IntStream.range(0, all.size()).filter(i -> test.test(all.get(i))).boxed().toList();
  }

  private static String listed(List<? extends Candidate<?>> all, List<Integer> indices) {
    return indices.stream()
            .limit(MAX_LISTED)
            .map(i -> (i + 1) + (" '" + Cells.shown(all.get(i).name()) + "'").replace(" ''", ""))
            .collect(Collectors.joining(", "))
        + (indices.size() > MAX_LISTED ? ", ..." : "");
  }
}

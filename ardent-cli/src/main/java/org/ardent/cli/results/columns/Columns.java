package org.ardent.cli.results.columns;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The declaration of a CSV table.
 *
 * @param <T> the result that the table is made of
 * @param <R> one of its rows
 * @param fileName or, for a table that is only printed, the command that prints it
 * @param meaning a sentence for the manual
 * @param documented the columns as the manual lists them
 * @param actual the columns that one result has
 */
public record Columns<T, R>(
    String fileName,
    String meaning,
    Function<T, List<R>> rows,
    List<Column<T, R>> documented,
    Function<T, List<Column<T, R>>> actual) {
  /**
   * One column. The end of its name gives its unit.
   *
   * @param meaning for the manual, or "" if the meaning of the column before it covers both
   * @param cell a number, a truth value or a text, or an {@code Optional} of one
   */
  public record Column<T, R>(String name, String meaning, BiFunction<T, R, Object> cell) {}

  /** A table that has no columns yet. */
  public static <T, R> Columns<T, R> of(
      String fileName, String meaning, Function<T, List<R>> rows) {
    return new Columns<>(fileName, meaning, rows, List.of(), _ -> List.of());
  }

  /** A table whose result is just the list of its rows. */
  public static <R> Columns<List<R>, R> of(String fileName, String meaning) {
    return of(fileName, meaning, rows -> rows);
  }

  /** The rows of a result whose cells are found by their index. */
  static List<Integer> indices(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  /** A cell that is empty, rather than {@code nan}, where there is no value. */
  public static Object unlessNaN(double value) {
    return Double.isNaN(value) ? "" : value;
  }

  /** Adds a column whose cell follows from the row. */
  public Columns<T, R> add(String name, String meaning, Function<R, Object> cell) {
    return add(name, meaning, (_, row) -> cell.apply(row));
  }

  /** Adds a column whose cell needs the whole result too. */
  public Columns<T, R> add(String name, String meaning, BiFunction<T, R, Object> cell) {
    List<Column<T, R>> column = List.of(new Column<>(name, meaning, cell));
    return append(column, _ -> column);
  }

  /** Adds a column that shares the meaning of the one before it. */
  public Columns<T, R> and(String name, Function<R, Object> cell) {
    return add(name, "", cell);
  }

  public Columns<T, R> and(String name, BiFunction<T, R, Object> cell) {
    return add(name, "", cell);
  }

  /** Adds a group of columns for each of a result's keys. The manual shows those of the example. */
  Columns<T, R> forEach(
      Function<T, List<String>> keys,
      String example,
      BiFunction<Columns<T, R>, String, Columns<T, R>> group) {
    Function<String, List<Column<T, R>>> ofKey =
        key -> group.apply(of(fileName, meaning, rows), key).documented();
    return append(
        ofKey.apply(example),
        result -> keys.apply(result).stream().map(ofKey).flatMap(List::stream).toList());
  }

  /** Adds a group of columns that only some results have. */
  Columns<T, R> when(Predicate<T> present, UnaryOperator<Columns<T, R>> group) {
    List<Column<T, R>> columns = group.apply(of(fileName, meaning, rows)).documented();
    return append(columns, result -> present.test(result) ? columns : List.of());
  }

  /** The names of the documented columns. */
  public List<String> names() {
    return documented.stream().map(Column::name).toList();
  }

  private Columns<T, R> append(List<Column<T, R>> shown, Function<T, List<Column<T, R>>> more) {
    return new Columns<>(
        fileName,
        meaning,
        rows,
        Stream.concat(documented.stream(), shown.stream()).toList(),
        result ->
            Stream.concat(actual.apply(result).stream(), more.apply(result).stream()).toList());
  }
}

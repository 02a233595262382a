package org.ardent.cli.input.rv;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;
import org.ardent.core.BadInputException;

/** Which columns of a table hold what, counted from 0. {@link #NONE} marks one that is absent. */
record RvColumns(int time, int velocity, int error, int instrument) {
  static final int NONE = -1;

  /** By {@code --columns}, else by their names, else by their order. */
  static RvColumns choose(Table table, RvRequest request) {
    RvColumns found;
    if (!request.columns().isEmpty()) {
      found = requested(table, request);
    } else {
      found = named(table, request.literal());
      if (found.time == NONE
          || found.error == NONE
          || (found.velocity == NONE && !request.schedule())) {
        found = inOrder(table, request.schedule(), found);
      }
    }
    return request.schedule()
        ? new RvColumns(found.time, NONE, found.error, found.instrument)
        : found;
  }

  /** The column with a name, in any case and with or without its unit, or with a number from 1. */
  static int find(Table table, String name) {
    List<Integer> matches = matching(table, name);
    if (matches.size() != 1) {
      throw table.fault(
          (matches.size() > 1 ? "several columns are called '" : "there is no column '")
              + name
              + "'; give a name or a number of these: "
              + table.names());
    }
    return matches.getFirst();
  }

  /** All the columns that a name or a number could mean. */
  static List<Integer> matching(Table table, String name) {
    List<Integer> exact = table.columnsWhere(i -> table.column(i).name().equals(name));
    if (name.isEmpty() || !exact.isEmpty()) {
      return name.isEmpty() ? List.of() : exact;
    } else if (name.matches("[1-9]\\d{0,3}")
        && Integer.parseInt(name) <= table.numbering().size()) {
      return List.of(table.numbering().get(Integer.parseInt(name) - 1));
    }
    return table.columnsWhere(i -> table.column(i).key().equals(Column.named(name).key()));
  }

  /** Whether a column is the time, the velocity or the error. */
  boolean holdsNumbersAt(int column) {
    return column == time || column == velocity || column == error;
  }

  /** The value of {@code --columns} for these columns, with another as the instrument. */
  String typed(Table table, int otherInstrument) {
    return IntStream.of(time, velocity, error, otherInstrument)
        .mapToObj(column -> column == NONE ? "-" : Labels.typed(table, column))
        .collect(Collectors.joining(","));
  }

  /** Which column holds what, in words. */
  String describe(Table table) {
    return "time from "
        + table.title(time)
        + (velocity == NONE ? "" : ", velocity from " + table.title(velocity))
        + (", error from " + table.title(error))
        + (instrument == NONE ? "" : ", instrument from " + table.title(instrument));
  }

  /** The instrument's column, and those after it into which spaces cut a name like "HARPS N". */
  List<Integer> labelColumns(Table table) {
    if (instrument == NONE) {
      return List.of();
    }
    return all(table)
        .skip(instrument)
        .takeWhile(
            i -> i == instrument || (table.column(i).name().isEmpty() && holdsLabels(table, i)))
        .boxed()
        .toList();
  }

  private static RvColumns requested(Table table, RvRequest request) {
    List<Integer> given = new ArrayList<>();
    request.columns().forEach(name -> given.add(name.equals("-") ? NONE : find(table, name)));
    if (request.schedule() && given.size() == 2) {
      given.add(1, NONE);
    }
    List<Integer> used = given.stream().filter(column -> column != NONE).toList();
    if (given.size() < 3
        || given.get(0) == NONE
        || given.get(2) == NONE
        || (given.get(1) == NONE && !request.schedule())
        || used.stream().distinct().count() < used.size()) {
      throw new BadInputException(
          "--columns is '%s' but must name different columns as time,rv,error[,instrument]"
              .formatted(String.join(",", request.columns())));
    }
    int instrument = given.size() == 4 ? given.get(3) : instrument(table, used);
    return new RvColumns(given.get(0), given.get(1), given.get(2), instrument);
  }

  private static RvColumns named(Table table, boolean literal) {
    List<Integer> velocities = candidates(table, ColumnNames.VELOCITY);
    List<Integer> times = candidates(table, ColumnNames.TIME);
    List<Integer> numeric = times.stream().filter(i -> table.mostly(i, Cells::isNumber)).toList();
    List<Integer> julian = numeric.stream().filter(i -> holdsJulianDates(table, i)).toList();
    List<Integer> likeliest = !julian.isEmpty() ? julian : !numeric.isEmpty() ? numeric : times;
    int time =
        times.isEmpty() && !velocities.isEmpty()
            ? onlyJulianDates(table)
            : best(table, ColumnNames.TIME, likeliest);
    List<Integer> preferred = literal ? velocities : VelocityChoice.mostCorrected(table);
    int velocity = best(table, ColumnNames.VELOCITY, preferred);
    int error = error(table, velocity);
    return new RvColumns(time, velocity, error, instrument(table, List.of(time, velocity, error)));
  }

  /** The one column that holds full Julian dates, whatever its name. */
  private static int onlyJulianDates(Table table) {
    List<Integer> julian =
        table.columnsWhere(
            i -> holdsJulianDates(table, i) && !table.mostly(i, c -> c.matches("\\d+")));
    return julian.size() == 1 ? julian.getFirst() : NONE;
  }

  /** The error named after the velocity, else the one next to it, else the most usual name. */
  private static int error(Table table, int velocity) {
    List<Integer> errors = candidates(table, ColumnNames.ERROR);
    if (velocity != NONE) {
      var own =
          table.columnsWhere(i -> ColumnNames.isErrorOf(table.column(i), table.column(velocity)));
      if (!own.isEmpty()) {
        return own.getFirst();
      } else if (errors.contains(velocity + 1)) {
        return velocity + 1;
      }
    }
    return best(table, ColumnNames.ERROR, errors);
  }

  private static List<Integer> candidates(Table table, ColumnNames role) {
    return table.columnsWhere(i -> role.rank(table.column(i)) >= 0 && table.hasValues(i));
  }

  private static int best(Table table, ColumnNames role, List<Integer> candidates) {
    return table.best(candidates, role::rank, role.toString(), tie -> askFor(table, tie));
  }

  /**
   * Of the columns named like an instrument, the one that tells the most apart. Failing that, a
   * column without a name that holds a few labels.
   */
  private static int instrument(Table table, List<Integer> used) {
    int best = NONE;
    for (int i = 0; i < table.columns().size(); i++) {
      Column column = table.column(i);
      boolean flagsOnly = ColumnNames.key(column).equals("offset");
      if (ColumnNames.INSTRUMENT.rank(column) >= 0
          && !used.contains(i)
          && (!flagsOnly || holdsFlags(table, i))
          && table.distinct(i).size() > (best == NONE ? 0 : table.distinct(best).size())) {
        best = i;
      }
    }
    for (int i = table.columns().size() - 1; i >= 0 && best == NONE; i--) {
      boolean fourthOfFour = i == 3 && table.columns().size() == 4;
      if (table.column(i).name().isEmpty()
          && !used.contains(i)
          && (holdsLabels(table, i) || (fourthOfFour && holdsFlags(table, i)))
          && all(table).limit(i).skip(3).noneMatch(before -> holdsLabels(table, before))) {
        best = i;
      }
    }
    return best;
  }

  /** Takes the first columns of numbers as time, velocity and error, unless anything says not. */
  private static RvColumns inOrder(Table table, boolean schedule, RvColumns named) {
    if (!table.unmatchedHeader().isEmpty()) {
      throw askFor(
          table,
          "the header '%s' does not fit the rows' %s columns"
              .formatted(Cells.shown(table.unmatchedHeader()), table.columns().size()));
    }
    List<Integer> numbers =
        new ArrayList<>(table.columnsWhere(i -> table.hasValues(i) || table.present(i).isEmpty()));
    numbers.removeIf(i -> table.present(i).isEmpty() && (i == 0 || i > 2));
    if (numbers.size() > 3 && table.isRowIndex(numbers.getFirst())) {
      if (!holdsJulianDates(table, numbers.get(1))) {
        throw askFor(table, table.title(numbers.getFirst()) + " could be the time or a row number");
      }
      numbers.removeFirst();
    }
    if (schedule && numbers.size() == 2) {
      numbers.add(1, NONE);
    }
    if (numbers.size() < 3) {
      throw table.fault(
          "there are not three columns of numbers; time, velocity and error are needed (times and"
              + " errors alone need kind = \"schedule\")");
    }
    int time = numbers.get(0);
    int velocity = numbers.get(1);
    int error = numbers.get(2);
    boolean contradicted =
        (named.time != NONE && named.time != time)
            || (named.velocity != NONE && named.velocity != velocity)
            || (named.error != NONE && named.error != error);
    boolean namesMatter = !named.equals(new RvColumns(NONE, NONE, NONE, named.instrument));
    if (contradicted
        || (namesMatter && numbers.size() > 3)
        || ColumnNames.isOther(table.column(time))
        || ColumnNames.isOther(table.column(error))) {
      ColumnNames role =
          named.time == NONE
              ? ColumnNames.TIME
              : named.error == NONE ? ColumnNames.ERROR : ColumnNames.VELOCITY;
      throw askFor(table, "no column of numbers has a usual name for the " + role);
    }
    for (int other : numbers.subList(1, 3)) {
      if (other != NONE && (holdsJulianDates(table, other) || table.mostly(other, Cells::isDate))) {
        throw askFor(
            table, table.title(other) + " holds dates, so the order is not time, velocity, error");
      }
    }
    return new RvColumns(time, velocity, error, instrument(table, List.of(time, velocity, error)));
  }

  /** Whether a column holds text that recurs, as the names of instruments do. */
  private static boolean holdsLabels(Table table, int column) {
    return table.mostly(column, Cells::isText)
        && 2 * table.present(column).size() > table.rows().size()
        && table.distinct(column).size() <= Math.max(3, table.rows().size() / 2);
  }

  /** Whether a column holds a few small whole numbers, as codes for instruments do. */
  static boolean holdsFlags(Table table, int column) {
    return table.present(column).stream().allMatch(cell -> cell.matches("-?\\d([.,]0*(e\\+00)?)?"))
        && table.distinct(column).size() > 1;
  }

  private static boolean holdsJulianDates(Table table, int column) {
    return table.mostly(
        column, cell -> Times.isJulianDate(Cells.number(cell, table.decimalComma())));
  }

  private static IntStream all(Table table) {
    return IntStream.range(0, table.columns().size());
  }

  static BadInputException askFor(Table table, String cause) {
    return table.fault(
        cause
            + "; give --columns time,rv,error[,instrument] by name or number, from: "
            + table.names());
  }
}

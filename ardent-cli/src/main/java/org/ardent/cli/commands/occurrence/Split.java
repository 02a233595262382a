package org.ardent.cli.commands.occurrence;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Statistics;

/** The two halves that {@code --split} makes of a sample. A star without a value is in neither. */
record Split(String column, String value) {
  static Split parse(String text) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
      throw new BadInputException(
          "--split is '"
              + Cells.shown(text)
              + "' but must be COLUMN=VALUE, as st_met=0 or st_met=median");
    }
    return new Split(Column.named(parts[0]).key(), parts[1].strip());
  }

  /** Each half's name, and the test of which stars are in it. Neither is empty. */
  Map<String, Predicate<SampleStar>> halves(List<SampleStar> stars) {
    List<String> cells = stars.stream().filter(this::has).map(this::cell).toList();
    if (cells.isEmpty()) {
      throw new BadInputException(
          "--split names the column '"
              + Cells.shown(column)
              + "', in which no star has a value; choose from "
              + String.join(
                  ", ",
                  stars.stream()
                      .flatMap(star -> star.columns().keySet().stream())
                      .collect(Collectors.toCollection(TreeSet::new)))
              + ". After adding one to the catalogue, run the survey's command again, which repeats no work");
    }
    Map<String, Predicate<SampleStar>> halves = new LinkedHashMap<>();
    if (value.equals("median") || Cells.isNumber(value)) {
      double threshold = threshold(cells);
      halves.put(
          column + "<=" + Numbers.exact(threshold),
          star -> has(star) && number(cell(star)) <= threshold);
      halves.put(
          column + ">" + Numbers.exact(threshold),
          star -> has(star) && number(cell(star)) > threshold);
    } else {
      halves.put(column + "=" + value, star -> has(star) && cell(star).equalsIgnoreCase(value));
      halves.put(column + "!=" + value, star -> has(star) && !cell(star).equalsIgnoreCase(value));
    }
    halves.forEach((name, test) -> {
      if (stars.stream().noneMatch(test)) {
        throw new BadInputException(
            "no star has "
                + Cells.shown(name)
                + "; give --split another value, or "
                + Cells.shown(column)
                + "=median");
      }
    });
    return halves;
  }

  boolean has(SampleStar star) {
    return star.columns().containsKey(column);
  }

  private double threshold(List<String> cells) {
    double[] numbers = cells.stream().mapToDouble(this::number).toArray();
    return value.equals("median")
        ? Double.parseDouble(Numbers.rounded(Statistics.median(numbers), 10))
        : number(value);
  }

  private String cell(SampleStar star) {
    return Objects.requireNonNull(star.columns().get(column));
  }

  private double number(String cell) {
    double number = Cells.isNumber(cell) ? Cells.number(cell, false) : Double.NaN;
    if (Double.isNaN(number)) {
      throw new BadInputException(
          "--split compares "
              + Cells.shown(column)
              + " with a number, but '"
              + Cells.shown(cell)
              + "' is none; correct it, or split by a word");
    }
    return number;
  }
}

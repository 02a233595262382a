package org.ardent.cli.input.catalogue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ardent.cli.input.system.NoiseKeys;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.BadInputException;
import org.ardent.core.noise.CorrelatedNoise;

/**
 * A star's correlated noise, from the keys of a system file's [noise] with a prefix.
 *
 * @param stating finds the row that holds the star's value of a column
 * @param first the first row that states any of them
 */
record CatalogueNoise(Function<String, Optional<CatalogueRow>> stating, CatalogueRow first)
    implements NoiseKeys.Source {
  static final String PREFIX = "noise_";
  static final List<String> COLUMNS = NoiseKeys.ALL.stream().map(CatalogueNoise::column).toList();

  /** Empty if the catalogue states nothing of the star's noise. */
  static Optional<CorrelatedNoise> of(Function<String, Optional<CatalogueRow>> stating) {
    return COLUMNS.stream()
        .flatMap(column -> stating.apply(column).stream())
        .findFirst()
        .map(first -> NoiseKeys.read(new CatalogueNoise(stating, first)));
  }

  private static String column(String key) {
    return CatalogueTable.key(PREFIX + key);
  }

  private CatalogueRow row(String key) {
    return stating.apply(column(key)).orElse(first);
  }

  @Override
  public boolean has(String key) {
    return stating.apply(column(key)).isPresent();
  }

  @Override
  public String word(String key) {
    return row(key).text(column(key));
  }

  @Override
  public List<String> texts(String key) {
    return Stream.of(word(key).split("[;,|\\s]+", -1))
        .filter(word -> !word.isEmpty())
        .map(word -> word.replaceFirst("(?i)^" + PREFIX, ""))
        .toList();
  }

  @Override
  public double number(String key) {
    return Objects.requireNonNull(row(key).number(column(key)));
  }

  @Override
  public Map<String, Double> byInstrument(String key) {
    Map<String, Double> values = new HashMap<>();
    String cell = word(key);
    for (String pair : cell.contains("=") ? cell.split("[;|]", -1) : new String[0]) {
      String[] sides = pair.strip().split("\\s*=\\s*", -1);
      if (sides.length != 2
          || !Cells.isNumber(sides[1])
          || sides[1].contains(",")
          || values.put(sides[0], Cells.number(sides[1], false)) != null) {
        throw row(key)
            .fault(
                "%s is '%s'; give one number, or each instrument once, as HARPS=3.5;SPIRou=14.8"
                    .formatted(column(key), Cells.shown(cell)));
      }
    }
    return values;
  }

  @Override
  public BadInputException at(String key, BadInputException fault) {
    String message = String.valueOf(fault.getMessage());
    return row(key).fault(message.startsWith(key + " ") ? PREFIX + message : message);
  }
}

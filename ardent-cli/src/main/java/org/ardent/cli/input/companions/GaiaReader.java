package org.ardent.cli.input.companions;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.Table;
import org.ardent.cli.input.table.TableReader;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.companions.GaiaEpochs;
import org.ardent.core.orbit.Units;

/** Reads one star's epoch astrometry from Gaia DR4, with a row for each transit or for each CCD. */
final class GaiaReader {
  /** The Julian date from which the archive counts nanoseconds. */
  private static final double ZERO_DAYS = 2_455_197.5;

  private static final double NANOSECOND_DAYS = 1e-9 / Units.DAY_SECONDS;

  /** Gaia observed between these Julian dates. */
  private static final double FIRST_DAYS = 2_456_600, LAST_DAYS = 2_460_800;

  private static final String REMEDY =
      "give the epoch astrometry of Gaia DR4 as its archive exports it";
  private static final String POSITION = "centroid_pos_al", ANGLE = "scan_pos_angle";

  /** FITS holds truth as the letter T, and astropy's VOTables as the bit 8. */
  private static final Set<String> TRUE = Set.of("true", "t", "1", "1.0", "84", "8"),
      FALSE = Set.of("false", "f", "0", "0.0", "70");

  private final Table table;
  private final int time, correction, angle, factor, position, error, used;

  private GaiaReader(Table table) {
    this.table = table;
    time = table.require(REMEDY, "obs_time_tcb", "epoch");
    correction = table.column(time).key().equals("epoch") ? -1 : table.find("obs_time_bary_corr");
    angle = measure("deg", ANGLE);
    factor = table.require(REMEDY, "parallax_factor_al");
    position = measure("mas", POSITION);
    error = measure("mas", "centroid_pos_error_al");
    used = table.require(REMEDY, "used_by_agis_al");
  }

  /** The epochs, and the source's number in Gaia's catalogue, or "". */
  record Source(GaiaEpochs epochs, String id) {}

  static Source read(Path file) {
    Table table =
        TableReader.read(
            file,
            new TableReader.HeaderRule(
                name -> Set.of(POSITION, ANGLE).contains(Column.named(name).key()), true),
            "there is no column " + POSITION + "; " + REMEDY);
    table.rows().forEach(table::requireWhole);
    int id = table.find("source_id");
    List<String> ids = id < 0 ? List.of() : table.distinct(id);
    if (ids.size() > 1) {
      throw table.fault(
          "it holds "
              + ids.size()
              + " sources ("
              + Cells.some(ids, 3)
              + "); give a file of this star alone");
    }
    var reader = new GaiaReader(table);
    List<GaiaEpochs.Scan> scans = table.rows().stream().flatMap(reader::scans).distinct().toList();
    if (!scans.isEmpty()
        && scans.stream().allMatch(scan -> Math.abs(scan.angleRad()) <= Math.toRadians(Math.TAU))) {
      throw table.fault(
          ANGLE + " is never over 6.3, so it seems to be in radians; give it in degrees");
    }
    try {
      return new Source(new GaiaEpochs(scans), ids.isEmpty() ? "" : ids.getFirst());
    } catch (BadInputException e) {
      throw e.at(file.toString());
    }
  }

  /** A column that must be in the archive's unit, if it states any. */
  private int measure(String unit, String key) {
    int index = table.require(REMEDY, key);
    Column column = table.column(index);
    if (Column.wordsOf(column.unit() + Column.bracketed(column.name())).stream()
        .anyMatch(word -> !word.startsWith(unit))) {
      throw table.fault(
          "'" + Cells.shown(column.label()) + "' must be in " + unit + "; convert it");
    }
    return index;
  }

  /** Those of a row's CCDs that Gaia's own solution used, and that lack no value. */
  private Stream<GaiaEpochs.Scan> scans(Table.Row row) {
    List<String> flags = Cells.items(row.cell(used));
    return IntStream.range(0, flags.size())
        .filter(ccd -> isTrue(row, flags.get(ccd)))
        .boxed()
        .flatMap(ccd -> scan(row, ccd, flags.size()).stream());
  }

  private boolean isTrue(Table.Row row, String flag) {
    String word = flag.toLowerCase(Locale.ROOT);
    if (!TRUE.contains(word) && !FALSE.contains(word) && !Cells.isMissing(word)) {
      throw table.fault(
          row, table.title(used) + " is '" + Cells.shown(flag) + "' but must be true or false");
    }
    return TRUE.contains(word);
  }

  private Optional<GaiaEpochs.Scan> scan(Table.Row row, int ccd, int ccds) {
    IntToDoubleFunction value =
        column -> {
          List<String> items = Cells.items(row.cell(column));
          if (items.size() != ccds && items.size() != 1) {
            throw table.fault(
                row,
                table.title(column)
                    + " has "
                    + items.size()
                    + " values for "
                    + ccds
                    + " CCDs; correct or remove this row");
          }
          return table.number(row, column, items.get(Math.min(ccd, items.size() - 1)));
        };
    double days =
        julianDate(value.applyAsDouble(time))
            + (correction < 0 ? 0 : NANOSECOND_DAYS * value.applyAsDouble(correction));
    var scan =
        new GaiaEpochs.Scan(
            days,
            Math.toRadians(value.applyAsDouble(angle)),
            value.applyAsDouble(factor),
            value.applyAsDouble(position),
            value.applyAsDouble(error));
    if (!Double.isFinite(
        days + scan.angleRad() + scan.parallaxFactor() + scan.positionMas() + scan.errorMas())) {
      return Optional.empty();
    }
    if (days < FIRST_DAYS || days > LAST_DAYS) {
      throw table.fault(
          row,
          table.title(time)
              + " is "
              + Numbers.exact(value.applyAsDouble(time))
              + ", which is not while Gaia observed; give obs_time_tcb in nanoseconds since 2010, or epoch as an MJD");
    }
    if (scan.errorMas() <= 0 || Math.abs(scan.parallaxFactor()) > 1.1) {
      throw table.fault(
          row,
          "the error is "
              + Numbers.exact(scan.errorMas())
              + " and the parallax factor "
              + Numbers.exact(scan.parallaxFactor())
              + ", but must be positive and from -1 to 1; correct or remove this row");
    }
    return Optional.of(scan);
  }

  private double julianDate(double value) {
    return table.column(time).key().equals("epoch")
        ? value + (value < FIRST_DAYS ? 2_400_000.5 : 0)
        : ZERO_DAYS + NANOSECOND_DAYS * value;
  }
}

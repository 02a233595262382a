package org.ardent.cli.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.core.BadInputException;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.ecsv.EcsvTableBuilder;
import uk.ac.starlink.fits.FitsTableBuilder;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.MultiTableBuilder;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.TableBuilder;
import uk.ac.starlink.table.TableSequence;
import uk.ac.starlink.table.formats.IpacTableBuilder;
import uk.ac.starlink.util.ByteArrayDataSource;
import uk.ac.starlink.votable.VOTableBuilder;

/**
 * Reads the standard formats with STIL. No other class names STIL, so it is loaded only when such a
 * file is met. It is given bytes, never a path or an address.
 */
final class StandardTable {
  /** Held here because a logger that is collected forgets its level. */
  private static final Logger STIL_LOG = Logger.getLogger("uk.ac.starlink");

  static {
    STIL_LOG.setLevel(Level.OFF);
  }

  private static final int MOST_ITEMS = 16;

  private StandardTable() {}

  static Table fits(Path file, byte[] bytes, TableChoice choice) {
    return oneOf(file, "FITS", new FitsTableBuilder(), bytes, choice);
  }

  static Table voTable(Path file, String text, TableChoice choice) {
    // astropy gives each bit of an array of varying length a byte of its own.
    byte[] bytes =
        LocalXml.selfContained(
            file,
            text.contains("Produced with astropy")
                ? text.replace(
                    "arraysize=\"*\" datatype=\"bit\"", "arraysize=\"*\" datatype=\"unsignedByte\"")
                : text);
    return oneOf(file, "VOTable", new VOTableBuilder(), bytes, choice);
  }

  static Table ecsv(Path file, List<String> lines) {
    // STIL refuses the YAML tags with which astropy describes its own classes.
    List<String> untagged =
        lines.stream()
            .map(l ->
                l.startsWith("#")
                    ? l.replaceAll(" !(astropy|numpy)[\\w.]*", "")
                    : l.stripTrailing())
            .toList();
    return fromLines(file, "ECSV", new EcsvTableBuilder(), untagged);
  }

  static Table ipac(Path file, List<String> lines) {
    return fromLines(file, "IPAC", new IpacTableBuilder(), lines);
  }

  /** In these formats the rows are the last lines that are neither blank nor comments. */
  private static Table fromLines(
      Path file, String format, TableBuilder builder, List<String> lines) {
    var text = new StringBuilder();
    List<Integer> numbers = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).isBlank()) {
        text.append(lines.get(i).replace('−', '-')).append('\n');
        if (!lines.get(i).startsWith("#")) {
          numbers.add(i + 1);
        }
      }
    }
    var source = new ByteArrayDataSource("table", text.toString().getBytes(UTF_8));
    try (StarTable table = builder.makeStarTable(source, false, StoragePolicy.PREFER_MEMORY)) {
      return convert(file, format, table, numbers);
    } catch (IOException | RuntimeException e) {
      throw unreadable(file, format, e);
    }
  }

  private static Table oneOf(
      Path file, String format, MultiTableBuilder builder, byte[] bytes, TableChoice choice) {
    try {
      TableSequence tables =
          builder.makeStarTables(
              new ByteArrayDataSource("table", bytes), StoragePolicy.PREFER_MEMORY);
      List<TableChoice.Candidate<Table>> all = new ArrayList<>();
      for (StarTable table = tables.nextTable(); table != null; table = tables.nextTable()) {
        all.add(candidate(file, format, table));
      }
      if (all.isEmpty()) {
        throw new BadInputException(
            "%s: this %s file holds no table%s; give a table with a row for each measurement, such as the time series that the pipeline or archive exports"
                .formatted(file, format, format.equals("FITS") ? ", only images or spectra" : ""));
      }
      TableChoice.Chosen<Table> chosen = choice.among(file, all);
      return chosen.mark(chosen.content());
    } catch (IOException | RuntimeException e) {
      throw unreadable(file, format, e);
    }
  }

  private static TableChoice.Candidate<Table> candidate(Path file, String format, StarTable table) {
    // STIL names a table that has no name after its source.
    String name = text(table.getName()).replaceFirst("^table(#\\d+)?$", "");
    return new TableChoice.Candidate<>(
        name, columns(table), () -> convert(file, format, table, List.of()));
  }

  private static Table convert(
      Path file, String format, StarTable table, List<Integer> lineNumbers) {
    Table.checkSize(file, table.getRowCount(), table.getColumnCount());
    List<String> names = columns(table).stream().map(Column::name).toList();
    // astropy can write a column's mask as a column of its own.
    int[] masks = names.stream().mapToInt(name -> names.indexOf(name + ".mask")).toArray();

    List<List<String>> cells = new ArrayList<>();
    try (RowSequence sequence = table.getRowSequence()) {
      while (sequence.next()) {
        Table.checkSize(file, cells.size() + 1L, 0);
        Object[] values = sequence.getRow();
        List<String> row = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
          boolean masked = masks[i] >= 0 && Boolean.TRUE.equals(values[masks[i]]);
          row.add(masked ? "" : text(values[i]));
        }
        cells.add(row);
      }
    } catch (IOException e) {
      throw unreadable(file, format, e);
    }
    List<Table.Row> rows = new ArrayList<>();
    int offset = lineNumbers.size() - cells.size();
    for (int i = 0; i < cells.size(); i++) {
      rows.add(new Table.Row(offset >= 0 ? lineNumbers.get(offset + i) : -(i + 1), cells.get(i)));
    }
    List<String> comments = new ArrayList<>();
    for (DescribedValue parameter : table.getParameters()) {
      String text = parameter.getInfo().getName() + ": " + parameter.getValueAsString(10_000);
      comments.addAll(text.lines().toList());
    }
    return new Table(file, format + " table", columns(table), rows, comments, false);
  }

  private static List<Column> columns(StarTable table) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < table.getColumnCount(); i++) {
      ColumnInfo info = table.getColumnInfo(i);
      String about =
          text(info.getDescription())
              + (info.getContentClass() == Float.class ? Column.SINGLE : "");
      columns.add(new Column(text(info.getName()), text(info.getUnitString()), about));
    }
    return columns;
  }

  private static String text(@Nullable Object value) {
    return switch (value) {
      case null -> "";
      case Boolean flag -> Cells.ofBoolean(flag);
      case boolean[] bits when bits.length == 1 -> Cells.ofBoolean(bits[0]);
      // The FITS standard holds a time as a pair of doubles, whole days and the rest.
      case double[] pair when pair.length == 2 && Math.abs(pair[1]) <= 1 ->
          Double.toString(pair[0] + pair[1]);
      default -> value.getClass().isArray() ? list(value) : value.toString().strip();
    };
  }

  /** A short array as the text formats write one, which {@link Cells#items} reads. */
  private static String list(Object array) {
    int length = Array.getLength(array);
    return length > MOST_ITEMS
        ? "an array"
        : IntStream.range(0, length)
            .mapToObj(i -> text(Array.get(array, i)))
            .collect(Collectors.joining(",", "[", "]"));
  }

  private static BadInputException unreadable(Path file, String format, Exception fault) {
    if (fault instanceof BadInputException known) {
      return known;
    }
    String cause = String.valueOf(fault.getMessage()).lines().findFirst().orElse("");
    return new BadInputException(
        file + ": not a valid " + format + " table (" + cause + "); fetch or save it again", fault);
  }
}

package org.ardent.cli.input.rv;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.input.table.Column;
import org.ardent.cli.input.table.FileCache;
import org.ardent.cli.input.table.Table;
import org.ardent.cli.input.table.TableReader;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Numbers;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;

/** Reads velocity files, as pipelines and archives write them, into one series. */
public final class RvReader {
  /** Less than the 2167 d between the closest offsets in use, those of Kepler and TESS. */
  private static final double MAX_UNEXPLAINED_GAP_DAYS = 1000;

  private static final FileCache<IndexedTable> SHARED = new FileCache<>(InstantSource.system());

  private RvReader() {}

  /**
   * The times of all files are given the Julian-date offset of the first. A file without an
   * instrument column is one instrument, named after the file. No least number of rows is asked
   * for.
   */
  public static RvData read(List<Path> paths, RvRequest request) {
    return read(paths, request, List.of());
  }

  /** Reads raw velocities, whose known planets may settle a unit that is not stated. */
  public static RvData read(List<Path> paths, RvRequest request, List<Wobble> known) {
    return read(paths, request, known, SHARED);
  }

  /** A table from which rows are selected may serve many stars, so it is kept in the cache. */
  static RvData read(
      List<Path> paths, RvRequest request, List<Wobble> known, FileCache<IndexedTable> shared) {
    if (paths.isEmpty()) {
      throw new BadInputException("there are no velocities; give --rv FILE, or rv in [data]");
    }
    checkCount("velocity files", paths.size(), Limits.MAX_INSTRUMENTS);
    request.skipped().requireAmong(paths);
    var report = new ReadingNotes();
    List<RvFile> files = new ArrayList<>();
    List<String> unmet = new ArrayList<>(request.selection().wanted().keySet());
    int rows = 0;
    for (Path path : paths) {
      Supplier<IndexedTable> reader =
          () -> new IndexedTable(TableReader.read(path, ColumnNames::isKnown, request.table()));
      IndexedTable indexed =
          request.selection().wanted().isEmpty()
              ? reader.get()
              : shared.get(TableReader.sources(path), request.table(), reader);
      Table table = indexed.table();
      unmet.retainAll(request.selection().absentFrom(table));
      if (files.size() == paths.size() - 1) {
        unmet.forEach(name -> RvColumns.find(table, name)); // which refuses it
      }
      RvFile file =
          RvFile.of(
              indexed, request.forFile(files.size(), paths.size()), known, report.about(path));
      List<Observation> read = Exposure.observations(file.samples());
      for (RvFile earlier : files) {
        if (!request.schedule() && read.equals(Exposure.observations(earlier.samples()))) {
          throw new BadInputException(
              path + ": it holds the same velocities as " + earlier.path() + "; give only one");
        }
      }
      files.add(file);
      rows += file.samples().size();
      checkCount("velocities", rows, Limits.MAX_OBSERVATIONS);
    }
    List<Exposure> samples = merge(files, request, report);
    int exposures = samples.size();
    if (request.binHours() > 0) {
      samples = sorted(Binning.bin(samples, request.binHours()));
      report.note(
          "%s velocities averaged within %s hours into %s"
              .formatted(exposures, Numbers.exact(request.binHours()), samples.size()));
    }
    var series = new RvSeries(Exposure.observations(samples));
    checkCount("instruments", series.instruments().size(), Limits.MAX_INSTRUMENTS);
    checkSpellings(series.instruments(), report);
    Map<String, double[]> activity = new LinkedHashMap<>();
    for (String name : request.activity()) {
      int index = request.activity().indexOf(name);
      activity.put(name, samples.stream().mapToDouble(s -> s.activity().get(index)).toArray());
    }
    return new RvData(
        series,
        files.getFirst().offsetDays(),
        Collections.unmodifiableMap(activity),
        List.copyOf(report.notes()),
        List.copyOf(report.assumptions()),
        List.copyOf(report.warnings()),
        samples.stream().map(Exposure::place).toList(),
        samples.stream()
            .collect(
                Collectors.toMap(Exposure::instrument, Exposure::writtenAs, (first, _) -> first)));
  }

  /** A file's name without its extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)(\\.[A-Za-z]\\w*)?(\\.gz)?$", "");
  }

  private static List<Exposure> merge(List<RvFile> files, RvRequest request, ReadingNotes report) {
    Set<String> harps = new HashSet<>();
    List<Exposure> samples = new ArrayList<>();
    List<Map<String, String>> names = instrumentNames(files);
    for (int i = 0; i < files.size(); i++) {
      RvFile file = files.get(i);
      BigDecimal shift = BigDecimal.valueOf(i == 0 ? 0 : shiftDays(files.getFirst(), file, report));
      for (Exposure sample : file.samples()) {
        double time =
            shift.signum() == 0
                ? sample.timeDays()
                : shift.add(BigDecimal.valueOf(sample.timeDays())).doubleValue();
        String name = names.get(i).getOrDefault(sample.instrument(), "");
        boolean divided = !sample.instrument().equals(sample.writtenAs());
        samples.add(sample.with(time, name, divided ? plainName(file, sample.writtenAs()) : name));
        if (file.harps().contains(sample.instrument())) {
          harps.add(name);
        }
      }
    }
    List<Exposure> merged = sorted(samples);
    if (!request.literal() && !request.schedule()) {
      merged = Repeats.countedOnce(merged, report);
      Repeats.requireOneReduction(merged, report);
    }
    return request.changes().applyTo(merged, harps, files.getFirst().offsetDays(), report);
  }

  /** What brings a file's times to the offset of the first file. */
  private static double shiftDays(RvFile first, RvFile file, ReadingNotes report) {
    double shift = file.offsetDays() - first.offsetDays();
    DoubleSummaryStatistics these = Exposure.times(file.samples());
    DoubleSummaryStatistics those = Exposure.times(first.samples());
    if (Double.isNaN(shift)) {
      double gap = Math.max(these.getMin() - those.getMax(), those.getMin() - these.getMax());
      boolean bothReduced =
          these.getMin() > Times.MAX_SPAN_DAYS && those.getMin() > Times.MAX_SPAN_DAYS;
      if (gap > (bothReduced ? Times.MAX_SPAN_DAYS : MAX_UNEXPLAINED_GAP_DAYS)) {
        throw new BadInputException(
            "%s: its times start at %s and those of %s at %s, so their Julian-date offsets may differ; give each file's, as in --time-offset 0,2450000"
                .formatted(
                    file.path(),
                    Numbers.exact(these.getMin()),
                    first.path(),
                    Numbers.exact(those.getMin())));
      }
      report.warn(
          "%s: its times are taken to have the Julian-date offset of %s; if they do not, give --time-offset"
              .formatted(file.path(), first.path()));
      return 0;
    }
    if (Math.abs(these.getMin() + shift - those.getMin()) > Times.MAX_SPAN_DAYS) {
      throw new BadInputException(
          "%s: its times lie over 80 years from those of %s; give each file's Julian-date offset, as in --time-offset 0,2450000"
              .formatted(file.path(), first.path()));
    }
    if (shift != 0) {
      report.note(
          "%s: %s d added to its times, to match %s"
              .formatted(file.path(), Numbers.exact(shift), first.path()));
    }
    return shift;
  }

  /** For each file, what its instruments are called. No two files share a zero point. */
  private static List<Map<String, String>> instrumentNames(List<RvFile> files) {
    Map<String, Integer> filesUsing = new HashMap<>();
    for (RvFile file : files) {
      Exposure.instruments(file.samples())
          .forEach(label -> filesUsing.merge(plainName(file, label), 1, Integer::sum));
    }
    List<Map<String, String>> all = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (RvFile file : files) {
      Map<String, String> names = new HashMap<>();
      for (String label : Exposure.instruments(file.samples())) {
        String name = plainName(file, label);
        if (!label.isEmpty() && filesUsing.getOrDefault(name, 0) > 1) {
          name = stem(file.path()) + ":" + label;
        }
        String unique = name;
        for (int copy = 2; !taken.add(unique); copy++) {
          unique = name + "-" + copy;
        }
        names.put(label, unique);
      }
      all.add(names);
    }
    return all;
  }

  private static void checkSpellings(List<String> instruments, ReadingNotes report) {
    Map<List<String>, String> seen = new HashMap<>();
    for (String name : instruments) {
      String alike = seen.put(Column.wordsOf(name), name);
      if (alike != null) {
        report.warn(
            "'%s' and '%s' are taken as two instruments; spell them the same if they are one"
                .formatted(Cells.shown(alike), Cells.shown(name)));
      }
    }
  }

  private static String plainName(RvFile file, String label) {
    return label.isEmpty() ? stem(file.path()) : label;
  }

  private static List<Exposure> sorted(List<Exposure> samples) {
    return samples.stream().sorted(Comparator.comparingDouble(Exposure::timeDays)).toList();
  }

  private static void checkCount(String what, int count, int limit) {
    if (count > limit) {
      throw new BadInputException(
          "there are %s %s but the limit is %s; check the files and --columns"
              .formatted(count, what, limit));
    }
  }
}

package org.ardent.cli.input.posterior;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.cli.input.table.TableReader;
import org.ardent.core.BadInputException;

/**
 * A random sample of the physical rows of a table, taken in one pass: each row gets a random ticket
 * and the lowest tickets stay.
 *
 * @param rows by ticket, so that any leading part is itself a random sample
 * @param total the rows in the file
 * @param unphysical those of them that were dropped
 */
record ChainSample(
    List<String> header,
    List<ChainPlanet> planets,
    List<double[]> rows,
    long total,
    long unphysical) {

  /** Rows of kima's that are kept at least, since those that lack a planet are dropped later. */
  private static final int MIN_KIMA_ROWS = 10_000;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Ticket(double number, double[] row) {}

  static ChainSample read(Path path, int size, long seed) {
    return TableReader.underHeader(
        path, ChainRows.HEADER, reader -> read(new ChainRows(path, reader), path, size, seed));
  }

  private static ChainSample read(ChainRows file, Path path, int wanted, long seed) {
    var random = new SplittableRandom(seed);
    List<String> header = file.header();
    boolean kima = KimaColumns.matches(header);
    int size = kima ? Math.max(MIN_KIMA_ROWS, wanted) : wanted;
    List<ChainPlanet> planets;
    try {
      planets =
          kima
              ? KimaColumns.slots(path, header)
              : ChainColumns.planets(header, ChainColumns::parse);
    } catch (BadInputException e) {
      throw e.at(path.toString());
    }
    int[] used =
        planets.stream().flatMap(p -> p.columns().values().stream()).mapToInt(i -> i).toArray();
    int[] weights =
        IntStream.range(0, header.size())
            .filter(i -> header.get(i).matches("(?i)(log_?|ln_?)?(weights?|wt)"))
            .toArray();
    var kept = new PriorityQueue<>(Comparator.comparingDouble(Ticket::number).reversed());
    double[] first = null;
    long total = 0;
    long unphysical = 0;
    while (file.advance()) {
      double[] own = IntStream.of(weights).mapToDouble(file::number).toArray();
      first = first == null ? own : first;
      for (int i = 0; i < own.length; i++) {
        if (own[i] != first[i]) {
          throw file.fault("the samples have unequal weights; resample them to equal weights");
        }
      }
      double[] row = new double[header.size()];
      for (int column : used) {
        row[column] = file.number(column);
      }
      total++;
      if (!planets.stream()
          .allMatch(planet -> (kima && planet.isEmpty(row)) || planet.isPhysical(row))) {
        unphysical++;
        continue;
      }
      double number = random.nextDouble();
      if (kept.size() < size || number < kept.element().number()) {
        kept.add(new Ticket(number, row));
      }
      if (kept.size() > size) {
        kept.remove();
      }
    }
    List<double[]> rows =
        kept.stream().sorted(Comparator.comparingDouble(Ticket::number)).map(Ticket::row).toList();
    return new ChainSample(header, planets, rows, total, unphysical);
  }

  /** The value below which this share of the sample lies. */
  double quantile(ToDoubleFunction<double[]> quantity, double share) {
    return quantile(rows.stream().mapToDouble(quantity), share);
  }

  static double quantile(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}

package org.ardent.cli.io.posterior;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ardent.cli.io.table.TableReader;
import org.ardent.core.BadInputException;

/**
 * A random sample of the physical rows of a table, taken in one pass: each row gets a random ticket
 * and the lowest tickets stay.
 *
 * @param rows by ticket, so that any leading part is itself a random sample
 * @param total the rows in the file
 * @param unphysical those of them that were dropped
 */
record ChainSample(List<ChainPlanet> planets, List<double[]> rows, long total, long unphysical) {

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Ticket(double number, double[] row) {}

  static ChainSample read(Path path, int size, long seed) {
    try (var reader =
        TableReader.underHeader(path, new TableReader.HeaderRule(ChainPlanet::isKnown, true))) {
      return read(reader, path, size, new SplittableRandom(seed));
    }
  }

  private static ChainSample read(
      TableReader reader, Path path, int size, SplittableRandom random) {
    List<String> header = reader.names();
    if (header.isEmpty()) {
      throw new BadInputException(
          path
              + ": no header names a planet's parameter; save the samples as CSV with RadVel's"
              + " columns (per1, tc1, k1, ...) or ours (period_days_b, k_m_s_b, ...)");
    }
    List<ChainPlanet> planets;
    try {
      planets = ChainPlanet.of(header);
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
    var file = new ChainRows(path, reader);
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
      if (!planets.stream().allMatch(planet -> planet.isPhysical(row))) {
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
    return new ChainSample(planets, rows, total, unphysical);
  }

  /** The value below which this share of the sample lies. */
  double quantile(ToDoubleFunction<double[]> quantity, double share) {
    double[] values = rows.stream().mapToDouble(quantity).toArray();
    Arrays.sort(values);
    return values[(int) Math.round(share * (values.length - 1))];
  }
}

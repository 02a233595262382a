package org.ardent.cli.input.posterior;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.system.PlanetParameters;

/** Finds the system file's planets, by period, among the slots of each of kima's samples. */
final class KimaMatch {
  /** No signal is a planet's if their periods differ by more than this factor. */
  private static final double FARTHEST = 2;

  /** A planet's periods reach this many median deviations: 5σ, if they are Gaussian. */
  private static final double DEVIATIONS = 7.4;

  /** A signal that keeps its period in this share of the samples is a planet. */
  private static final double PERSISTENT = 0.9;

  private static final double LEAST_REACH = Math.log(ChainMatch.PERIOD_RATIO);

  private final ChainSample sample;
  private final SystemFile file;
  private final List<PlanetParameters> named;
  private final double[] logPeriods;

  /** A sample, and the slot that each planet has in it. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Row(double[] values, Map<PlanetParameters, ChainPlanet> slots) {}

  /** A range of the logarithm of the period. */
  private record Window(double centre, double reach) {
    static Window around(double[] logPeriods) {
      double centre = median(DoubleStream.of(logPeriods));
      double deviation = median(DoubleStream.of(logPeriods).map(log -> Math.abs(log - centre)));
      return new Window(centre, Math.max(LEAST_REACH, DEVIATIONS * deviation));
    }

    boolean holds(double logPeriod) {
      return Math.abs(logPeriod - centre) <= reach;
    }
  }

  private KimaMatch(ChainSample sample, SystemFile file) {
    this.sample = sample;
    this.file = file;
    named = file.system().namedPlanets();
    logPeriods = named.stream().mapToDouble(p -> Math.log(file.system().periodDays(p))).toArray();
  }

  /** The samples that hold every planet which at least half of them hold. There is one or more. */
  static List<Row> rows(ChainSample sample, SystemFile file, List<String> warnings) {
    return new KimaMatch(sample, file).rows(warnings);
  }

  private List<Row> rows(List<String> warnings) {
    List<Row> all = sample.rows().stream().map(row -> new Row(row, new LinkedHashMap<>())).toList();
    int found = 0;
    for (int planet = 0; planet < named.size(); planet++) {
      found += place(planet, all, warnings) ? 1 : 0;
    }
    int wanted = found;
    List<Row> whole = all.stream().filter(row -> row.slots().size() == wanted).toList();
    if (found == 0 || whole.isEmpty()) {
      throw new BadInputException(
          "too few of the samples have signals at the periods of the planets of "
              + file.path()
              + "; check those periods, and that these are the star's posterior samples");
    }
    if (whole.size() < all.size()) {
      warnings.add(
          share(all.size() - whole.size(), all.size())
              + " of the samples lack a planet of the system file, and are not drawn.");
    }
    checkOtherSignals(whole, warnings);
    return whole;
  }

  /** Gives a planet its slot in each row that has one, unless under half of the rows do. */
  private boolean place(int planet, List<Row> rows, List<String> warnings) {
    var wide = new Window(logPeriods[planet], Math.log(FARTHEST));
    double[] nearest =
        sample.rows().stream()
            .flatMap(row -> slot(planet, row, wide).map(slot -> logPeriod(slot, row)).stream())
            .mapToDouble(log -> log)
            .toArray();
    if (nearest.length == 0) {
      return false;
    }
    Window own = Window.around(nearest);
    if (!own.holds(logPeriods[planet])) {
      return false;
    }
    PlanetParameters entry = named.get(planet);
    rows.forEach(row -> slot(planet, row.values(), own).ifPresent(s -> row.slots().put(entry, s)));
    long count = rows.stream().filter(row -> row.slots().containsKey(entry)).count();
    if (2 * count >= rows.size()) {
      return true;
    }
    rows.forEach(row -> row.slots().remove(entry));
    warnings.add(
        "Only %s of the samples have a signal near the period of planet %s."
            .formatted(share(count, rows.size()), entry.name()));
    return false;
  }

  /** The signal nearest to a window's centre, of those in it that are nearest to this planet. */
  private Optional<ChainPlanet> slot(int planet, double[] row, Window window) {
    return signals(row)
        .filter(slot -> window.holds(logPeriod(slot, row)))
        .filter(slot -> isNearest(planet, logPeriod(slot, row)))
        .min(Comparator.comparingDouble(slot -> Math.abs(logPeriod(slot, row) - window.centre())));
  }

  private boolean isNearest(int planet, double logPeriod) {
    double distance = Math.abs(logPeriod - logPeriods[planet]);
    return distance <= Math.log(FARTHEST)
        && DoubleStream.of(logPeriods).allMatch(other -> Math.abs(logPeriod - other) >= distance);
  }

  /** Judges by each sample's strongest signal that is no planet of the file. */
  private void checkOtherSignals(List<Row> rows, List<String> warnings) {
    List<Double> strongest = new ArrayList<>();
    for (Row row : rows) {
      signals(row.values())
          .filter(slot -> !row.slots().containsValue(slot))
          .max(Comparator.comparingDouble(slot -> slot.semiAmplitude(row.values())))
          .ifPresent(slot -> strongest.add(logPeriod(slot, row.values())));
    }
    if (strongest.isEmpty()) {
      return;
    }
    var usual = new Window(median(strongest.stream().mapToDouble(log -> log)), LEAST_REACH);
    if (strongest.stream().filter(usual::holds).count() >= PERSISTENT * rows.size()) {
      throw new BadInputException(
          "the samples have a planet with a period of %s d, like no planet of %s; add it there"
              .formatted(Numbers.rounded(Math.exp(usual.centre()), 5), file.path()));
    }
    warnings.add(
        share(strongest.size(), rows.size())
            + " of the samples have more signals than the system file's planets; those signals are"
            + " left out.");
  }

  private Stream<ChainPlanet> signals(double[] row) {
    return sample.planets().stream().filter(slot -> !slot.isEmpty(row));
  }

  private static double logPeriod(ChainPlanet slot, double[] row) {
    return Math.log(slot.periodDays(row));
  }

  private static double median(DoubleStream values) {
    return ChainSample.quantile(values, 0.5);
  }

  private static String share(long part, long whole) {
    return Numbers.rounded(100.0 * part / whole, 3) + "%";
  }
}

package org.ardent.core.companions;

import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Workers;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Star;

/**
 * The cells from 0.3 to 100 au, and the periods that are judged in them.
 *
 * @param baselineDays the longest time over which the data tell periods apart
 * @param knownDays of the orbits that were subtracted. The limits peak sharply at these and at
 *     their halves
 */
record CompanionPeriods(Star star, double baselineDays, List<Double> knownDays) {
  private static final double NEAREST_AU = 0.3, FURTHEST_AU = 100;

  /** There are 40 to a decade of distance, so each spans 9% in period. */
  private static final int CELLS = 101;

  /** Frequencies lie so many to the width of a peak. */
  private static final int OVERSAMPLING = 4;

  private double edgeDays(int index) {
    return Kepler.periodDays(
        NEAREST_AU * StrictMath.pow(FURTHEST_AU / NEAREST_AU, (double) index / CELLS),
        star.massSun(),
        0);
  }

  /** A cell's periods, from its one edge to the other. */
  private DoubleStream in(int cell) {
    double lo = edgeDays(cell);
    double hi = edgeDays(cell + 1);
    int steps = (int) Math.ceil(OVERSAMPLING * baselineDays * (1 / lo - 1 / hi));
    return DoubleStream.concat(
        IntStream.range(0, Math.max(1, steps))
            .mapToDouble(k -> k == 0 ? lo : lo * StrictMath.pow(hi / lo, (double) k / steps)),
        DoubleStream.of(hi));
  }

  double[] all() {
    return DoubleStream.concat(
            IntStream.range(0, CELLS).boxed().flatMapToDouble(this::in),
            knownDays.stream()
                .flatMapToDouble(known -> DoubleStream.of(known, known / 2))
                .filter(period -> period > edgeDays(0) && period < edgeDays(CELLS)))
        .distinct()
        .toArray();
  }

  /** The cells, each with the most that any of its periods allows. */
  List<CompanionCell> cells(
      DoubleFunction<CompanionCell> judge, Workers workers, Progress progress) {
    double[] periods = all();
    var judged = new ConcurrentSkipListMap<Double, CompanionCell>();
    workers.forEach(periods.length, i -> judged.put(periods[i], judge.apply(periods[i])), progress);
    return IntStream.range(0, CELLS)
        .mapToObj(cell ->
            judged.subMap(edgeDays(cell), true, edgeDays(cell + 1), true).values().stream()
                .reduce(CompanionCell::or)
                .orElseThrow())
        .toList();
  }
}

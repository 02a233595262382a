package org.ardent.core.detection;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Workers;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.LinearFit;
import org.ardent.core.periodogram.LinearModel;
import org.ardent.core.periodogram.MarginalSinusoid;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.periodogram.SinusoidFit;

/**
 * The sinusoids in the velocities at the periods that decide the limits, each with the noise judged
 * alongside it.
 *
 * @param likeliest the fit under the likeliest noise
 */
record SinusoidTable(
    NavigableMap<Double, MarginalSinusoid> byPeriod, LinearModel model, LinearFit likeliest) {

  static SinusoidTable at(SearchData data, Collection<Double> periodsDays, int threads) {
    LinearModel model = data.linearModel();
    List<Double> periods = List.copyOf(periodsDays);
    try (var workers = new Workers(threads)) {
      List<MarginalSinusoid> judged =
          data.ensemble()
              .judge(model, periods.stream().mapToDouble(period -> 1 / period).toArray(), workers);
      NavigableMap<Double, MarginalSinusoid> byPeriod = new TreeMap<>();
      IntStream.range(0, periods.size()).forEach(i -> byPeriod.put(periods.get(i), judged.get(i)));
      return new SinusoidTable(byPeriod, model, model.fit(data.noise()));
    }
  }

  /**
   * At the ends of each cell, at the frequency of the grid that allows the largest planet in it,
   * and where a known orbit hides most: at its period, and at half of that.
   */
  static SinusoidTable inCells(
      SearchData data, FrequencyGrid grid, List<PeriodRange> cells, int threads) {
    LinearModel model = data.linearModel();
    LinearFit fit = model.fit(data.noise());
    var range = new PeriodRange(cells.getFirst().minDays(), cells.getLast().maxDays());
    int first = indexAbove(grid, range.maxDays());
    Set<Double> periods = new ConcurrentSkipListSet<>();
    try (var workers = new Workers(threads)) {
      IntFunction<SinusoidFit> fits =
          fit.scan(grid.part(first, indexAbove(grid, range.minDays())), workers);
      workers.forEach(
          cells.size(),
          c -> {
            PeriodRange cell = cells.get(c);
            periods.add(cell.minDays());
            periods.add(cell.maxDays());
            int from = indexAbove(grid, cell.maxDays());
            double[] allowed = new double[indexAbove(grid, cell.minDays()) - from];
            int most = 0;
            for (int i = 0; i < allowed.length; i++) {
              allowed[i] = roughLimit(fits.apply(from - first + i), 1);
              most = allowed[i] > allowed[most] ? i : most;
            }
            if (allowed.length > 0) {
              periods.add(grid.periodDays(from + most));
            }
          });
    }
    model.orbits().stream()
        .flatMap(orbit -> Stream.of(orbit.periodDays(), orbit.periodDays() / 2))
        .filter(range::contains)
        .forEach(periods::add);
    return at(data, periods, threads);
  }

  private static int indexAbove(FrequencyGrid grid, double periodDays) {
    return Math.clamp(
        (long) Math.ceil((1 / periodDays - grid.firstPerDay()) / grid.stepPerDay()),
        0,
        grid.count());
  }

  /** Nearly the upper limit of a circular orbit. It leans on the phase that the dates see worst. */
  static double roughLimit(SinusoidFit fit, double variance) {
    double mean = fit.squares(0.5, 0, 0.5);
    double root = fit.cosOnU() * fit.sinOnV();
    double worst = root * root / (mean + Math.sqrt(Math.max(0, mean * mean - root * root)));
    return (1.645 * Math.sqrt(variance) + Math.sqrt(fit.explained() + 0.65 * variance))
        / Math.sqrt(Math.sqrt(worst * root));
  }

  /** At any period, the power under the likeliest noise that is as significant as a level. */
  DoubleUnaryOperator powersNeeded(double level, int threads) {
    double[] logPeriods = byPeriod.keySet().stream().mapToDouble(StrictMath::log).toArray();
    List<MarginalSinusoid> all = List.copyOf(byPeriod.values());
    double[] powers = new double[all.size()];
    try (var workers = new Workers(threads)) {
      workers.forEach(powers.length, i -> powers[i] = all.get(i).powerNeeded(level));
    }
    return period -> {
      double at = Math.clamp(StrictMath.log(period), logPeriods[0], logPeriods[powers.length - 1]);
      int found = Arrays.binarySearch(logPeriods, at);
      if (found >= 0) {
        return powers[found];
      }
      int above = -found - 1;
      double share = (at - logPeriods[above - 1]) / (logPeriods[above] - logPeriods[above - 1]);
      return powers[above - 1] + share * (powers[above] - powers[above - 1]);
    };
  }
}

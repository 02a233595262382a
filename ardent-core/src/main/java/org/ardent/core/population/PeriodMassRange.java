package org.ardent.core.population;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.stability.CompletenessMap.Grid;

/**
 * A range of period and of m sin i, over which completeness is averaged.
 *
 * @param minDays 0 for as short as the map goes; likewise the mass
 */
public record PeriodMassRange(double minDays, double maxDays, double minEarth, double maxEarth) {
  public PeriodMassRange {
    if (!(minDays >= 0 && minDays < maxDays && minEarth >= 0 && minEarth < maxEarth)
        || Double.isInfinite(maxDays + maxEarth)) {
      throw new BadInputException("a range needs two rising periods, then two rising masses");
    }
  }

  /** The part of the range that a map covers, if any. */
  public Optional<PeriodMassRange> within(Grid grid) {
    double fromDays = Math.max(minDays, grid.periods().minDays());
    double toDays = Math.min(maxDays, grid.periods().maxDays());
    double fromEarth = Math.max(minEarth, grid.minEarth());
    double toEarth = Math.min(maxEarth, grid.maxEarth());
    return fromDays < toDays && fromEarth < toEarth
        ? Optional.of(new PeriodMassRange(fromDays, toDays, fromEarth, toEarth))
        : Optional.empty();
  }

  /** Whether a map reaches every edge that the range states. */
  public boolean isCoveredBy(Grid grid) {
    return within(grid)
        .filter(part -> part.maxDays == maxDays && part.maxEarth == maxEarth)
        .filter(part ->
            (minDays == 0 || part.minDays == minDays)
                && (minEarth == 0 || part.minEarth == minEarth))
        .isPresent();
  }

  /**
   * The mean of a map over the part of the range that it covers, uniform in log period and log
   * mass; NaN if there is no such part.
   *
   * @param cells by period, then mass
   */
  public double mean(Grid grid, double[] cells) {
    double sum = 0;
    double area = 0;
    for (int column = 0; column < grid.periodCells(); column++) {
      double width =
          overlap(grid.periodDays(column), grid.periodDays(column + 1), minDays, maxDays);
      for (int row = 0; row < grid.massCells(); row++) {
        double weight =
            width * overlap(grid.msiniEarth(row), grid.msiniEarth(row + 1), minEarth, maxEarth);
        sum += weight * cells[column * grid.massCells() + row];
        area += weight;
      }
    }
    return within(grid).isPresent() ? sum / area : Double.NaN;
  }

  private static double overlap(double from, double to, double min, double max) {
    return Math.max(0, StrictMath.log(Math.min(to, max) / Math.max(from, min)));
  }

  /** As it is typed. */
  public String text() {
    return String.join(
        ",",
        DoubleStream.of(minDays, maxDays, minEarth, maxEarth).mapToObj(Numbers::exact).toList());
  }

  public String words() {
    return (minEarth == 0 ? "up to " : Numbers.exact(minEarth) + " to ")
        + Numbers.exact(maxEarth)
        + " Earth masses "
        + (minDays == 0 ? "inside " : "at " + Numbers.exact(minDays) + " to ")
        + Numbers.exact(maxDays)
        + " d";
  }
}

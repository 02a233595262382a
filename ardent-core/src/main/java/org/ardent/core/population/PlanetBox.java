package org.ardent.core.population;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Star;
import org.ardent.core.stability.CompletenessMap.Grid;

/**
 * The planets that a rate or a mean completeness is about: a range of m sin i, and of period or of
 * semi-major axis. Each range holds its start but not its end, and a start of 0 means from the edge
 * of the map.
 *
 * @param inAu whether {@code inner} and {@code outer} are semi-major axes, and not periods in days
 */
public record PlanetBox(
    boolean inAu, double inner, double outer, double minEarth, double maxEarth) {
  public PlanetBox {
    if (!(inner >= 0 && inner < outer && minEarth >= 0 && minEarth < maxEarth)
        || Double.isInfinite(outer + maxEarth)) {
      throw new BadInputException("a box needs two rising periods or axes, then two rising masses");
    }
  }

  /** This box around one star, in days. */
  public PlanetBox around(Star star) {
    return inAu
        ? new PlanetBox(false, days(inner, star), days(outer, star), minEarth, maxEarth)
        : this;
  }

  private static double days(double axisAu, Star star) {
    return axisAu == 0 ? 0 : Kepler.periodDays(axisAu, star.massSun(), 0);
  }

  /** The natural logarithm of the ratio of its periods. */
  double periodFolds() {
    return (inAu ? 1.5 : 1) * StrictMath.log(outer / inner);
  }

  double massFolds() {
    return StrictMath.log(maxEarth / minEarth);
  }

  public boolean holds(Star star, double periodDays, double msiniEarth) {
    PlanetBox own = around(star);
    return periodDays >= own.inner
        && periodDays < own.outer
        && msiniEarth >= minEarth
        && msiniEarth < maxEarth;
  }

  /** Whether a planet of this star could lie in both boxes. */
  public boolean overlaps(PlanetBox other, Star star) {
    PlanetBox one = around(star);
    PlanetBox two = other.around(star);
    return Math.max(one.inner, two.inner) < Math.min(one.outer, two.outer)
        && Math.max(minEarth, other.minEarth) < Math.min(maxEarth, other.maxEarth);
  }

  /** The part of the box that a map covers, if any. The box must be in days. */
  public Optional<PlanetBox> within(Grid grid) {
    if (inAu) {
      throw new IllegalStateException("a box in au has other periods around each star");
    }
    double fromDays = Math.max(inner, grid.periods().minDays());
    double toDays = Math.min(outer, grid.periods().maxDays());
    double fromEarth = Math.max(minEarth, grid.minEarth());
    double toEarth = Math.min(maxEarth, grid.maxEarth());
    return fromDays < toDays && fromEarth < toEarth
        ? Optional.of(new PlanetBox(false, fromDays, toDays, fromEarth, toEarth))
        : Optional.empty();
  }

  /** Whether a map reaches every edge that the box states. */
  public boolean isCoveredBy(Grid grid) {
    return within(grid)
        .filter(part -> part.outer == outer && part.maxEarth == maxEarth)
        .filter(part ->
            (inner == 0 || part.inner == inner) && (minEarth == 0 || part.minEarth == minEarth))
        .isPresent();
  }

  /**
   * The mean of a map over the part of the box that it covers, uniform in log period and log mass;
   * NaN if there is no such part.
   *
   * @param cells by period, then mass
   */
  public double mean(Grid grid, double[] cells) {
    double sum = 0;
    double area = 0;
    for (int column = 0; column < grid.periodCells(); column++) {
      double width = overlap(grid.periodDays(column), grid.periodDays(column + 1), inner, outer);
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
        ",", DoubleStream.of(inner, outer, minEarth, maxEarth).mapToObj(Numbers::exact).toList());
  }

  /** Such as {@code 2 to 30 Earth masses at 0.023 to 1 au}. */
  public String words() {
    return (minEarth == 0 ? "up to " : Numbers.exact(minEarth) + " to ")
        + Numbers.exact(maxEarth)
        + " Earth masses "
        + (inner == 0 ? "inside " : "at " + Numbers.exact(inner) + " to ")
        + Numbers.exact(outer)
        + (inAu ? " au" : " d");
  }
}

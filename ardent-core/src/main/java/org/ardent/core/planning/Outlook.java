package org.ardent.core.planning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ardent.core.Statistics;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.detection.LimitForecast;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.rv.Observation;

/**
 * A star's limits after some further nights. Masses are m sin i in Earth masses, and a share is
 * that of the outcomes that lie lower: 0.5 gives the median.
 *
 * @param planned the observations of those nights
 * @param unstableFromEarth by cell, the lightest mass that stability rules out
 */
public record Outlook(
    int nights, List<Observation> planned, LimitForecast forecast, List<Double> unstableFromEarth) {
  /** The ends of a 68% band. */
  public static final double LOW = 0.16, HIGH = 0.84;

  /** The median limits of each cell. */
  public List<PeriodLimits> cells() {
    return forecast.median().cells();
  }

  public boolean canExist(int cell) {
    return unstableFromEarth.get(cell) > 0;
  }

  /** The cells in which a planet can exist. */
  public IntStream open() {
    return IntStream.range(0, cells().size()).filter(this::canExist);
  }

  /** A cell's upper limit from the velocities. */
  public double upperEarth(int cell, double share) {
    return ofPlanets(
        Statistics.quantile(
            forecast.upperEarth().stream().mapToDouble(draw -> draw[cell]).toArray(), share));
  }

  /** A cell's median detection limit. */
  public double detectionEarth(int cell) {
    return ofPlanets(cells().get(cell).p95().msiniEarth());
  }

  /** A cell's median limit with stability. */
  public double limitEarth(int cell) {
    return Math.min(upperEarth(cell, 0.5), unstableFromEarth.get(cell));
  }

  /** The median over the open cells of the limit with stability. */
  public double typicalEarth(double share) {
    return Statistics.quantile(overOpenCells(0.5), share);
  }

  /** The open cell whose median limit is highest. */
  public int worstCell() {
    return open().boxed().max(Comparator.comparingDouble(this::limitEarth)).orElseThrow();
  }

  /** The share of the open cells whose median limit rules a mass out. */
  public double shareRulingOut(double msiniEarth) {
    return open().map(cell -> limitEarth(cell) <= msiniEarth ? 1 : 0).average().orElseThrow();
  }

  /** The chance that a mass is ruled out in all cells at once. */
  public double chanceToRuleOut(double msiniEarth) {
    return Arrays.stream(overOpenCells(1))
        .map(worst -> worst <= msiniEarth ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private double[] overOpenCells(double share) {
    return forecast.upperEarth().stream()
        .mapToDouble(draw ->
            Statistics.quantile(
                open()
                    .mapToDouble(
                        cell -> Math.min(ofPlanets(draw[cell]), unstableFromEarth.get(cell)))
                    .toArray(),
                share))
        .toArray();
  }

  private static double ofPlanets(double msiniEarth) {
    return msiniEarth <= CellLimits.STAR_EARTH ? msiniEarth : Double.POSITIVE_INFINITY;
  }
}

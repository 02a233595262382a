package org.ardent.core.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Require;
import org.ardent.core.Seeds;
import org.ardent.core.Setting;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.detection.Detection.Sample;
import org.ardent.core.detection.Injection;
import org.ardent.core.detection.Recovery;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.periodogram.PeriodRange;

/**
 * The chance that a planet is missed, P_miss = (1 - P_detected) P_stable, on a period-mass grid.
 */
public final class CompletenessMap {

  /** Spread over the cell's periods, so that no single alias decides. */
  public static final int PLANETS_PER_CELL = 12;

  private static final int MAX_CELLS_PER_SIDE = 300;

  private CompletenessMap() {}

  /** Cells that are even in log period and in log m sin i. */
  public record Grid(
      PeriodRange periods, int periodCells, double minEarth, double maxEarth, int massCells) {
    public Grid {
      Require.between("the map's number of periods", periodCells, 2, MAX_CELLS_PER_SIDE);
      Require.between("the map's number of masses", massCells, 2, MAX_CELLS_PER_SIDE);
      Setting.MAP_MASSES.requireRising(minEarth, maxEarth, 1e-3, 1e5);
    }

    /** The period so many cells from the start: a whole number gives an edge. */
    public double periodDays(double column) {
      return periods.at(column / periodCells);
    }

    /** The mass so many cells from the start: a whole number gives an edge. */
    public double msiniEarth(double row) {
      return minEarth * StrictMath.pow(maxEarth / minEarth, row / massCells);
    }
  }

  /**
   * One cell, by its centre.
   *
   * @param stable the share of stable phases; 1 where it was not tested
   */
  public record Cell(
      double periodDays, double msiniEarth, double detected, double stable, boolean tested) {
    public double missed() {
      return (1 - detected) * stable;
    }
  }

  /**
   * The cells by period, then mass, with stability not yet tested.
   *
   * @param host its elements say what mass a planet at each period orbits
   */
  public static List<Cell> detect(
      Grid grid, Recovery recovery, PlanetarySystem host, Progress progress) {
    List<Injection> injections = new ArrayList<>();
    for (int column = 0; column < grid.periodCells(); column++) {
      for (int row = 0; row < grid.massCells(); row++) {
        // The same orbits serve every mass, so that the rate rises smoothly with it.
        RandomGenerator random = Seeds.stream(recovery.settings().seed(), Seeds.Use.MAP, column);
        for (int i = 0; i < PLANETS_PER_CELL; i++) {
          double period = grid.periodDays(column + (i + random.nextDouble()) / PLANETS_PER_CELL);
          injections.add(
              Injection.ofMass(
                  host.centreAt(period),
                  period,
                  grid.msiniEarth(row + 0.5),
                  recovery.settings().prior().draw(random)));
        }
      }
    }
    List<Sample> samples = recovery.samples(injections, progress);
    List<Cell> cells = new ArrayList<>();
    for (int cell = 0; cell < samples.size() / PLANETS_PER_CELL; cell++) {
      List<Sample> own = samples.subList(cell * PLANETS_PER_CELL, (cell + 1) * PLANETS_PER_CELL);
      int column = cell / grid.massCells();
      cells.add(
          new Cell(
              grid.periodDays(column + 0.5),
              grid.msiniEarth(cell % grid.massCells() + 0.5),
              own.stream().mapToDouble(Sample::rate).average().orElseThrow(),
              1,
              false));
    }
    return cells;
  }

  /**
   * The cells from the mass at which each planet becomes recovered, as in the limit curve. One
   * periodogram then serves every mass.
   */
  public static List<Cell> detectByThresholds(
      Grid grid, Recovery recovery, PlanetarySystem host, Progress progress) {
    List<double[]> thresholds =
        CellLimits.thresholdsEarth(
            IntStream.range(0, grid.periodCells())
                .mapToObj(i -> new PeriodRange(grid.periodDays(i), grid.periodDays(i + 1)))
                .toList(),
            PLANETS_PER_CELL,
            recovery,
            host,
            progress);
    List<Cell> cells = new ArrayList<>();
    for (int column = 0; column < grid.periodCells(); column++) {
      double[] own = thresholds.get(column);
      for (int row = 0; row < grid.massCells(); row++) {
        double mass = grid.msiniEarth(row + 0.5);
        double found = (double) Arrays.stream(own).filter(least -> least <= mass).count();
        cells.add(new Cell(grid.periodDays(column + 0.5), mass, found / own.length, 1, false));
      }
    }
    return cells;
  }
}

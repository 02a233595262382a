package org.ardent.core.population;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.Units;
import org.ardent.core.stability.CompletenessMap.Grid;

/**
 * The cells of one star's map that a box touches. They do not move with the box, so that what was
 * computed for them serves other boxes too.
 */
public final class BoxCells {
  private static final int SIDE = Host.SIDE;

  /** A block of masses spans about this factor. A companion past the second is a block alone. */
  private static final double BLOCK_FACTOR = 20,
      HEAVIEST_PLANET_EARTH = 13 * Units.JUPITER_MASS_EARTH;

  /**
   * A cell by its centre.
   *
   * @param weight its share of the box, in log period and log mass
   * @param detected NaN where the map does not reach
   */
  public record Cell(
      int column, int row, double periodDays, double msiniEarth, double weight, double detected) {
    /** Where nothing was injected, nothing is counted. */
    double chance() {
      return Double.isNaN(detected) ? 0 : detected;
    }
  }

  private final DetectionMap map;
  private final List<Cell> cells = new ArrayList<>();

  /** The box's edges, in cells of the map. */
  private final double left, right, bottom, top;

  /** A planet, or a signal that may be one. */
  public record Found(String name, double periodDays, double msiniEarth) {}

  /** The box must have no edge at 0. */
  public BoxCells(Star star, PlanetBox box, DetectionMap map) {
    this.map = map;
    Grid grid = map.grid();
    PlanetBox own = box.around(star);
    left = column(own.inner());
    right = column(own.outer());
    bottom = row(own.minEarth());
    top = row(own.maxEarth());
    for (int column = (int) Math.floor(left); column < right; column++) {
      for (int row = (int) Math.floor(bottom); row < top; row++) {
        double weight = share(column, left, right) * share(row, bottom, top);
        if (weight > 1e-12) { // an edge that the box shares with the grid is only rounded
          cells.add(
              new Cell(
                  column,
                  row,
                  grid.periodDays(column + 0.5),
                  grid.msiniEarth(row + 0.5),
                  weight,
                  map.detected(column, row)));
        }
      }
    }
  }

  private static double share(int cell, double from, double to) {
    return Math.max(0, Math.min(cell + 1, to) - Math.max(cell, from)) / (to - from);
  }

  private double column(double periodDays) {
    Grid grid = map.grid();
    return place(
        periodDays, grid.periods().minDays(), grid.periods().maxDays(), grid.periodCells());
  }

  private double row(double msiniEarth) {
    return place(msiniEarth, map.grid().minEarth(), map.grid().maxEarth(), map.grid().massCells());
  }

  private static double place(double value, double min, double max, int cells) {
    return cells * StrictMath.log(value / min) / StrictMath.log(max / min);
  }

  public List<Cell> cells() {
    return List.copyOf(cells);
  }

  /**
   * The cells in blocks of rising mass at one period, within which stability is bisected. The
   * blocks do not move with the box either, so they are filled up with cells of no weight.
   */
  public List<List<Cell>> blocks() {
    int rows = (int) Math.max(1, Math.round(row(BLOCK_FACTOR * map.grid().minEarth())));
    Map<List<Integer>, SortedMap<Integer, Cell>> blocks = new LinkedHashMap<>();
    for (Cell cell : cells) {
      boolean alone = cell.msiniEarth > HEAVIEST_PLANET_EARTH;
      int first = alone ? cell.row : rows * Math.floorDiv(cell.row, rows);
      SortedMap<Integer, Cell> block =
          blocks.computeIfAbsent(List.of(cell.column, first), _ -> new TreeMap<>());
      block.put(cell.row, cell);
      for (int row = first; row < first + rows && !alone; row++) {
        double mass = map.grid().msiniEarth(row + 0.5);
        if (mass <= HEAVIEST_PLANET_EARTH) {
          block.putIfAbsent(row, new Cell(cell.column, row, cell.periodDays, mass, 0, Double.NaN));
        }
      }
    }
    return blocks.values().stream().map(block -> List.copyOf(block.values())).toList();
  }

  /** The chance to detect such a planet, or NaN if the map does not reach it. */
  public double detected(double periodDays, double msiniEarth) {
    return map.detected((int) Math.floor(column(periodDays)), (int) Math.floor(row(msiniEarth)));
  }

  /** The share of the box that the map reaches. */
  public double covered() {
    return cells.stream()
            .filter(cell -> !Double.isNaN(cell.detected))
            .mapToDouble(Cell::weight)
            .sum()
        / cells.stream().mapToDouble(Cell::weight).sum();
  }

  /** What the star adds to a sample, with these planets found and this chance to be stable. */
  public Host host(List<Found> planets, ToDoubleFunction<Cell> stable) {
    return new Host(
        inParts(Cell::chance),
        inParts(stable),
        inParts(cell -> stable.applyAsDouble(cell) * cell.chance()),
        planets.stream()
            .mapToInt(planet ->
                SIDE * part(row(planet.msiniEarth), bottom, top)
                    + part(column(planet.periodDays), left, right))
            .toArray());
  }

  private static int part(double place, double from, double to) {
    return Math.clamp((long) (SIDE * (place - from) / (to - from)), 0, SIDE - 1);
  }

  /** A value's mean over each of a host's parts of the box. */
  private double[] inParts(ToDoubleFunction<Cell> value) {
    double width = (right - left) / SIDE;
    double height = (top - bottom) / SIDE;
    double[] means = new double[SIDE * SIDE];
    for (Cell cell : cells) {
      double own = value.applyAsDouble(cell);
      for (int y = part(cell.row, bottom, top); y <= part(cell.row + 1, bottom, top); y++) {
        for (int x = part(cell.column, left, right); x <= part(cell.column + 1, left, right); x++) {
          means[SIDE * y + x] +=
              own
                  * share(cell.column, left + x * width, left + (x + 1) * width)
                  * share(cell.row, bottom + y * height, bottom + (y + 1) * height);
        }
      }
    }
    return means;
  }
}

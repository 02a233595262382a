package org.ardent.core.stability;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ardent.core.schedule.SpeculationQueue;
import org.ardent.core.stability.CompletenessMap.Cell;

/**
 * The tests of a map's neighbouring masses at one period. Each draw and phase is a series, whose
 * lightest and heaviest masses are tested first. Between two stable masses all count as stable, and
 * any other stretch is halved. So a planet is never called unstable without its own test.
 */
final class MapColumn {
  /** About this share of the steps of the masses in between proves to be needed. */
  private static final double NEEDED_BETWEEN = 0.3;

  private final Candidates candidates;
  private final List<Cell> cells;
  private final double[] firstSteps;

  /** By row and series, a trial in each plane. */
  private final Map<Integer, List<List<Trial>>> trials = new HashMap<>();

  private int open;
  private double years;

  /** The cells rise in mass. */
  MapColumn(Candidates candidates, List<Cell> cells) {
    this.candidates = candidates;
    this.cells = cells;
    firstSteps =
        cells.stream()
            .mapToDouble(cell -> candidates.firstSteps(cell.periodDays(), cell.msiniEarth()))
            .toArray();
  }

  /** The steps that a series takes on average. No stored result affects this. */
  double expectedSteps() {
    int top = cells.size() - 1;
    return firstSteps[0] + (top > 0 ? firstSteps[top] + stepsBetween(0, top) : 0);
  }

  private double stepsBetween(int low, int high) {
    return NEEDED_BETWEEN * Arrays.stream(firstSteps, low + 1, high).sum();
  }

  /** Lists the open trials, and returns their number. With none, the column is done. */
  int request(SpeculationQueue queue) {
    open = 0;
    int top = cells.size() - 1;
    for (int series = 0; series < candidates.trialsEach(); series++) {
      request(0, series, queue);
      if (top > 0) {
        request(top, series, queue);
        requestBetween(0, top, series, queue);
      }
    }
    return open;
  }

  private void request(int row, int series, SpeculationQueue queue) {
    for (Trial trial : trials(row, series)) {
      trial.request(queue, 1, trial.chance(1), 0);
      if (trial.finished()) {
        years = Math.max(years, trial.verdict().integratedYears());
      } else {
        open++;
      }
    }
  }

  private void requestBetween(int low, int high, int series, SpeculationQueue queue) {
    if (high - low < 2) {
      return;
    }
    if (hasFailed(low, series) || hasFailed(high, series)) {
      int middle = (low + high) / 2;
      request(middle, series, queue);
      requestBetween(low, middle, series, queue);
      requestBetween(middle, high, series, queue);
    } else if (!isStable(low, series) || !isStable(high, series)) {
      queue.expect(stepsBetween(low, high));
    }
  }

  private boolean isStable(int row, int series) {
    return trials(row, series).stream().anyMatch(Trial::isStable);
  }

  /** Whether it is unstable in every plane. */
  private boolean hasFailed(int row, int series) {
    return trials(row, series).stream().allMatch(trial -> trial.finished() && !trial.isStable());
  }

  private List<Trial> trials(int row, int series) {
    return trials.computeIfAbsent(row, this::setUp).get(series);
  }

  private List<List<Trial>> setUp(int row) {
    Cell cell = cells.get(row);
    return candidates.forShare(cell.periodDays(), cell.msiniEarth());
  }

  /** How long the longest test was followed, once the column is done. */
  double integratedYears() {
    return years;
  }

  /** A cell with its share of stable series, once the column is done. */
  Cell result(int row) {
    int stable = 0;
    for (int series = 0; series < candidates.trialsEach(); series++) {
      stable += isAllowed(row, 0, cells.size() - 1, series) ? 1 : 0;
    }
    Cell cell = cells.get(row);
    return new Cell(
        cell.periodDays(),
        cell.msiniEarth(),
        cell.detected(),
        stable / (double) candidates.trialsEach(),
        true);
  }

  private boolean isAllowed(int row, int low, int high, int series) {
    if (row == low || row == high) {
      return isStable(row, series);
    }
    int middle = (low + high) / 2;
    return (isStable(low, series) && isStable(high, series))
        || (row < middle
            ? isAllowed(row, low, middle, series)
            : isAllowed(row, middle, high, series));
  }
}

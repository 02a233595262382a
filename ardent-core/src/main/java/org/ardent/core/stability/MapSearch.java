package org.ardent.core.stability;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import org.ardent.core.Shard;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Search;
import org.ardent.core.schedule.SpeculationQueue;
import org.ardent.core.stability.CompletenessMap.Cell;

/** The stability tests of a completeness map, in the cells that need them. */
public final class MapSearch implements Search {
  /** Where detection is this sure, stability cannot matter and is not tested. */
  private static final double SURELY_DETECTED = 0.99;

  private final Candidates candidates;
  private final KnownSystemCheck knownAlone;
  private final List<Cell> cells;

  /** The columns that are not begun, the costliest first, and the steps that they may take. */
  private final Deque<Column> waiting;

  private double waitingSteps;
  private double integratedYears;
  private final List<Column> begun = new ArrayList<>();

  /** The cells from one index up to, not including, another. */
  private record Column(int from, int to, MapColumn tests) {}

  /**
   * Sets up the tests of the cells that belong to a shard. The cells go by period, then mass.
   * Unless the tests are thorough, a mass between two stable ones counts as stable.
   */
  public MapSearch(
      List<Cell> cells,
      KnownSystem known,
      StabilitySettings settings,
      IntegrationRunner runner,
      Shard shard) {
    this(cells, known, settings, runner, shard, _ -> false);
  }

  /**
   * A search in which no mass is judged by others across the start of a block, given by its index.
   */
  public MapSearch(
      List<Cell> cells,
      KnownSystem known,
      StabilitySettings settings,
      IntegrationRunner runner,
      Shard shard,
      IntPredicate startsBlock) {
    this.cells = new ArrayList<>(cells);
    candidates = new Candidates(known, settings, runner);
    knownAlone = new KnownSystemCheck(known, settings, runner);
    List<Column> own =
        new ArrayList<>(
            shard.select(
                columns(cell -> !settings.isQuick() || startsBlock.test(cell)),
                column -> column.tests().expectedSteps()));
    own.sort(Comparator.comparingDouble(column -> -column.tests().expectedSteps()));
    waiting = new ArrayDeque<>(own);
    waitingSteps = own.stream().mapToDouble(column -> column.tests().expectedSteps()).sum();
  }

  private List<Column> columns(IntPredicate apart) {
    List<Column> all = new ArrayList<>();
    int from = 0;
    while (from < cells.size()) {
      int to = from + 1;
      if (isDoubtful(from)) {
        while (to < cells.size() && !apart.test(to) && isDoubtful(to) && isAbovePrevious(to)) {
          to++;
        }
        all.add(
            new Column(from, to, new MapColumn(candidates, List.copyOf(cells.subList(from, to)))));
      }
      from = to;
    }
    return all;
  }

  private boolean isAbovePrevious(int cell) {
    return cells.get(cell).periodDays() == cells.get(cell - 1).periodDays()
        && cells.get(cell).msiniEarth() > cells.get(cell - 1).msiniEarth();
  }

  private boolean isDoubtful(int cell) {
    return cells.get(cell).detected() < SURELY_DETECTED;
  }

  @Override
  public void request(SpeculationQueue queue) {
    knownAlone.request(queue);
    int open = 0;
    for (Column column : List.copyOf(begun)) {
      open += request(column, queue);
    }
    // Columns are begun only as the backend has room for them, which bounds the memory.
    while (open < candidates.runner().queueLength() && !waiting.isEmpty()) {
      Column next = waiting.remove();
      waitingSteps = waiting.isEmpty() ? 0 : waitingSteps - next.tests().expectedSteps();
      begun.add(next);
      open += request(next, queue);
    }
    queue.expect(waitingSteps * candidates.trialsEach());
  }

  /** Lists a column's open trials, and returns their number. With none, its cells are done. */
  private int request(Column column, SpeculationQueue queue) {
    int open = column.tests().request(queue);
    if (open == 0) {
      for (int cell = column.from(); cell < column.to(); cell++) {
        cells.set(cell, column.tests().result(cell - column.from()));
      }
      integratedYears = Math.max(integratedYears, column.tests().integratedYears());
      begun.remove(column);
    }
    return open;
  }

  /** The cells, once a scheduler has run this search. */
  public List<Cell> cells() {
    return List.copyOf(cells);
  }

  /** How long the longest of their tests was followed. */
  public double integratedYears() {
    return integratedYears;
  }
}

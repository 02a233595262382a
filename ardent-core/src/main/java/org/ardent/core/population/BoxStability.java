package org.ardent.core.population;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.ardent.core.Progress;
import org.ardent.core.Seeds;
import org.ardent.core.Shard;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Scheduler;
import org.ardent.core.stability.CompletenessMap;
import org.ardent.core.stability.InjectionPlane;
import org.ardent.core.stability.KnownSystem;
import org.ardent.core.stability.MapSearch;
import org.ardent.core.stability.StabilitySettings;

/**
 * The stability map that a rate needs. It rests on the known planets outside the box alone, since
 * the counted ones must not make their own surroundings look empty. And it has every cell, also
 * those where a planet would surely be detected.
 */
public final class BoxStability {
  private final List<BoxCells.Cell> cells = new ArrayList<>();
  private final MapSearch search;
  private final Scheduler scheduler;

  /**
   * Sets up the tests of some cells.
   *
   * @param blocks those of {@link BoxCells#blocks}, less any cells whose stability is known
   * @param outside the known planets outside the box
   * @param proven whether those are known to be stable by themselves
   */
  public BoxStability(
      List<List<BoxCells.Cell>> blocks,
      PlanetarySystem outside,
      boolean proven,
      StabilitySettings settings,
      IntegrationRunner runner) {
    Set<Integer> starts = new HashSet<>();
    for (List<BoxCells.Cell> block : blocks) {
      List<BoxCells.Cell> inBox = block.stream().filter(cell -> cell.weight() > 0).toList();
      starts.add(cells.size());
      cells.addAll(settings.isQuick() && !inBox.isEmpty() ? block : inBox);
    }
    // Planning refuses a span that is past the step limit even at the longest period.
    cells.stream()
        .mapToDouble(BoxCells.Cell::periodDays)
        .max()
        .ifPresent(
            days -> settings.integration().plan(outside.with(Planet.circular("", days, 1, 0))));
    KnownSystem known = KnownSystem.of(outside, settings);
    search =
        new MapSearch(
            cells.stream()
                .map(cell ->
                    new CompletenessMap.Cell(cell.periodDays(), cell.msiniEarth(), 0, 1, false))
                .toList(),
            proven ? known.proven() : known,
            settings,
            runner,
            Shard.WHOLE,
            starts::contains);
    scheduler = new Scheduler(runner, search);
  }

  /** Whether the planets that these settings inject all lie outside every known planet's plane. */
  public static boolean isTilted(PlanetarySystem known, StabilitySettings settings) {
    RandomGenerator random = Seeds.stream(settings.seed(), Seeds.Use.CANDIDATE);
    return known.size() > 0
        && settings.plane().at(known, 1).isEmpty()
        && DoubleStream.generate(() -> settings.prior().incDeg().draw(random))
            .limit(100)
            .mapToObj(incDeg -> new Planet("", 1, 1, 0, 0, incDeg, 0, 0))
            .allMatch(injected ->
                known.planets().stream()
                    .allMatch(planet -> planet.tiltDeg(injected) > InjectionPlane.COPLANAR_DEG));
  }

  /** How long the longest test was followed, once they have run. */
  public double integratedYears() {
    return search.integratedYears();
  }

  public Scheduler scheduler() {
    return scheduler;
  }

  /**
   * The share of stable phases of each of those cells that is in the box.
   *
   * @throws org.ardent.core.stability.UnstableSystemException if the planets outside the box are
   *     unstable by themselves
   */
  public Map<BoxCells.Cell, Double> run(Progress progress) {
    scheduler.run(progress);
    List<CompletenessMap.Cell> tested = search.cells();
    Map<BoxCells.Cell, Double> stable = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).weight() > 0) {
        stable.put(cells.get(i), tested.get(i).stable());
      }
    }
    return stable;
  }
}

package org.ardent.cli.commands.occurrence;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.commands.survey.Quality;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.Progress;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.population.BoxCells;
import org.ardent.core.population.BoxStability;
import org.ardent.core.population.Host;
import org.ardent.core.population.KnownInBox;
import org.ardent.core.population.PlanetBox;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Load;
import org.ardent.core.stability.UnstableSystemException;
import org.ardent.core.stability.Verdict;
import org.jspecify.annotations.Nullable;

/** One star's part in a rate: its planets in the box, and the box's cells. */
final class CountedStar {

  private final SampleStar star;
  private final BoxCells cells;
  private final Quality quality;
  private final KnownInBox planets;
  private final PlanetarySystem outside;
  private final Map<BoxCells.Cell, Double> stable = new HashMap<>();

  /** Whether a survey has tested the very planets that lie outside the box. */
  private final boolean surveyed;

  private double integratedYears;
  private @Nullable Verdict unstable;

  CountedStar(SampleStar star, PlanetBox box) {
    this.star = star;
    cells = new BoxCells(star.system().star(), box, star.map().get());
    quality = star.quality().apply(box);
    planets = new KnownInBox(cells, star.planetsIn(box), star.sigmas());
    outside = star.outside(box);
    surveyed = planets.inBox().isEmpty() && !star.tested().isEmpty();
    for (BoxCells.Cell cell : cells.cells()) {
      Double known = fromSurvey(cell);
      if (outside.size() == 0) {
        stable.put(cell, 1.0);
      } else if (known != null) {
        stable.put(cell, known);
      }
    }
  }

  private @Nullable Double fromSurvey(BoxCells.Cell cell) {
    return surveyed ? star.tested().get(List.of(cell.column(), cell.row())) : null;
  }

  SampleStar star() {
    return star;
  }

  String title() {
    return Cells.shown(star.name());
  }

  BoxCells cells() {
    return cells;
  }

  KnownInBox planets() {
    return planets;
  }

  Quality quality() {
    return quality;
  }

  /** A cell's share of stable phases; 1 until it is tested. */
  double stable(BoxCells.Cell cell) {
    return stable.getOrDefault(cell, 1.0);
  }

  Host host() {
    return cells.host(planets.detections(), this::stable);
  }

  /** As if its unlisted signals in the box were planets. */
  Host withSignals() {
    return cells.host(
        Stream.concat(planets.detections().stream(), quality.signalsInBox().stream()).toList(),
        this::stable);
  }

  /** How long the longest test was followed. */
  double integratedYears() {
    return Math.max(integratedYears, surveyed ? star.methods().surveyedYears() : 0);
  }

  boolean isTilted() {
    return BoxStability.isTilted(outside, star.settings());
  }

  boolean needsTests() {
    return stable.size() < cells.cells().size();
  }

  Load load(IntegrationRunner runner) {
    return tests(runner).scheduler().expectedLoad();
  }

  /** Tests the cells that are open. Beside planets that are unstable alone, none is ruled out. */
  void test(IntegrationRunner runner) {
    try {
      BoxStability tests = tests(runner);
      stable.putAll(tests.run(Progress.NONE));
      integratedYears = tests.integratedYears();
    } catch (UnstableSystemException e) {
      stable.clear();
      unstable = e.verdict();
    }
  }

  /** What the tests call for a word about. */
  Optional<String> warning() {
    return Optional.ofNullable(unstable)
        .map(verdict ->
            title()
                + ": its planets outside the box are unstable by themselves ("
                + verdict.describe()
                + "), so its whole box counts as stable.");
  }

  private BoxStability tests(IntegrationRunner runner) {
    List<List<BoxCells.Cell>> open =
        cells.blocks().stream()
            .map(block -> block.stream().filter(cell -> fromSurvey(cell) == null).toList())
            .toList();
    return new BoxStability(open, outside, surveyed, star.settings(), runner);
  }
}

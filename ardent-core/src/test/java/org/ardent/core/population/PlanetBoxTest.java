package org.ardent.core.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.stability.CompletenessMap.Grid;
import org.junit.jupiter.api.Test;

class PlanetBoxTest {
  /** Edges at 1, 10 and 100, in period and in mass. */
  private static final Grid GRID = new Grid(new PeriodRange(1, 100), 2, 1, 100, 2);

  private static final double[] CELLS = {0.2, 0.8, 0.1, 0.5};

  /** A few roundings of logarithms. */
  private static final double ROUNDING = 1e-14;

  @Test
  void weighsCellsByTheirOverlapInTheLogarithm() {
    double share = Math.log10(2);
    assertThat(new PlanetBox(false, 0, 100, 1, 20).mean(GRID, CELLS))
        .isCloseTo((0.2 + 0.1 + share * (0.8 + 0.5)) / (2 + 2 * share), within(ROUNDING));
    assertThat(new PlanetBox(false, 5, 20, 20, 30).mean(GRID, CELLS))
        .isCloseTo(0.65, within(ROUNDING));
    assertThat(new PlanetBox(false, 20, 30, 2, 3).mean(GRID, CELLS))
        .isCloseTo(0.1, within(ROUNDING));
  }

  @Test
  void knowsWhatTheMapDoesNotCover() {
    assertThat(new PlanetBox(false, 0, 100, 0, 20).isCoveredBy(GRID)).isTrue();
    assertThat(new PlanetBox(false, 0.5, 100, 1, 20).isCoveredBy(GRID)).isFalse();
    assertThat(new PlanetBox(false, 0, 200, 1, 20).isCoveredBy(GRID)).isFalse();
    assertThat(new PlanetBox(false, 0, 200, 1, 20).within(GRID))
        .contains(new PlanetBox(false, 1, 100, 1, 20));
    assertThat(new PlanetBox(false, 100, 200, 1, 20).mean(GRID, CELLS)).isNaN();
  }
}

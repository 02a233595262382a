package org.ardent.core.analysis;

import java.util.List;
import org.ardent.core.fit.CandidateSearch;
import org.ardent.core.stability.CompletenessMap;
import org.ardent.core.stability.CompletenessMap.Cell;

/**
 * One star's completeness map.
 *
 * @param cells by period, then mass
 * @param keplerian each cell's chance that a Keplerian search finds a planet, as a rate needs it;
 *     none with the paper's bins
 * @param integratedYears how long its longest stability test was followed
 */
public record Completeness(
    CompletenessMap.Grid grid, List<Cell> cells, List<Double> keplerian, double integratedYears) {
  /** The mean share of planets that the data would have shown. */
  public double meanFromData() {
    return cells.stream().mapToDouble(Cell::detected).sum() / cells.size();
  }

  /** The mean share that the data would have shown, or that would be unstable. */
  public double meanWithStability() {
    return 1 - cells.stream().mapToDouble(Cell::missed).sum() / cells.size();
  }

  /**
   * The false-alarm probability of {@link #keplerian}. Where the known planets were searched for, a
   * planet counts only if that search would have taken it.
   */
  public static double keplerianFap(double fap, boolean searched) {
    return searched ? Math.min(fap, CandidateSearch.PLANET_FAP) : fap;
  }
}

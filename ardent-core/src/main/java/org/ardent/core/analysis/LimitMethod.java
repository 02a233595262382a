package org.ardent.core.analysis;

import java.util.List;
import org.ardent.core.Progress;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.Recovery;
import org.ardent.core.detection.Spectrum;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.stability.CompletenessMap.Cell;
import org.ardent.core.stability.CompletenessMap.Grid;

/**
 * How the data-driven limits and a map's chances are found: as in the paper, or in narrow cells.
 */
public sealed interface LimitMethod permits PaperBins, NarrowCells {

  static LimitMethod of(DetectionSettings settings) {
    return switch (settings.method()) {
      case BINS -> new PaperBins(settings);
      case CURVE -> new NarrowCells(settings);
    };
  }

  /** The host's elements say what mass a planet at each period orbits. */
  DataLimits limits(Recovery recovery, Spectrum spectrum, PlanetarySystem host, Progress progress);

  /** A map's cells by period, then mass, with stability not yet tested. */
  List<Cell> map(Grid grid, DataLimits data, Progress progress);

  /** Each cell's chance that a Keplerian search finds a planet; none if the method cannot tell. */
  List<Double> keplerianMap(Grid grid, DataLimits data, double fap, Progress progress);

  /** How many periods get a limit. */
  int periods();

  /** The cost of the limits, in injections. */
  double injections();

  /** The cost of a map, in injections. */
  double injections(Grid grid);
}

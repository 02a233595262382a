package org.ardent.core.analysis;

import java.util.List;
import org.ardent.core.Progress;
import org.ardent.core.detection.Detection;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.Recovery;
import org.ardent.core.detection.Spectrum;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.stability.CompletenessMap;
import org.ardent.core.stability.CompletenessMap.Cell;
import org.ardent.core.stability.CompletenessMap.Grid;

/**
 * Stalport et al. (2025): a fit of the recovery rate to random injections in each bin of period.
 */
record PaperBins(DetectionSettings settings) implements LimitMethod {
  /** Finding a bin's own amplitudes takes about so many injections. */
  private static final int LADDER_INJECTIONS = 150;

  @Override
  public DataLimits limits(
      Recovery recovery, Spectrum spectrum, PlanetarySystem host, Progress progress) {
    return new DataLimits(recovery, spectrum, Detection.run(recovery, host, progress), null, host);
  }

  @Override
  public List<Cell> map(Grid grid, DataLimits data, Progress progress) {
    return CompletenessMap.detect(grid, data.recovery(), data.host(), progress);
  }

  @Override
  public List<Double> keplerianMap(Grid grid, DataLimits data, double fap, Progress progress) {
    return List.of();
  }

  @Override
  public int periods() {
    return settings.bins();
  }

  @Override
  public double injections() {
    return settings.samples() + (settings.amplitudes() == null ? LADDER_INJECTIONS * periods() : 0);
  }

  @Override
  public double injections(Grid grid) {
    return (double) CompletenessMap.PLANETS_PER_CELL * grid.periodCells() * grid.massCells();
  }
}

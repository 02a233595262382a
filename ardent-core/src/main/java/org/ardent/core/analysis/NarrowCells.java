package org.ardent.core.analysis;

import java.util.List;
import org.ardent.core.Progress;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.detection.Detection;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.LimitForecast;
import org.ardent.core.detection.Recovery;
import org.ardent.core.detection.Spectrum;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.stability.CompletenessMap;
import org.ardent.core.stability.CompletenessMap.Cell;
import org.ardent.core.stability.CompletenessMap.Grid;

/**
 * Upper and detection limits in cells 3% wide, from the amplitude at which each planet becomes
 * recovered. The paper's bins are fitted too, around those amplitudes.
 */
record NarrowCells(DetectionSettings settings) implements LimitMethod {
  /** A cell costs about as much as so many injections. */
  private static final int CELL_INJECTIONS = 30;

  @Override
  public DataLimits limits(
      Recovery recovery, Spectrum spectrum, PlanetarySystem host, Progress progress) {
    CellLimits curve =
        recovery.data().isSchedule()
            ? LimitForecast.of(
                    recovery.data(), settings, recovery.backend(), host, progress.part(0, 3, 1))
                .median()
            : CellLimits.of(recovery, host, progress.part(0, 3, 1));
    Detection bins = Detection.run(recovery, host, curve.cells(), progress.part(3, 1, 0));
    return new DataLimits(recovery, spectrum, bins, curve, host);
  }

  @Override
  public List<Cell> map(Grid grid, DataLimits data, Progress progress) {
    return CompletenessMap.detectByThresholds(grid, data.recovery(), data.host(), progress);
  }

  @Override
  public List<Double> keplerianMap(Grid grid, DataLimits data, double fap, Progress progress) {
    return CompletenessMap.detectByThresholds(
            grid, data.recovery().ofKeplerians(fap), data.host(), progress)
        .stream()
        .map(Cell::detected)
        .toList();
  }

  @Override
  public int periods() {
    return CellLimits.cellsOf(settings.periods()).size();
  }

  @Override
  public double injections() {
    return settings.samples() + CELL_INJECTIONS * periods();
  }

  @Override
  public double injections(Grid grid) {
    // A circular planet is one injection, and an eccentric one of the Keplerian map is four.
    return 5.0 * CompletenessMap.PLANETS_PER_CELL * grid.periodCells();
  }
}

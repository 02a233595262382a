package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;

/** The periodogram of what a solution leaves, with its linearised model fitted along. */
final class ResidualPeaks {
  record Peak(double periodDays, double power) {}

  private final Gls gls;
  private final double[] signal;

  private ResidualPeaks(Gls gls, double[] signal) {
    this.gls = gls;
    this.signal = signal;
  }

  /** The planet at this index, if there is one, is left in the velocities. */
  static ResidualPeaks of(LocalFit fit, Solution solution, int index) {
    List<double[]> columns = new ArrayList<>(fit.background);
    for (int i = 0; i < solution.size(); i++) {
      if (i != index) {
        columns.addAll(
            FitModel.columns(solution.planets().get(i), solution.orbits().get(i), fit.timesDays));
      }
    }
    double[] signal = fit.signal(solution, index);
    return new ResidualPeaks(new Gls(fit.series, columns, fit.noise(solution)), signal);
  }

  Peak at(double periodDays) {
    return new Peak(periodDays, gls.power(signal, 1 / periodDays));
  }

  /** At least one local maximum and at most so many, the highest first. An edge may be one. */
  List<Peak> highest(PeriodWindow window, int count) {
    FrequencyGrid grid = grid(window);
    double[] powers = gls.powers(signal, grid);
    return IntStream.range(0, powers.length)
        .filter(i -> i == 0 || powers[i] > powers[i - 1])
        .filter(i -> i == powers.length - 1 || powers[i] >= powers[i + 1])
        .mapToObj(i -> new Peak(grid.periodDays(i), powers[i]))
        .sorted(Comparator.comparingDouble(Peak::power).reversed())
        .limit(count)
        .toList();
  }

  /** Both ends of the window are on it. It is finer where the period exceeds the baseline. */
  private FrequencyGrid grid(PeriodWindow window) {
    double spanDays = Math.max(gls.baselineDays(), 1 / window.lowest());
    int count = FrequencyGrid.covering(1 / window.highest(), 1 / window.lowest(), spanDays).count();
    double step = (window.highest() - window.lowest()) / Math.max(1, count - 1);
    return new FrequencyGrid(window.lowest(), step, count);
  }
}

package org.ardent.core.detection;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ardent.core.Numbers;
import org.ardent.core.Progress;
import org.ardent.core.periodogram.FalseAlarm;
import org.ardent.core.periodogram.FrequencyBasis;
import org.ardent.core.periodogram.FrequencyGrid;

/** The periodogram of the velocities themselves, with nothing injected. */
public final class Spectrum {
  private final SearchData data;
  private final FrequencyGrid grid;
  private final FalseAlarm falseAlarm;
  private final double[] powers;

  /** A local maximum on the grid. */
  public record Peak(double periodDays, double power, double fap) {
    /** The false-alarm probability for a sentence. */
    public String fapText() {
      return fap < 1e-300 ? "under 1e-300" : Numbers.rounded(fap, 2);
    }
  }

  public Spectrum(SearchData data, FrequencyGrid grid, FalseAlarm falseAlarm) {
    this(data, grid, falseAlarm, 1, Progress.NONE);
  }

  public Spectrum(
      SearchData data, FrequencyGrid grid, FalseAlarm falseAlarm, int threads, Progress progress) {
    this(data, data.basis(grid, threads, progress), falseAlarm);
  }

  Spectrum(SearchData data, FrequencyBasis basis, FalseAlarm falseAlarm) {
    this.data = data;
    this.falseAlarm = falseAlarm;
    grid = basis.grid();
    powers = data.isSchedule() ? new double[0] : basis.powers();
  }

  /**
   * The highest peaks, the highest first. There are none in a schedule or in constant velocities.
   */
  public List<Peak> peaks(int count) {
    return IntStream.range(0, powers.length)
        .filter(i -> powers[i] > (i == 0 ? 0 : powers[i - 1]))
        .filter(i -> i == powers.length - 1 || powers[i] >= powers[i + 1])
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -powers[i]))
        .limit(count)
        .map(i -> new Peak(grid.periodDays(i), powers[i], falseAlarm.probability(powers[i])))
        .toList();
  }

  /**
   * The highest peak at periods longer than the grid's, up to twice the baseline, if it is above
   * every peak on the grid. Those may then be no more than its aliases.
   */
  public Optional<Peak> higherBeyond() {
    double baseline = data.series().baselineDays();
    if (grid.periodDays(0) >= 2 * baseline) {
      return Optional.empty();
    }
    var longer =
        new Spectrum(
            data, FrequencyGrid.covering(grid.periodDays(0), 2 * baseline, baseline), falseAlarm);
    double highest = Arrays.stream(powers).max().orElse(0);
    return longer.peaks(1).stream()
        .filter(peak -> peak.power() > highest && peak.periodDays() > grid.periodDays(0))
        .findFirst();
  }

  public SearchData data() {
    return data;
  }

  public FrequencyGrid grid() {
    return grid;
  }

  public FalseAlarm falseAlarm() {
    return falseAlarm;
  }

  /** The power at each frequency of the grid. A schedule has none. */
  public double[] powers() {
    return powers.clone();
  }
}

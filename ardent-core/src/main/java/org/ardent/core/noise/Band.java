package org.ardent.core.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The summed covariance B of the processes that are no damped waves, between the observations of
 * one series and with each instrument's gain. It is 0 beyond the longest reach.
 */
final class Band {
  private final double[][] gains;
  private final Kernel.Lags[] lags;
  private final double[] peaks;
  private final double[] timesDays;
  private final double reachDays;
  private int from;

  Band(Cadence cadence, List<CorrelatedNoise> processes) {
    double[] times = cadence.timesDays();
    timesDays = times;
    gains = processes.stream().map(own -> cadence.spread(own::gain)).toArray(double[][]::new);
    lags = processes.stream().map(own -> own.between(times, times)).toArray(Kernel.Lags[]::new);
    peaks = Stream.of(lags).mapToDouble(own -> own.row(0, 0, 1)[0]).toArray();
    reachDays = processes.stream().mapToDouble(CorrelatedNoise::reachDays).max().orElseThrow();
  }

  /** B[i][j], for each j before i that is within reach. The rows must be asked for in order. */
  double[] row(int i) {
    while (timesDays[i] - timesDays[from] > reachDays) {
      from++;
    }
    double[] sum = rowOf(0, i);
    for (int process = 1; process < lags.length; process++) {
      double[] more = rowOf(process, i);
      Arrays.setAll(sum, k -> sum[k] + more[k]);
    }
    return sum;
  }

  private double[] rowOf(int process, int i) {
    double[] gain = gains[process];
    double[] row = lags[process].row(i, from, i);
    for (int k = 0; k < row.length; k++) {
      row[k] *= gain[i] * gain[from + k];
    }
    return row;
  }

  /** B[i][i]. */
  double variance(int i) {
    double sum = 0;
    for (int process = 0; process < peaks.length; process++) {
      sum += gains[process][i] * gains[process][i] * peaks[process];
    }
    return sum;
  }
}

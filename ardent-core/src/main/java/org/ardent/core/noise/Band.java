package org.ardent.core.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The summed covariance B of the processes that are no oscillators, between the observations of one
 * series and with each instrument's gain. It is 0 beyond the longest reach.
 */
final class Band {
  private final double[][] gains;
  private final Kernel.Lags[] lags;
  private final double[] peaks;
  final double reachDays;

  Band(Cadence cadence, List<CorrelatedNoise> processes) {
    double[] times = cadence.timesDays();
    gains = processes.stream().map(own -> cadence.spread(own::gain)).toArray(double[][]::new);
    lags = processes.stream().map(own -> own.between(times, times)).toArray(Kernel.Lags[]::new);
    peaks = Stream.of(lags).mapToDouble(own -> own.row(0, 0, 1)[0]).toArray();
    reachDays = processes.stream().mapToDouble(CorrelatedNoise::reachDays).max().orElseThrow();
  }

  /** B[i][j], for j from some observation up to just before i. */
  double[] row(int i, int from) {
    double[] sum = rowOf(0, i, from);
    for (int process = 1; process < lags.length; process++) {
      double[] more = rowOf(process, i, from);
      Arrays.setAll(sum, k -> sum[k] + more[k]);
    }
    return sum;
  }

  private double[] rowOf(int process, int i, int from) {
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

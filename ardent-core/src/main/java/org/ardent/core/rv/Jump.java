package org.ardent.core.rv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ardent.core.Statistics;
import org.ardent.core.noise.Cadence;
import org.hipparchus.util.MathArrays;

/**
 * A step in one instrument's velocities, as an upgrade or a new reduction leaves. It must stand out
 * from the scatter on both sides, and a line with a step must fit better than a smooth curve.
 *
 * @param beforeDays the time of the last velocity before it
 * @param afterDays the time of the first one after it
 */
public record Jump(String instrument, double beforeDays, double afterDays, double metresPerSec) {
  private static final int LEAST_NIGHTS = 10, LEAST_ON_A_SIDE = 3;
  private static final double SIGMAS = 6, LEAST_IN_SCATTERS = 2.5, SPIKE_IN_SCATTERS = 5;

  /** The share of a step that a drift over the whole series may undo. */
  private static final double MOST_DRIFT_BACK = 0.5;

  /** The smooth curve, which follows an orbit as long as the series. */
  private static final int SMOOTH_DEGREE = 4;

  /** The median size of the difference of two standard normal deviates. */
  private static final double MEDIAN_CHANGE = 0.954;

  private record Night(double firstDays, double lastDays, double velocity, double error) {}

  /** The clearest jump of each instrument that has one. */
  public static List<Jump> in(RvSeries series) {
    return series.instruments().stream()
        .flatMap(name -> of(name, nights(series, name)).stream())
        .toList();
  }

  private static Optional<Jump> of(String instrument, List<Night> nights) {
    int n = nights.size();
    if (n < LEAST_NIGHTS) {
      return Optional.empty();
    }
    double[] values = withoutSpikes(nights.stream().mapToDouble(Night::velocity).toArray());
    double[][] basis = polynomials(nights.stream().mapToDouble(Night::firstDays).toArray());
    double[][] line = Arrays.copyOf(basis, 2);
    double[] rest = without(line, values);
    int first = bestStep(line, rest);
    double[] step =
        without(line, IntStream.range(0, n).mapToDouble(i -> i < first ? 0 : 1).toArray());
    double size = dot(step, rest) / dot(step, step);
    double[] left = IntStream.range(0, n).mapToDouble(i -> rest[i] - size * step[i]).toArray();
    double[] smooth = without(basis, values);
    double error = Statistics.median(nights.stream().mapToDouble(Night::error).toArray());
    double variance = Math.max(error * error, dot(left, left) / (n - 4));
    // Nights that resemble their neighbours count for fewer.
    double alike =
        Math.max(
            0, dot(Arrays.copyOf(left, n - 1), Arrays.copyOfRange(left, 1, n)) / (n * variance));
    double sigmas =
        Math.abs(size) * Math.sqrt(dot(step, step) / variance * (1 - alike) / (1 + alike));
    // An eccentric orbit drifts one way, and comes back at once.
    double drift =
        (dot(line[1], values) - size * Arrays.stream(line[1], first, n).sum())
            * (line[1][n - 1] - line[1][0]);
    boolean clear =
        drift / size > -MOST_DRIFT_BACK
            && sigmas > SIGMAS
            && Math.abs(size) > LEAST_IN_SCATTERS * Math.sqrt(variance)
            && dot(left, left) + variance < dot(smooth, smooth);
    return clear
        ? Optional.of(
            new Jump(instrument, nights.get(first - 1).lastDays, nights.get(first).firstDays, size))
        : Optional.empty();
  }

  /** The first night after the step that explains most of what a line leaves. */
  private static int bestStep(double[][] line, double[] rest) {
    int best = LEAST_ON_A_SIDE;
    double most = 0;
    double[] sums = new double[3];
    for (int k = 1; k <= rest.length - LEAST_ON_A_SIDE; k++) {
      sums[0] += line[0][k - 1];
      sums[1] += line[1][k - 1];
      sums[2] += rest[k - 1];
      double explained = sums[2] * sums[2] / (k - sums[0] * sums[0] - sums[1] * sums[1]);
      if (k >= LEAST_ON_A_SIDE && explained > most) {
        most = explained;
        best = k;
      }
    }
    return best;
  }

  private static List<Night> nights(RvSeries series, String instrument) {
    List<List<Observation>> nights = new ArrayList<>();
    for (Observation o : series.observations()) {
      if (o.instrument().equals(instrument)) {
        if (nights.isEmpty()
            || o.timeDays() - nights.getLast().getFirst().timeDays() > Cadence.NIGHT_DAYS) {
          nights.add(new ArrayList<>());
        }
        nights.getLast().add(o);
      }
    }
    return nights.stream()
        .map(RvSeries::new)
        .map(night ->
            new Night(
                night.firstTimeDays(),
                night.observations().getLast().timeDays(),
                Statistics.median(night.velocities()),
                Statistics.median(night.errors())))
        .toList();
  }

  /** Replaces outliers by the median of five neighbours, which leaves a step sharp. */
  private static double[] withoutSpikes(double[] values) {
    double scatter =
        Statistics.median(
                IntStream.range(1, values.length)
                    .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                    .toArray())
            / MEDIAN_CHANGE;
    return IntStream.range(0, values.length)
        .mapToDouble(i -> {
          int from = Math.clamp(i - 2, 0, values.length - 5);
          double local = Statistics.median(Arrays.copyOfRange(values, from, from + 5));
          return Math.abs(values[i] - local) > SPIKE_IN_SCATTERS * scatter ? local : values[i];
        })
        .toArray();
  }

  /** Orthonormal over these times, by rising degree. */
  private static double[][] polynomials(double[] times) {
    double[][] basis = new double[SMOOTH_DEGREE + 1][];
    for (int degree = 0; degree < basis.length; degree++) {
      double[] next = new double[times.length];
      for (int i = 0; i < times.length; i++) {
        next[i] = degree == 0 ? 1 : basis[degree - 1][i] * (times[i] - times[0]);
      }
      double[] own = without(Arrays.copyOf(basis, degree), next);
      double norm = Math.sqrt(dot(own, own));
      basis[degree] = Arrays.stream(own).map(x -> x / norm).toArray();
    }
    return basis;
  }

  /** What an orthonormal basis leaves of some values. */
  private static double[] without(double[][] basis, double[] values) {
    double[] rest = values.clone();
    for (double[] unit : basis) {
      double share = dot(unit, rest);
      Arrays.setAll(rest, i -> rest[i] - share * unit[i]);
    }
    return rest;
  }

  private static double dot(double[] a, double[] b) {
    return MathArrays.linearCombination(a, b);
  }
}

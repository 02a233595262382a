package org.ardent.core.stability;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ardent.core.nbody.StoppingRule;

/** One flight's samples under a {@link WindowRule}. It keeps sums, and no sample. */
final class Windows implements StoppingRule.Watch {
  private final WindowRule rule;
  private final double[] initial;

  /** Of the open window: the weights, then each planet's weighted sum and sum of squares. */
  private final double[] sums;

  /** Of each closed window: every planet's mean and spread. */
  private final double[][] closed;

  private int samples;
  private int windows;
  private double drift = Double.NaN;
  private int worstPlanet;
  private boolean decided;

  Windows(WindowRule rule, double[] initialAxesAu) {
    this.rule = rule;
    initial = initialAxesAu;
    sums = new double[1 + 2 * initial.length];
    closed = new double[rule.windows().size()][2 * initial.length];
  }

  @Override
  public void add(double[] axesAu) {
    int start = windows == 0 ? 0 : rule.windows().get(windows - 1).end();
    int end = rule.windows().get(windows).end();
    double u = (samples++ - start + 0.5) / (end - start);
    double root = u * (1 - u) * u * (1 - u);
    double weight = root * root;
    sums[0] += weight;
    for (int k = 0; k < initial.length; k++) {
      double change = axesAu[k] / initial[k] - 1;
      sums[2 * k + 1] += weight * change;
      sums[2 * k + 2] += weight * change * change;
    }
    if (samples == end) {
      for (int i = 0; i < sums.length - 1; i += 2) {
        double mean = sums[i + 1] / sums[0];
        closed[windows][i] = mean;
        closed[windows][i + 1] = Math.sqrt(Math.max(0, sums[i + 2] / sums[0] - mean * mean));
      }
      Arrays.fill(sums, 0);
      windows++;
      judge();
    }
  }

  /** The drift is that over all long windows, unless the last ones have settled. */
  private void judge() {
    if (windows < 2) {
      return;
    }
    int lastThree = Math.max(0, windows - 3);
    int all = windows - rule.firstLong() > 2 ? rule.firstLong() : lastThree;
    measureFrom(all);
    decided = rule.isDiffusing(windows, drift);
    if (!decided) {
      measureFrom(lastThree);
      decided = drift < rule.windows().get(windows - 1).calm();
    }
    if (!decided) {
      measureFrom(all);
    }
  }

  private void measureFrom(int first) {
    drift = 0;
    for (int i = 0; i < 2 * initial.length; i++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int window = first; window < windows; window++) {
        least = Math.min(least, closed[window][i]);
        most = Math.max(most, closed[window][i]);
      }
      if (Double.compare(most - least, drift) > 0) { // NaN is the worst of all
        drift = most - least;
        worstPlanet = i / 2;
      }
    }
  }

  @Override
  public int samples() {
    return samples;
  }

  @Override
  public boolean hasSeenEnough() {
    return decided;
  }

  @Override
  public double drift() {
    return drift;
  }

  @Override
  public int worstPlanet() {
    return worstPlanet;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(samples);
    for (double[] values : state()) {
      for (double value : values) {
        out.writeDouble(value);
      }
    }
  }

  @Override
  public void read(DataInput in) throws IOException {
    samples = in.readInt();
    for (double[] values : state()) {
      for (int i = 0; i < values.length; i++) {
        values[i] = in.readDouble();
      }
    }
    windows = rule.closedBy(samples);
    judge();
  }

  private List<double[]> state() {
    return Stream.concat(Stream.of(sums), Stream.of(closed)).toList();
  }
}

package org.ardent.core.stability;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.ardent.core.nbody.SummingWatch;

/** One integration's samples under a {@link WindowRule}. It keeps sums, and no sample. */
final class Windows extends SummingWatch {
  private final WindowRule rule;

  /** Of each closed window: every planet's mean and spread. */
  private final double[][] closed;

  private double drift = Double.NaN;
  private int worstPlanet;
  private boolean decided;

  Windows(WindowRule rule, double[] initialAxesAu) {
    super(initialAxesAu);
    this.rule = rule;
    closed = new double[rule.windows().size()][2 * initial.length];
  }

  @Override
  protected int end(int window) {
    return rule.windows().get(Math.min(window, closed.length - 1)).end();
  }

  @Override
  protected void close() {
    for (int i = 0; i < sums.length - 1; i += 2) {
      double mean = sums[i + 1] / sums[0];
      closed[windows - 1][i] = mean;
      closed[windows - 1][i + 1] = Math.sqrt(Math.max(0, sums[i + 2] / sums[0] - mean * mean));
    }
    judge();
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

package org.ardent.core.nbody;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The paper's measure of chaotic diffusion: the largest, over the planets, of the difference
 * between the median semi-major axis of the two halves of the samples, over its initial value.
 */
final class DriftMeter implements StoppingRule.Watch {
  private final int samples;
  private final double[] initial;
  private final double[] firstMedians;

  /** Per planet, the samples of the half in progress. The first half shrinks to its median. */
  private final double[][] half;

  private int taken;

  DriftMeter(double[] initialAxes, int samples) {
    this.samples = samples;
    initial = initialAxes.clone();
    firstMedians = new double[initial.length];
    half = new double[initial.length][samples - samples / 2];
  }

  @Override
  public int samples() {
    return taken;
  }

  @Override
  public boolean hasSeenEnough() {
    return false;
  }

  @Override
  public void add(double[] axes) {
    int place = held();
    taken++;
    for (int k = 0; k < axes.length; k++) {
      half[k][place] = axes[k];
      if (taken == samples / 2) {
        firstMedians[k] = median(half[k], 0, taken);
      }
    }
  }

  /** The drift once all samples are in; before that, the same measure of those so far. */
  @Override
  public double drift() {
    return drift(worstPlanet());
  }

  /** The index of the planet that drifts most. */
  @Override
  public int worstPlanet() {
    int worst = 0;
    for (int k = 1; k < initial.length; k++) {
      worst = Double.compare(drift(k), drift(worst)) > 0 ? k : worst; // NaN is the worst of all
    }
    return worst;
  }

  private double drift(int k) {
    int held = held();
    double change;
    if (taken >= samples / 2) {
      change = median(half[k], 0, held) - firstMedians[k];
    } else {
      change = median(half[k], held / 2, held) - median(half[k], 0, held / 2);
    }
    return Math.abs(change / initial[k]);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(taken);
    Doubles.write(out, firstMedians, firstMedians.length);
    for (double[] axes : half) {
      Doubles.write(out, axes, held());
    }
  }

  @Override
  public void read(DataInput in) throws IOException {
    taken = in.readInt();
    Doubles.read(in, firstMedians, firstMedians.length);
    for (double[] axes : half) {
      Doubles.read(in, axes, held());
    }
  }

  private int held() {
    return taken < samples / 2 ? taken : taken - samples / 2;
  }

  private static double median(double[] values, int from, int to) {
    if (from == to) {
      return Double.NaN;
    }
    double[] sorted = Arrays.copyOfRange(values, from, to);
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}

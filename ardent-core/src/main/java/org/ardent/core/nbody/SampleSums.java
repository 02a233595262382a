package org.ardent.core.nbody;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * A rule that samples as the default stability test does, for checking and timing a backend. It
 * ends no integration early, and gives as the drift a number to which every sum of every window
 * contributes.
 *
 * @param window the samples in each window
 */
public record SampleSums(int window, Precision precision) implements StoppingRule {
  @Override
  public boolean toleratesSingle(Integration integration) {
    return precision == Precision.SINGLE;
  }

  @Override
  public boolean needsRealState() {
    return false;
  }

  @Override
  public Watch watch(Integration integration, double[] initialAxesAu) {
    return new SummingWatch(initialAxesAu.clone()) {
      private double total;

      @Override
      protected int end(int number) {
        return (number + 1) * window;
      }

      @Override
      protected void close() {
        total += sums[0] + Arrays.stream(sums, 1, sums.length).sum() / sums[0];
      }

      @Override
      public boolean hasSeenEnough() {
        return false;
      }

      @Override
      public double drift() {
        return total;
      }

      @Override
      public int worstPlanet() {
        return 0;
      }

      @Override
      public void write(DataOutput out) throws IOException {
        out.writeInt(samples);
        out.writeDouble(total);
        Doubles.write(out, sums, sums.length);
      }

      @Override
      public void read(DataInput in) throws IOException {
        samples = in.readInt();
        windows = samples / window;
        total = in.readDouble();
        Doubles.read(in, sums, sums.length);
      }
    };
  }
}

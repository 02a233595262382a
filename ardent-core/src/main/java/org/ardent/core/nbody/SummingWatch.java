package org.ardent.core.nbody;

import java.util.Arrays;

/**
 * A watch that cuts its integration into windows and needs only weighted sums of the samples in
 * each. A device can therefore do the adding, and send back the sums in place of the samples.
 */
public abstract class SummingWatch implements StoppingRule.Watch {
  /** The initial semi-major axes of the planets that are watched, which are the innermost. */
  protected final double[] initial;

  /** Of the open window: the weights, then each planet's weighted sum and sum of squares. */
  protected final double[] sums;

  protected int samples;

  /** How many windows are closed. */
  protected int windows;

  protected SummingWatch(double[] initialAxesAu) {
    initial = initialAxesAu;
    sums = new double[sumCount(initial.length)];
  }

  /** The sample at which a window ends. Beyond the last window, that at which the last ends. */
  protected abstract int end(int window);

  /** Takes note of the sums of the window that has just been counted as closed. */
  protected abstract void close();

  public static int sumCount(int planets) {
    return 1 + 2 * planets;
  }

  /** The weight of the sample that follows {@code taken} others, in a window with these edges. */
  public static double weight(double taken, double start, double end) {
    double u = (taken - start + 0.5) / (end - start);
    double root = u * (1 - u) * u * (1 - u);
    return root * root;
  }

  /** Adds planet k's axis over its initial value to the sums that start at {@code s[at]}. */
  public static void addAxis(double[] s, int at, int stride, int k, double weight, double ratio) {
    double change = ratio - 1;
    s[at + (2 * k + 1) * stride] += weight * change;
    s[at + (2 * k + 2) * stride] += weight * change * change;
  }

  public final int planets() {
    return initial.length;
  }

  /** Edge 0 is the sample at which the open window started, 1 that at which it ends, and so on. */
  public final int edge(int number) {
    return windows + number == 0 ? 0 : end(windows + number - 1);
  }

  /** Copies out the open window's sums, and after them the initial axes. */
  public final void copyTo(double[] target, int at) {
    System.arraycopy(sums, 0, target, at, sums.length);
    System.arraycopy(initial, 0, target, at + sums.length, initial.length);
  }

  @Override
  public final int samples() {
    return samples;
  }

  @Override
  public final void add(double[] axesAu) {
    double weight = weight(samples, edge(0), edge(1));
    sums[0] += weight;
    for (int k = 0; k < initial.length; k++) {
      addAxis(sums, 0, 1, k, weight, axesAu[k] / initial[k]);
    }
    count(1);
  }

  /** Takes the sums as they stand after further samples, all within the open window. */
  final void addSummed(int count, double[] source, int at) {
    System.arraycopy(source, at, sums, 0, sums.length);
    count(count);
  }

  private void count(int more) {
    samples += more;
    if (samples == edge(1)) {
      windows++;
      close();
      Arrays.fill(sums, 0);
    }
  }
}

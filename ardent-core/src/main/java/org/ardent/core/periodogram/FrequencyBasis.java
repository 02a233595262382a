package org.ardent.core.periodogram;

import java.util.Arrays;

/**
 * Each trial frequency's orthonormal pair of vectors (see {@link Gls}). They are made on demand, so
 * that the whole basis is never held, and do not depend on where a cursor started.
 */
public final class FrequencyBasis {
  /**
   * Waves are computed afresh at multiples of this index and rotated in between, which costs some
   * 1e-14 in accuracy. A cursor starts most cheaply at such a multiple.
   */
  public static final int ANCHOR_SPACING = 96;

  private final Gls gls;
  private final FrequencyGrid grid;
  private final double[] stepCos;
  private final double[] stepSin;

  public FrequencyBasis(Gls gls, FrequencyGrid grid) {
    this.gls = gls;
    this.grid = grid;
    stepCos = new double[gls.size()];
    stepSin = new double[gls.size()];
    gls.wave(grid.stepPerDay(), stepCos, stepSin);
  }

  public int observations() {
    return gls.size();
  }

  public int frequencies() {
    return grid.count();
  }

  /** A cursor whose first pair is that of this frequency. */
  public Cursor from(int index) {
    var cursor = new Cursor(index - index % ANCHOR_SPACING);
    while (cursor.index < index && !gls.isCorrelated()) {
      cursor.step();
    }
    cursor.index = index;
    return cursor;
  }

  /** Walks up the grid, on one thread. */
  public final class Cursor {
    private final double[] cos = new double[gls.size()];
    private final double[] sin = new double[gls.size()];
    private final double[] triangle = new double[3];
    private double[][] whitened = new double[0][];
    private int index;

    private Cursor(int index) {
      this.index = index;
    }

    /** Fills in the next frequency's pair; zeros past the end of the grid. */
    public void next(double[] u, double[] v) {
      if (index >= grid.count()) {
        Arrays.fill(u, 0);
        Arrays.fill(v, 0);
        return;
      }
      if (gls.isCorrelated()) {
        nextWhitened(u, v);
        return;
      }
      step();
      System.arraycopy(cos, 0, u, 0, cos.length);
      System.arraycopy(sin, 0, v, 0, sin.length);
      gls.orthonormalise(u, v, triangle);
    }

    /** The fit to a reduced series of the pair that {@link #next} has just filled in. */
    public SinusoidFit fit(double[] u, double[] v, double[] reduced) {
      return SinusoidFit.of(u, v, triangle, reduced);
    }

    /**
     * Whitening is costly, and several times cheaper for all the waves from one anchor to the next
     * at once.
     */
    private void nextWhitened(double[] u, double[] v) {
      int wanted = index;
      int place = wanted % ANCHOR_SPACING;
      if (whitened.length == 0 || place == 0) {
        whitened = whitened.length == 0 ? new double[u.length][2 * ANCHOR_SPACING] : whitened;
        index = wanted - place;
        for (int f = 0; f < ANCHOR_SPACING; f++) {
          step();
          for (int i = 0; i < u.length; i++) {
            whitened[i][2 * f] = cos[i];
            whitened[i][2 * f + 1] = sin[i];
          }
        }
        gls.covariance().whiten(whitened);
      }
      index = wanted + 1;
      for (int i = 0; i < u.length; i++) {
        u[i] = whitened[i][2 * place];
        v[i] = whitened[i][2 * place + 1];
      }
      gls.orthonormaliseWhitened(u, v, triangle);
    }

    private void step() {
      if (index % ANCHOR_SPACING == 0) {
        gls.wave(grid.frequency(index), cos, sin);
      } else {
        for (int i = 0; i < cos.length; i++) {
          double turned = cos[i] * stepCos[i] - sin[i] * stepSin[i];
          sin[i] = sin[i] * stepCos[i] + cos[i] * stepSin[i];
          cos[i] = turned;
        }
      }
      index++;
    }
  }
}

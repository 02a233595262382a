package org.ardent.core.noise;

import java.util.Arrays;
import java.util.List;
import org.ardent.core.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The covariance of a series' noise, as its Cholesky factor: C = L Lᵀ, in the S+LEAF form of
 * Delisle, Hara &amp; Ségransan (2020, A&amp;A 638, A95).
 *
 * <p>The {@link Oscillator}s and what a night shares are states of unit variance, as in a Kalman
 * filter: Φ(i ← j) moves them from one observation to another, and h[i] reads the velocity off
 * them. Any other kernel adds to a band B. With the white variances σ², and for j &lt; i:
 *
 * <pre>
 * C[i][j] = h[i]ᵀ Φ(i ← j) h[j] + B[i][j]      C[i][i] = h[i]ᵀ h[i] + B[i][i] + σ[i]²
 * L[i][j] = h[i]ᵀ Φ(i ← j) W[j] + G[i][j]
 * </pre>
 *
 * The gain W, the band G and the diagonal of L follow row by row, with sums over k &lt; j:
 *
 * <pre>
 * S[j]     = Σ Φ(j ← k) W[k] W[k]ᵀ Φ(j ← k)ᵀ
 * v[i][j]  = Σ Φ(j ← k) W[k] G[i][k]
 * G[i][j]  = (B[i][j] - Σ G[i][k] G[j][k] - h[j]ᵀ v[i][j]) / L[j][j]
 * L[j][j]² = σ[j]² + B[j][j] - Σ G[j][k]² + h[j]ᵀ (h[j] - S[j] h[j] - 2 v[j][j])
 * W[j]     = (h[j] - S[j] h[j] - v[j][j]) / L[j][j]
 * </pre>
 *
 * S and v are running sums, and G is 0 beyond the kernels' reach. So a long series costs in
 * proportion to its length, and white noise is the diagonal alone.
 */
public final class NoiseCovariance {
  /** The places, in an observation's numbers for one state, of Φ by rows, of h and of W. */
  private static final int PHI = 0, H = 4, W = 5, STRIDE = 7;

  /** A velocity is predicted from at least so many later ones, and from all the earlier. */
  private static final int NEIGHBOURS = 128;

  private static final double[] NO_ROW = {};

  private final int states;
  private final double[] filter;
  private final double[] diagonal;

  /** Row i of G. It ends just before the diagonal. */
  private final double[][] band;

  /** Of independent errors. */
  public static NoiseCovariance white(double[] sigmas) {
    return new NoiseCovariance(sigmas.clone(), 0);
  }

  private NoiseCovariance(double[] diagonal, int states) {
    this.diagonal = diagonal;
    this.states = states;
    filter = new double[diagonal.length * states * STRIDE];
    band = new double[diagonal.length][];
    Arrays.fill(band, NO_ROW);
  }

  /**
   * Factorises the covariance of the stated errors and some further noise.
   *
   * @throws ArithmeticException if the white noise is lost in the rounding of a process
   */
  public NoiseCovariance(Cadence cadence, NoiseModel noise) {
    this(
        new double[cadence.size()],
        noise.processes().stream().mapToInt(process -> process.oscillators().size()).sum()
            + (noise.nightShare() > 0 ? 1 : 0));
    double[] errors = cadence.errors();
    double[] jitter = cadence.spread(noise::jitter);
    if (noise.isWhite()) {
      Arrays.setAll(diagonal, i -> StrictMath.hypot(errors[i], jitter[i]));
      return;
    }
    for (int i = 0; i < errors.length; i++) {
      diagonal[i] = errors[i] * errors[i] + (1 - noise.nightShare()) * jitter[i] * jitter[i];
    }
    setStates(cadence, noise, jitter);
    List<CorrelatedNoise> banded =
        noise.processes().stream().filter(CorrelatedNoise::isBanded).toList();
    factorise(cadence.timesDays(), banded.isEmpty() ? null : new Band(cadence, banded));
  }

  private int place(int observation, int state) {
    return (observation * states + state) * STRIDE;
  }

  private void setStates(Cadence cadence, NoiseModel noise, double[] jitter) {
    double[] times = cadence.timesDays();
    int state = 0;
    for (CorrelatedNoise process : noise.processes()) {
      double[] gains = cadence.spread(process::gain);
      for (Oscillator oscillator : process.oscillators()) {
        for (int i = 0; i < times.length; i++) {
          oscillator.transition(i == 0 ? 0 : times[i] - times[i - 1], filter, place(i, state));
          filter[place(i, state) + H] = gains[i] * oscillator.amplitude();
        }
        state++;
      }
    }
    for (int i = 0; state < states && i < times.length; i++) {
      filter[place(i, state) + PHI] = cadence.sameNight()[i] ? 1 : 0;
      filter[place(i, state) + H] = jitter[i] * Math.sqrt(noise.nightShare());
    }
  }

  /** Turns the white variances on the diagonal into those of L. */
  private void factorise(double[] times, @Nullable Band banded) {
    // S is the part of the states' covariance that the earlier observations explain.
    double[][] explained = new double[2 * states][2 * states];
    double[] viaBand = new double[2 * states];
    double[] gain = new double[2 * states];
    for (int i = 0, from = 0; i < times.length; i++) {
      double variance = diagonal[i];
      if (banded != null) {
        while (times[i] - times[from] > banded.reachDays) {
          from++;
        }
        double[] row = banded.row(i, from);
        band[i] = row;
        Arrays.fill(viaBand, 0);
        for (int j = from; j < i; j++) {
          double shared = Rows.dot(row, band[j], band[j].length - (j - from), j - from);
          row[j - from] = (row[j - from] - shared - predict(viaBand, j)) / diagonal[j];
          update(viaBand, j, row[j - from]);
        }
        variance += banded.variance(i) - Rows.dot(row, row) - 2 * predict(viaBand, i);
      }
      moveOn(explained, i, gain);
      for (int state = 0; state < states; state++) {
        gain[2 * state] += filter[place(i, state) + H];
        variance += filter[place(i, state) + H] * gain[2 * state];
      }
      if (!(variance > 0)) {
        throw new ArithmeticException("the noise's amplitude is too far above the errors");
      }
      diagonal[i] = Math.sqrt(variance);
      for (int a = 0; a < gain.length; a++) {
        gain[a] = (gain[a] - viaBand[a]) / diagonal[i];
        filter[place(i, a / 2) + W + a % 2] = gain[a];
        for (int b = 0; b <= a; b++) {
          explained[a][b] += gain[a] * gain[b];
          explained[b][a] = explained[a][b];
        }
      }
    }
  }

  /** Makes a symmetric S into Φ S Φᵀ, and writes minus its product with h. */
  private void moveOn(double[][] matrix, int i, double[] product) {
    for (int state = 0; state < states; state++) {
      move(matrix[2 * state], matrix[2 * state + 1], place(i, state));
    }
    for (int a = 0; a < matrix.length; a++) {
      product[a] = -predict(matrix[a], i);
    }
  }

  /** Moves many states of one kind on. */
  private void move(double[] positions, double[] speeds, int at) {
    double pp = filter[at + PHI];
    double ps = filter[at + PHI + 1];
    double sp = filter[at + PHI + 2];
    double ss = filter[at + PHI + 3];
    for (int m = 0; m < positions.length; m++) {
      double position = positions[m];
      positions[m] = pp * position + ps * speeds[m];
      speeds[m] = sp * position + ss * speeds[m];
    }
  }

  /** Moves the states on to an observation, and returns the velocity that they give there. */
  private double predict(double[] all, int i) {
    double velocity = 0;
    for (int a = 0, at = place(i, 0); a < all.length; a += 2, at += STRIDE) {
      double position = filter[at + PHI] * all[a] + filter[at + PHI + 1] * all[a + 1];
      all[a + 1] = filter[at + PHI + 2] * all[a] + filter[at + PHI + 3] * all[a + 1];
      all[a] = position;
      velocity += filter[at + H] * position;
    }
    return velocity;
  }

  private void update(double[] all, int i, double innovation) {
    for (int a = 0, at = place(i, 0); a < all.length; a += 2, at += STRIDE) {
      all[a] += filter[at + W] * innovation;
      all[a + 1] += filter[at + W + 1] * innovation;
    }
  }

  /** L⁻¹ x, in place: noise of this covariance becomes white, with a variance of 1. */
  public double[] whiten(double[] x) {
    double[] all = new double[2 * states];
    for (int i = 0; i < x.length; i++) {
      x[i] =
          (x[i] - predict(all, i) - Rows.dot(band[i], x, i - band[i].length, band[i].length))
              / diagonal[i];
      update(all, i, x[i]);
    }
    return x;
  }

  /** Whitens many vectors, laid out by observation, so that the inner loops are vectorised. */
  public void whiten(double[][] x) {
    whiten(x, 0);
  }

  /** The rows are those from some observation on, of vectors that are 0 before it. */
  private void whiten(double[][] x, int start) {
    double[][] all = new double[2 * states][x[0].length];
    for (int k = 0; k < x.length; k++) {
      int i = start + k;
      for (int state = 0; k > 0 && state < states; state++) {
        step(all[2 * state], all[2 * state + 1], x[k - 1], x[k], place(i, state));
      }
      int reach = Math.min(k, band[i].length);
      Rows.subtract(x[k], x, k - reach, k, band[i], band[i].length - reach);
      Rows.scale(x[k], 1 / diagonal[i]);
    }
  }

  /** Updates many states by the last innovations, moves them on, and takes off their velocity. */
  private void step(double[] positions, double[] speeds, double[] last, double[] own, int at) {
    double toPosition = filter[at - states * STRIDE + W];
    double toSpeed = filter[at - states * STRIDE + W + 1];
    double pp = filter[at + PHI];
    double ps = filter[at + PHI + 1];
    double sp = filter[at + PHI + 2];
    double ss = filter[at + PHI + 3];
    double h = filter[at + H];
    for (int m = 0; m < own.length; m++) {
      double position = positions[m] + toPosition * last[m];
      double speed = speeds[m] + toSpeed * last[m];
      double moved = pp * position + ps * speed;
      positions[m] = moved;
      speeds[m] = sp * position + ss * speed;
      own[m] -= h * moved;
    }
  }

  /** L x, in place. It undoes {@link #whiten}. */
  public double[] colour(double[] x) {
    double[] white = x.clone();
    double[] all = new double[2 * states];
    for (int i = 0; i < x.length; i++) {
      x[i] =
          diagonal[i] * white[i]
              + predict(all, i)
              + Rows.dot(band[i], white, i - band[i].length, band[i].length);
      update(all, i, white[i]);
    }
    return x;
  }

  /** C⁻¹ x, in place. */
  public double[] solve(double[] x) {
    return solveWhitened(whiten(x));
  }

  /** L⁻ᵀ x, in place. */
  public double[] solveWhitened(double[] x) {
    double[] later = new double[2 * states];
    for (int i = diagonal.length - 1; i >= 0; i--) {
      for (int a = 0; a < later.length; a++) {
        x[i] -= filter[place(i, a / 2) + W + a % 2] * later[a];
      }
      x[i] /= diagonal[i];
      for (int a = 0, at = place(i, 0); a < later.length; a += 2, at += STRIDE) {
        double position = later[a] + filter[at + H] * x[i];
        later[a] = filter[at + PHI] * position + filter[at + PHI + 2] * later[a + 1];
        later[a + 1] = filter[at + PHI + 1] * position + filter[at + PHI + 3] * later[a + 1];
      }
      for (int k = 0; k < band[i].length; k++) {
        x[i - band[i].length + k] -= band[i][k] * x[i];
      }
    }
    return x;
  }

  /** ln det C. */
  public double logDeterminant() {
    double sum = 0;
    for (double value : diagonal) {
      sum += StrictMath.log(value);
    }
    return 2 * sum;
  }

  /** -2 ln(likelihood) of some residuals. */
  public double deviance(double[] residuals) {
    double[] white = whiten(residuals.clone());
    return Rows.dot(white, white) + logDeterminant() + white.length * StrictMath.log(Math.TAU);
  }

  /** The diagonal of C⁻¹: one over the variance of each velocity, given the others. */
  public double[] precisions() {
    double[] precisions = new double[diagonal.length];
    for (int start = 0; start < precisions.length; start += NEIGHBOURS) {
      double[] sums = new double[Math.min(NEIGHBOURS, precisions.length - start)];
      double[][] units =
          new double[Math.min(2 * NEIGHBOURS, precisions.length - start)][sums.length];
      for (int k = 0; k < sums.length; k++) {
        units[k][k] = 1;
      }
      whiten(units, start);
      for (double[] row : units) {
        Rows.addProducts(sums, row, row, 1);
      }
      System.arraycopy(sums, 0, precisions, start, sums.length);
    }
    return precisions;
  }
}

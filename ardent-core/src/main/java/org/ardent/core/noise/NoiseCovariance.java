package org.ardent.core.noise;

import static org.ardent.core.noise.States.STRIDE;
import static org.ardent.core.noise.States.U;
import static org.ardent.core.noise.States.V;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ardent.core.Elementary;
import org.ardent.core.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The covariance of a series' noise, as its Cholesky factor: C = L Lᵀ, in the S+LEAF form of
 * Delisle, Hara &amp; Ségransan (2020, A&amp;A 638, A95).
 *
 * <p>Damped waves and what a night shares are {@link States}, as in a Kalman filter. Any other
 * kernel adds to a {@link Band} B. With the white variances σ², and for j &lt; i:
 *
 * <pre>
 * C[i][j] = u[i]ᵀ Φ(i ← j) v[j] + B[i][j]      C[i][i] = u[i]ᵀ v[i] + B[i][i] + σ[i]²
 * L[i][j] = u[i]ᵀ Φ(i ← j) W[j] + G[i][j]
 * </pre>
 *
 * The gain W, the band G and the diagonal of L follow row by row, with sums over k &lt; j:
 *
 * <pre>
 * S[j]     = Σ Φ(j ← k) W[k] W[k]ᵀ Φ(j ← k)ᵀ
 * z[i][j]  = Σ Φ(j ← k) W[k] G[i][k]
 * G[i][j]  = (B[i][j] - Σ G[i][k] G[j][k] - u[j]ᵀ z[i][j]) / L[j][j]
 * L[j][j]² = σ[j]² + B[j][j] - Σ G[j][k]² + u[j]ᵀ (v[j] - S[j] u[j] - 2 z[j][j])
 * W[j]     = (v[j] - S[j] u[j] - z[j][j]) / L[j][j]
 * </pre>
 *
 * S and z are running sums, and G is 0 beyond the kernels' reach. So a long series costs in
 * proportion to its length, and white noise is the diagonal alone.
 */
public final class NoiseCovariance {
  /** A velocity is predicted from at least so many later ones, and from all the earlier. */
  private static final int NEIGHBOURS = 128;

  private final double[] diagonal;

  /** Null if the noise is white. */
  private final @Nullable States states;

  /** Row i of G, which ends just before the diagonal; no rows at all if there is no band. */
  private final double[][] band;

  /** Of independent errors. */
  public static NoiseCovariance white(double[] sigmas) {
    return new NoiseCovariance(sigmas.clone());
  }

  private NoiseCovariance(double[] sigmas) {
    diagonal = sigmas;
    states = null;
    band = new double[0][];
  }

  /**
   * Factorises the covariance of the stated errors and some further noise.
   *
   * @throws ArithmeticException if the white noise is lost in the rounding of a process
   */
  public NoiseCovariance(Cadence cadence, NoiseModel noise) {
    double[] errors = cadence.errors();
    double[] jitter = cadence.spread(noise::jitter);
    diagonal = new double[errors.length];
    if (noise.isWhite()) {
      Arrays.setAll(diagonal, i -> StrictMath.hypot(errors[i], jitter[i]));
      states = null;
      band = new double[0][];
      return;
    }
    Rows.addProducts(diagonal, errors, errors, 1);
    Rows.addProducts(diagonal, jitter, jitter, 1 - noise.nightShare());
    List<States.Source> sources = new ArrayList<>();
    List<CorrelatedNoise> banded = new ArrayList<>();
    for (CorrelatedNoise process : noise.processes()) {
      if (process.isBanded(errors.length)) {
        banded.add(process);
      } else {
        double[] gains = cadence.spread(process::gain);
        sources.add(new States.Source(process.waves(cadence.timesDays(), gains, diagonal), gains));
      }
    }
    double share = Math.sqrt(noise.nightShare());
    states = new States(cadence, sources, share > 0 ? Rows.scale(jitter, share) : new double[0]);
    band = new double[banded.isEmpty() ? 0 : errors.length][];
    factorise(states, banded.isEmpty() ? null : new Band(cadence, banded));
  }

  /** Turns the white variances on the diagonal into those of L. */
  private void factorise(States states, @Nullable Band banded) {
    var explained = new Explained(states);
    double[] viaBand = new double[2 * states.pairs];
    for (int i = 0; i < diagonal.length; i++) {
      double variance = diagonal[i] + explained.advance(states.rows[i]);
      if (banded != null) {
        variance += addBandRow(states, banded, i, viaBand);
      }
      if (!(variance > 0)) {
        throw new ArithmeticException("the noise's amplitude is too far above the errors");
      }
      diagonal[i] = Math.sqrt(variance);
      explained.finish(states.rows[i], viaBand, diagonal[i]);
    }
  }

  /** Finds a row of G and its z, and returns what the band adds to the diagonal's square. */
  private double addBandRow(States states, Band banded, int i, double[] viaBand) {
    double[] row = banded.row(i);
    band[i] = row;
    Arrays.fill(viaBand, 0);
    for (int k = 0, j = i - row.length; j < i; k++, j++) {
      double shared = Rows.dot(row, band[j], band[j].length - k, k);
      row[k] = (row[k] - shared - states.predict(viaBand, j)) / diagonal[j];
      states.update(viaBand, j, row[k]);
    }
    return banded.variance(i) - Rows.dot(row, row) - 2 * states.predict(viaBand, i);
  }

  /** The product of a row of G with a vector. */
  private double banded(int i, double[] x) {
    return band.length == 0 ? 0 : Rows.dot(band[i], x, i - band[i].length, band[i].length);
  }

  private double[] divided(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] /= diagonal[i];
    }
    return x;
  }

  /** L⁻¹ x, in place: noise of this covariance becomes white, with a variance of 1. */
  public double[] whiten(double[] x) {
    if (states == null) {
      return divided(x);
    }
    double[] all = new double[2 * states.pairs];
    for (int i = 0; i < x.length; i++) {
      x[i] = (x[i] - banded(i, x) - states.predict(all, i)) * (1 / diagonal[i]);
      states.update(all, i, x[i]);
    }
    return x;
  }

  /** Whitens many vectors, laid out by observation, so that the inner loops are vectorised. */
  public void whiten(double[][] x) {
    whiten(x, 0);
  }

  /** The rows are those from some observation on, of vectors that are 0 before it. */
  private void whiten(double[][] x, int start) {
    double[][] all = new double[states == null ? 0 : 2 * states.pairs][x[0].length];
    for (int k = 0; k < x.length; k++) {
      int i = start + k;
      if (states != null && k > 0) {
        subtractStates(states, i, all, x[k - 1], x[k]);
      }
      if (band.length > 0) {
        int reach = Math.min(k, band[i].length);
        Rows.subtract(x[k], x, k - reach, k, band[i], band[i].length - reach);
      }
      Rows.scale(x[k], 1 / diagonal[i]);
    }
  }

  /** Updates many states by the last innovations, moves them on, and takes off their velocity. */
  private static void subtractStates(
      States states, int i, double[][] all, double[] last, double[] own) {
    double[] row = states.rows[i];
    double[] before = states.rows[i - 1];
    for (int pair = 0; pair < states.pairs; pair++) {
      double[] firsts = all[2 * pair];
      double[] seconds = all[2 * pair + 1];
      if (States.forgets(row, pair)) {
        Arrays.fill(firsts, 0);
        Arrays.fill(seconds, 0);
      } else if (States.hops(row, pair)) {
        hop(firsts, seconds, last, own, before, row, pair * STRIDE, states.move(row, pair));
      } else {
        step(firsts, seconds, last, own, before, row, pair * STRIDE);
      }
    }
  }

  private static void step(
      double[] firsts,
      double[] seconds,
      double[] last,
      double[] own,
      double[] before,
      double[] row,
      int at) {
    double w0 = before[at + V];
    double w1 = before[at + V + 1];
    double u0 = row[at + U];
    double u1 = row[at + U + 1];
    for (int m = 0; m < own.length; m++) {
      double first = firsts[m] + w0 * last[m];
      double second = seconds[m] + w1 * last[m];
      firsts[m] = first;
      seconds[m] = second;
      own[m] -= u0 * first + u1 * second;
    }
  }

  private static void hop(
      double[] firsts,
      double[] seconds,
      double[] last,
      double[] own,
      double[] before,
      double[] row,
      int at,
      double[] move) {
    double w0 = before[at + V];
    double w1 = before[at + V + 1];
    double u0 = row[at + U];
    double u1 = row[at + U + 1];
    double kept = move[0];
    double toFirst = move[1];
    double toSecond = move[2];
    for (int m = 0; m < own.length; m++) {
      double oldFirst = firsts[m] + w0 * last[m];
      double oldSecond = seconds[m] + w1 * last[m];
      double first = kept * oldFirst + toFirst * oldSecond;
      double second = toSecond * oldFirst + kept * oldSecond;
      firsts[m] = first;
      seconds[m] = second;
      own[m] -= u0 * first + u1 * second;
    }
  }

  /** L x, in place. It undoes {@link #whiten}. */
  public double[] colour(double[] x) {
    double[] white = x.clone();
    Arrays.setAll(x, i -> diagonal[i] * white[i] + banded(i, white));
    if (states != null) {
      double[] all = new double[2 * states.pairs];
      for (int i = 0; i < x.length; i++) {
        x[i] += states.predict(all, i);
        states.update(all, i, white[i]);
      }
    }
    return x;
  }

  /** C⁻¹ x, in place. */
  public double[] solve(double[] x) {
    return solveWhitened(whiten(x));
  }

  /** L⁻ᵀ x, in place. */
  public double[] solveWhitened(double[] x) {
    if (states == null) {
      return divided(x);
    }
    double[] later = new double[2 * states.pairs];
    for (int i = diagonal.length - 1; i >= 0; i--) {
      x[i] = (x[i] - states.gathered(later, i)) * (1 / diagonal[i]);
      states.retrace(later, i, x[i]);
      for (int k = 0; band.length > 0 && k < band[i].length; k++) {
        x[i - band[i].length + k] -= band[i][k] * x[i];
      }
    }
    return x;
  }

  /** The diagonal of L: the error in m/s with which the earlier velocities predict each. */
  public double[] predictionErrors() {
    return diagonal.clone();
  }

  /** ln det C. */
  public double logDeterminant() {
    return 2 * Elementary.sumOfLogs(diagonal);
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

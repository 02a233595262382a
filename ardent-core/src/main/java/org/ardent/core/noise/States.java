package org.ardent.core.noise;

import java.util.Arrays;
import java.util.List;

/**
 * The part of a covariance that a few numbers carry from the past: two for each {@link DampedWave},
 * and two for what a night shares. For observations j ≤ i it is
 *
 * <pre>C[i][j] = u[i]ᵀ Φ(i ← j) v[j]</pre>
 *
 * A wave's covariance is a product of functions of the two times, each counted from an epoch, so Φ
 * is mostly 1. Only when the exponentials have grown does the epoch move on, and Φ with it.
 */
final class States {
  /** The places, among an observation's numbers for one pair of states, of u and of v. */
  static final int U = 0, V = 2, STRIDE = 5;

  /** The place of the number of epochs that have passed since the observation before. */
  private static final int HOPS = 4;

  /** Epochs lie so many damping times apart, and nothing is left after so many of them. */
  private static final int SPACING = 8, MOST_HOPS = 7;

  /** The spacing of an undamped wave's epochs, which is longer than any series. */
  private static final double NEVER_DAYS = 1e9;

  /** So many observations are filled in at once, which keeps them in the cache. */
  private static final int AT_ONCE = 512;

  /** The waves of one process, and the gain at each observation. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Source(List<DampedWave> waves, double[] gains) {}

  final int pairs;

  /** By observation. The factorisation puts its gains W in the place of v. */
  final double[][] rows;

  /** By pair, Φ over 1, 2, ... epochs, each by rows. The last is 0. */
  private final double[][] moves;

  /** {@code nightly} is each velocity's share of its night's noise in m/s, or empty for none. */
  States(Cadence cadence, List<Source> sources, double[] nightly) {
    int waves = 0;
    for (Source source : sources) {
      waves += source.waves.size();
    }
    pairs = waves + (nightly.length > 0 ? 1 : 0);
    rows = new double[cadence.size()][];
    moves = new double[pairs][4 * MOST_HOPS];
    for (int from = 0; from < rows.length; from += AT_ONCE) {
      var block = new Block(cadence.timesDays(), from, Math.min(AT_ONCE, rows.length - from));
      int pair = 0;
      for (Source source : sources) {
        for (DampedWave wave : source.waves) {
          block.fill(pair++, wave, source.gains);
        }
      }
    }
    for (int i = 0, at = waves * STRIDE; i < nightly.length; i++) {
      rows[i][at + U] = nightly[i];
      rows[i][at + V] = nightly[i];
      rows[i][at + HOPS] = cadence.sameNight()[i] ? 0 : MOST_HOPS;
    }
  }

  /** Some observations in a row, with room for a wave's factors at each. */
  private final class Block {
    private final double[] timesDays;
    private final int from;
    private final double[] lags;
    private final double[] decay;
    private final double[] cos;
    private final double[] sin;

    Block(double[] timesDays, int from, int count) {
      this.timesDays = timesDays;
      this.from = from;
      lags = new double[count];
      decay = new double[count];
      cos = new double[count];
      sin = new double[count];
      for (int i = from; i < from + count; i++) {
        rows[i] = new double[pairs * STRIDE];
      }
    }

    void fill(int pair, DampedWave wave, double[] gains) {
      double spacing = Math.min(SPACING / wave.dampingPerDay(), NEVER_DAYS);
      if (from == 0) {
        setMoves(moves[pair], wave, spacing);
      }
      setLags(pair * STRIDE, spacing);
      wave.factors(lags, decay, cos, sin);
      setVectors(pair * STRIDE, wave, gains);
    }

    /** Each time is counted from the nearest epoch. */
    private void setLags(int at, double spacing) {
      double rate = 1 / spacing;
      double before = Math.rint((timesDays[Math.max(0, from - 1)] - timesDays[0]) * rate);
      for (int k = 0; k < lags.length; k++) {
        double days = timesDays[from + k] - timesDays[0];
        double epoch = Math.rint(days * rate);
        lags[k] = days - epoch * spacing;
        rows[from + k][at + HOPS] = epoch - before;
        before = epoch;
      }
    }

    private void setVectors(int at, DampedWave wave, double[] gains) {
      double a = wave.cosine();
      double b = wave.sine();
      double bent = a * wave.radPerDay() * wave.radPerDay();
      for (int k = 0; k < lags.length; k++) {
        double[] row = rows[from + k];
        double falling = gains[from + k] * decay[k];
        double rising = gains[from + k] / decay[k];
        row[at + U] = falling * (a * cos[k] + b * sin[k]);
        row[at + U + 1] = falling * (bent * sin[k] - b * cos[k]);
        row[at + V] = rising * cos[k];
        row[at + V + 1] = rising * sin[k];
      }
    }
  }

  private static void setMoves(double[] moves, DampedWave wave, double spacingDays) {
    double rate = wave.radPerDay();
    double decay = StrictMath.exp(-wave.dampingPerDay() * spacingDays);
    double stepCos = decay * StrictMath.cos(rate * spacingDays);
    double stepSin = decay * (rate == 0 ? spacingDays : StrictMath.sin(rate * spacingDays) / rate);
    double cos = stepCos;
    double sin = stepSin;
    for (int at = 0; at < moves.length - 4; at += 4) {
      moves[at] = cos;
      moves[at + 1] = rate * rate * sin;
      moves[at + 2] = -sin;
      moves[at + 3] = cos;
      sin = sin * stepCos + cos * stepSin;
      cos = cos * stepCos - moves[at + 1] * stepSin;
    }
  }

  /** Whether a pair's epoch moves on just before the observation of this row. */
  static boolean hops(double[] row, int pair) {
    return row[pair * STRIDE + HOPS] != 0;
  }

  /** Whether it moves so far that nothing is left of its states. */
  static boolean forgets(double[] row, int pair) {
    return row[pair * STRIDE + HOPS] >= MOST_HOPS;
  }

  /** The place of that move among the pair's. */
  private static int place(double[] row, int pair) {
    return 4 * (Math.min((int) row[pair * STRIDE + HOPS], MOST_HOPS) - 1);
  }

  /** That move's Φ, by rows. */
  double[] move(double[] row, int pair) {
    return Arrays.copyOfRange(moves[pair], place(row, pair), place(row, pair) + 4);
  }

  /** Multiplies two values by that Φ. */
  void move(double[] row, int pair, double[] values, int first, int second) {
    double[] all = moves[pair];
    int at = place(row, pair);
    double old = values[first];
    values[first] = all[at] * old + all[at + 1] * values[second];
    values[second] = all[at + 2] * old + all[at + 3] * values[second];
  }

  /** Moves some states on to an observation, and returns the velocity that they give there. */
  double predict(double[] all, int i) {
    double velocity = 0;
    for (int pair = 0; pair < pairs; pair++) {
      double[] row = rows[i];
      if (hops(row, pair)) {
        move(row, pair, all, 2 * pair, 2 * pair + 1);
      }
      int at = pair * STRIDE + U;
      velocity += row[at] * all[2 * pair] + row[at + 1] * all[2 * pair + 1];
    }
    return velocity;
  }

  /** Adds an observation's innovation to the states, by its gains. */
  void update(double[] all, int i, double innovation) {
    for (int pair = 0; pair < pairs; pair++) {
      double[] row = rows[i];
      all[2 * pair] += row[pair * STRIDE + V] * innovation;
      all[2 * pair + 1] += row[pair * STRIDE + V + 1] * innovation;
    }
  }

  /** The transpose of {@link #predict}: adds u times a weight, and moves the sums back. */
  void retrace(double[] sums, int i, double weight) {
    for (int pair = 0; pair < pairs; pair++) {
      double[] row = rows[i];
      sums[2 * pair] += row[pair * STRIDE + U] * weight;
      sums[2 * pair + 1] += row[pair * STRIDE + U + 1] * weight;
      if (hops(row, pair)) {
        // Φ has equal diagonal entries, so its transpose is Φ with the two states swapped.
        move(row, pair, sums, 2 * pair + 1, 2 * pair);
      }
    }
  }

  /** The transpose of {@link #update}. */
  double gathered(double[] sums, int i) {
    double sum = 0;
    for (int pair = 0; pair < pairs; pair++) {
      int at = pair * STRIDE + V;
      sum += rows[i][at] * sums[2 * pair] + rows[i][at + 1] * sums[2 * pair + 1];
    }
    return sum;
  }
}

package org.ardent.core.noise;

import static org.ardent.core.noise.States.STRIDE;
import static org.ardent.core.noise.States.U;
import static org.ardent.core.noise.States.V;

/**
 * The running sum S of a {@link NoiseCovariance}: the part of the {@link States}' covariance that
 * the earlier observations explain. Most of a likelihood's time is spent here.
 */
final class Explained {
  private final States states;

  /** The lower triangle of S by rows, in blocks of 2 × 2, each by rows. */
  private final double[][] blocks;

  /** The last gain W. It joins S in the same pass that multiplies S by the next u. */
  private final double[] last;

  /** v - S u. */
  private final double[] rest;

  Explained(States states) {
    this.states = states;
    blocks = new double[states.pairs][];
    for (int pair = 0; pair < blocks.length; pair++) {
      blocks[pair] = new double[4 * (pair + 1)];
    }
    last = new double[2 * states.pairs];
    rest = new double[2 * states.pairs];
  }

  /** Moves on to an observation, and returns the variance uᵀ (v - S u) that the states leave it. */
  double advance(double[] row) {
    for (int pair = 0; pair < blocks.length; pair++) {
      if (States.hops(row, pair)) {
        hop(row, pair);
      }
    }
    for (int pair = 0; pair < blocks.length; pair++) {
      multiply(row, pair);
    }
    double variance = 0;
    for (int pair = 0; pair < blocks.length; pair++) {
      int at = pair * STRIDE + U;
      variance += row[at] * rest[2 * pair] + row[at + 1] * rest[2 * pair + 1];
    }
    return variance;
  }

  /** Makes S into Φ S Φᵀ for one pair's move. */
  private void hop(double[] row, int pair) {
    states.move(row, pair, last, 2 * pair, 2 * pair + 1);
    for (int other = 0; other < blocks.length; other++) {
      if (other <= pair) {
        states.move(row, pair, blocks[pair], 4 * other, 4 * other + 2);
        states.move(row, pair, blocks[pair], 4 * other + 1, 4 * other + 3);
      }
      if (other >= pair) {
        states.move(row, pair, blocks[other], 4 * pair, 4 * pair + 1);
        states.move(row, pair, blocks[other], 4 * pair + 2, 4 * pair + 3);
      }
    }
  }

  /** Updates one row of blocks, and takes its products with u, and its mirror's, off the rest. */
  private void multiply(double[] row, int pair) {
    double[] own = blocks[pair];
    double w0 = last[2 * pair];
    double w1 = last[2 * pair + 1];
    double u0 = row[pair * STRIDE + U];
    double u1 = row[pair * STRIDE + U + 1];
    double rest0 = row[pair * STRIDE + V];
    double rest1 = row[pair * STRIDE + V + 1];
    for (int b = 0; b <= pair; b++) {
      double s00 = own[4 * b] + w0 * last[2 * b];
      double s01 = own[4 * b + 1] + w0 * last[2 * b + 1];
      double s10 = own[4 * b + 2] + w1 * last[2 * b];
      double s11 = own[4 * b + 3] + w1 * last[2 * b + 1];
      double first = row[b * STRIDE + U];
      double second = row[b * STRIDE + U + 1];
      rest0 -= s00 * first + s01 * second;
      rest1 -= s10 * first + s11 * second;
      own[4 * b] = s00;
      own[4 * b + 1] = s01;
      own[4 * b + 2] = s10;
      own[4 * b + 3] = s11;
      rest[2 * b] -= s00 * u0 + s10 * u1;
      rest[2 * b + 1] -= s01 * u0 + s11 * u1;
    }
    // This overwrites the mirror of the diagonal block, which must count only once.
    rest[2 * pair] = rest0;
    rest[2 * pair + 1] = rest1;
  }

  /** Writes the observation's gain in the place of its v, once its diagonal entry is known. */
  void finish(double[] row, double[] viaBand, double diagonal) {
    double scale = 1 / diagonal;
    for (int pair = 0; pair < blocks.length; pair++) {
      last[2 * pair] = (rest[2 * pair] - viaBand[2 * pair]) * scale;
      last[2 * pair + 1] = (rest[2 * pair + 1] - viaBand[2 * pair + 1]) * scale;
      row[pair * STRIDE + V] = last[2 * pair];
      row[pair * STRIDE + V + 1] = last[2 * pair + 1];
    }
  }
}

package org.ardent.core.detection;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.ardent.core.Progress;
import org.ardent.core.Rows;
import org.ardent.core.Workers;
import org.ardent.core.periodogram.FrequencyBasis;
import org.jspecify.annotations.Nullable;

/**
 * Offers every frequency of the grid to some solvers. The projections are matrix products in single
 * precision, which is ample for a threshold. The inner loops run across the solvers.
 */
final class PeakProjection {
  private static final int TILE = FrequencyBasis.ANCHOR_SPACING;

  /**
   * So many solvers, over so many observations, stay in the cache while a tile passes over them.
   */
  private static final int BLOCK = 256, CHUNK = 64;

  private final FrequencyBasis basis;
  private final List<ThresholdSolver> solvers;
  private final ThresholdSolver.Screen screen;
  private final double @Nullable [] commonNoise;

  /** Padded with zeros. */
  private final int observations;

  /**
   * By block and observation: the solvers' first vectors, then their second, then any noise of
   * their own.
   */
  private final float[][][] blocks;

  /** {@code commonNoise} is null if each solver has its own. */
  PeakProjection(
      FrequencyBasis basis, List<ThresholdSolver> solvers, double @Nullable [] commonNoise) {
    this.basis = basis;
    this.solvers = solvers;
    screen = new ThresholdSolver.Screen(solvers);
    this.commonNoise = commonNoise;
    observations = FloatRows.AT_ONCE * Math.ceilDiv(basis.observations(), FloatRows.AT_ONCE);
    blocks = new float[Math.ceilDiv(solvers.size(), BLOCK)][observations][width()];
    for (int c = 0; c < solvers.size(); c++) {
      ThresholdSolver solver = solvers.get(c);
      for (int i = 0; i < basis.observations(); i++) {
        float[] row = blocks[c / BLOCK][i];
        row[c % BLOCK] = (float) solver.first[i];
        row[BLOCK + c % BLOCK] = (float) solver.second[i];
        if (commonNoise == null) {
          row[2 * BLOCK + c % BLOCK] = (float) solver.noise[i];
        }
      }
    }
  }

  private int width() {
    return (commonNoise == null ? 3 : 2) * BLOCK;
  }

  /** Progress is in frequencies. */
  void run(Workers workers, Progress progress) {
    var next = new AtomicInteger();
    workers.onEach(
        Math.ceilDiv(basis.frequencies(), TILE),
        thread -> {
          var tile = new Tile();
          for (int from = next.getAndAdd(TILE);
              from < basis.frequencies();
              from = next.getAndAdd(TILE)) {
            if (thread == 0) {
              progress.update(from, basis.frequencies() - from);
            }
            tile.scan(from);
          }
        });
  }

  /** One thread's room. Even vectors are a frequency's u, and odd ones its v. */
  private final class Tile {
    private final double[] u = new double[basis.observations()];
    private final double[] v = new double[u.length];
    private final TileFactors factors = new TileFactors(2 * TILE, observations);
    private final float[] noise = new float[2 * TILE];

    /** A block's projections on each direction, and on one frequency's u and v. */
    private final float[][] onDirections = new float[2 * TILE][width()];

    private final float[] onU = new float[width()];
    private final float[] onV = new float[width()];
    private final float[] squares = new float[width()];

    void scan(int from) {
      FrequencyBasis.Cursor cursor = basis.from(from);
      for (int f = 0; f < TILE; f++) {
        cursor.next(u, v);
        store(u, 2 * f);
        store(v, 2 * f + 1);
      }
      factors.factor();
      for (int block = 0; block < blocks.length; block++) {
        projectOnDirections(blocks[block]);
        for (int f = 0; f < Math.min(TILE, basis.frequencies() - from); f++) {
          project(2 * f, onU);
          project(2 * f + 1, onV);
          square();
          offer(block, from + f, 2 * f);
        }
      }
    }

    private void store(double[] vector, int row) {
      noise[row] = commonNoise == null ? 0 : (float) Rows.dot(commonNoise, vector);
      factors.set(row, vector);
    }

    private void projectOnDirections(float[][] block) {
      for (int k = 0; k < factors.rank(); k++) {
        Arrays.fill(onDirections[k], 0);
      }
      for (int chunk = 0; chunk < observations; chunk += CHUNK) {
        int end = Math.min(observations, chunk + CHUNK);
        for (int k = 0; k < factors.rank(); k++) {
          FloatRows.add(block, chunk, end, factors.direction(k), onDirections[k]);
        }
      }
    }

    private void project(int vector, float[] sums) {
      Arrays.fill(sums, 0);
      FloatRows.add(onDirections, 0, factors.rank(), factors.weights(vector), sums);
    }

    private void square() {
      for (int m = 0; m < squares.length; m++) {
        squares[m] = onU[m] * onU[m] + onV[m] * onV[m];
      }
    }

    private void offer(int block, int index, int row) {
      int first = block * BLOCK;
      float common = (float) Math.sqrt(noise[row] * noise[row] + noise[row + 1] * noise[row + 1]);
      for (int c = 0; c < Math.min(BLOCK, solvers.size() - first); c++) {
        float noiseLength =
            commonNoise == null ? (float) Math.sqrt(squares[2 * BLOCK + c]) : common;
        if (screen.mayWant(first + c, noiseLength, squares[c] + squares[BLOCK + c])) {
          solvers
              .get(first + c)
              .offer(
                  new ThresholdSolver.CompetingPeak(
                      index,
                      commonNoise == null ? onU[2 * BLOCK + c] : noise[row],
                      commonNoise == null ? onV[2 * BLOCK + c] : noise[row + 1],
                      onU[c],
                      onV[c],
                      onU[BLOCK + c],
                      onV[BLOCK + c]));
        }
      }
    }
  }
}

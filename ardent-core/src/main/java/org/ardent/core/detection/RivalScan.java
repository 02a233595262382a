package org.ardent.core.detection;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.ardent.core.Progress;
import org.ardent.core.Workers;
import org.ardent.core.periodogram.FrequencyBasis;
import org.ardent.core.periodogram.Gls;
import org.jspecify.annotations.Nullable;

/**
 * Offers every frequency of the grid to some contests. The projections are one matrix product, in
 * single precision, which is ample for a threshold. Its inner loop runs across the contests and
 * sums nothing across lanes, so the compiler vectorises it and every machine gets the same bits.
 */
final class RivalScan {
  private static final int TILE = FrequencyBasis.ANCHOR_SPACING;

  /**
   * So many contests, over so many observations, stay in the cache while a tile passes over them.
   */
  private static final int BLOCK = 256, CHUNK = 64;

  private final FrequencyBasis basis;
  private final List<Contest> contests;
  private final double @Nullable [] commonNoise;

  /** Padded to a multiple of 4. */
  private final int observations;

  /**
   * By block and observation: the contests' first vectors, then their second, then any noise of
   * their own.
   */
  private final float[][][] blocks;

  /** {@code commonNoise} is null if each contest has its own. */
  RivalScan(FrequencyBasis basis, List<Contest> contests, double @Nullable [] commonNoise) {
    this.basis = basis;
    this.contests = contests;
    this.commonNoise = commonNoise;
    observations = 4 * Math.ceilDiv(basis.observations(), 4);
    blocks = new float[Math.ceilDiv(contests.size(), BLOCK)][observations][width()];
    for (int c = 0; c < contests.size(); c++) {
      Contest contest = contests.get(c);
      for (int i = 0; i < basis.observations(); i++) {
        float[] row = blocks[c / BLOCK][i];
        row[c % BLOCK] = (float) contest.first[i];
        row[BLOCK + c % BLOCK] = (float) contest.second[i];
        if (commonNoise == null) {
          row[2 * BLOCK + c % BLOCK] = (float) contest.noise[i];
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

  /** One thread's room. Even rows are a frequency's u, and odd rows its v. */
  private final class Tile {
    private final double[] u = new double[basis.observations()];
    private final double[] v = new double[u.length];
    private final float[][] vectors = new float[2 * TILE][observations];
    private final float[] noise = new float[2 * TILE];
    private final float[][] sums = new float[2 * TILE][width()];

    void scan(int from) {
      int count = Math.min(TILE, basis.frequencies() - from);
      FrequencyBasis.Cursor cursor = basis.from(from);
      for (int f = 0; f < count; f++) {
        cursor.next(u, v);
        store(u, 2 * f);
        store(v, 2 * f + 1);
      }
      for (int block = 0; block < blocks.length; block++) {
        for (float[] sum : sums) {
          Arrays.fill(sum, 0);
        }
        for (int chunk = 0; chunk < observations; chunk += CHUNK) {
          for (int row = 0; row < 2 * count; row += 2) {
            for (int i = chunk; i < Math.min(observations, chunk + CHUNK); i += 4) {
              add(blocks[block], i, vectors[row], sums[row]);
              add(blocks[block], i, vectors[row + 1], sums[row + 1]);
            }
          }
        }
        for (int f = 0; f < count; f++) {
          offer(block, from + f, 2 * f);
        }
      }
    }

    private void store(double[] vector, int row) {
      noise[row] = commonNoise == null ? 0 : (float) Gls.dot(commonNoise, vector);
      for (int i = 0; i < vector.length; i++) {
        vectors[row][i] = (float) vector[i];
      }
    }

    private void offer(int block, int index, int row) {
      float[] onU = sums[row];
      float[] onV = sums[row + 1];
      for (int c = 0; c < Math.min(BLOCK, contests.size() - block * BLOCK); c++) {
        float noiseU = commonNoise == null ? onU[2 * BLOCK + c] : noise[row];
        float noiseV = commonNoise == null ? onV[2 * BLOCK + c] : noise[row + 1];
        float overlap =
            onU[c] * onU[c]
                + onV[c] * onV[c]
                + onU[BLOCK + c] * onU[BLOCK + c]
                + onV[BLOCK + c] * onV[BLOCK + c];
        Contest contest = contests.get(block * BLOCK + c);
        if (contest.mayWant(Math.sqrt(noiseU * noiseU + noiseV * noiseV), overlap)) {
          contest.offer(
              new Contest.Rival(
                  index, noiseU, noiseV, onU[c], onV[c], onU[BLOCK + c], onV[BLOCK + c]));
        }
      }
    }
  }

  /** Adds the products of four observations. */
  private static void add(float[][] block, int i, float[] vector, float[] sums) {
    float[] a = block[i];
    float[] b = block[i + 1];
    float[] c = block[i + 2];
    float[] d = block[i + 3];
    float wa = vector[i];
    float wb = vector[i + 1];
    float wc = vector[i + 2];
    float wd = vector[i + 3];
    for (int m = 0; m < sums.length; m++) {
      sums[m] += (wa * a[m] + wb * b[m]) + (wc * c[m] + wd * d[m]);
    }
  }
}

package org.ardent.core.detection;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Workers;
import org.ardent.core.backend.Backend;
import org.ardent.core.periodogram.Bands;
import org.ardent.core.periodogram.Contenders;
import org.ardent.core.periodogram.Family;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;

/** Takes any number of families through a backend's peak search, in bounded memory. */
record Batches(Bands bands, Backend backend) {
  /** A batch has at most so many families times observations, which is 16 MB as a rule. */
  private static final int MOST_VALUES = 1 << 21;

  /** And it should find no more peaks than these, which take about as much. */
  private static final double MOST_PEAKS = 5e5;

  private static final int FIRST_FAMILIES = 64, MOST_FAMILIES = 2048, GROWTH = 4;

  /** Hears, on any thread, what may win in each signal of a family. */
  interface Reader {
    void accept(int index, Family family, List<Contenders> signals);
  }

  /** Progress is in families. No result depends on a batch's size, so that follows the peaks. */
  void search(int count, IntFunction<Family> families, Reader reader, Progress progress) {
    int most = Math.clamp(MOST_VALUES / bands.observations(), 1, MOST_FAMILIES);
    int size = Math.min(most, FIRST_FAMILIES);
    try (var workers = new Workers(backend.threads())) {
      for (int start = 0; start < count; ) {
        progress.update(start, count - start);
        int from = start;
        var batch = new Family[Math.min(size, count - from)];
        workers.forEach(batch.length, i -> batch[i] = families.apply(from + i));
        Peaks peaks = backend.highestPeaks(new PeakSearch(bands, Arrays.asList(batch)));
        workers.forEach(
            batch.length, i -> reader.accept(from + i, batch[i], batch[i].contenders(peaks, i)));
        double found = IntStream.range(0, batch.length).mapToDouble(peaks::count).sum();
        size = Math.clamp((long) (size * Math.min(GROWTH, MOST_PEAKS / found)), 1, most);
        start += batch.length;
      }
    }
    progress.update(count, 0);
  }

  /**
   * Finds the highest peak of each of some reduced series, however low. It starts at a level that
   * noise nearly always passes, and lowers that for the series that do not.
   */
  void highest(
      int count,
      IntFunction<double[]> series,
      ObjIntConsumer<Contenders.Top> tops,
      Progress progress) {
    double independent = bands.basis().grid().count() / 10.0;
    double likely =
        -StrictMath.expm1(
            -2 * StrictMath.log(1 + independent / 3) / bands.basis().gls().degreesOfFreedom());
    boolean[] found = new boolean[count];
    for (double level : new double[] {likely, likely / 4, 0}) {
      int[] open = IntStream.range(0, count).filter(i -> !found[i]).toArray();
      search(
          Math.ceilDiv(open.length, 2),
          pair ->
              Family.unrelated(
                  bands,
                  Arrays.stream(open, 2 * pair, Math.min(open.length, 2 * pair + 2))
                      .mapToObj(series)
                      .toList(),
                  level,
                  0),
          (pair, _, signals) -> {
            for (int k = 0; k < signals.size(); k++) {
              Contenders.Top top = signals.get(k).highest(1);
              if (top.power() >= level) {
                found[open[2 * pair + k]] = true;
                tops.accept(top, open[2 * pair + k]);
              }
            }
          },
          open.length == count ? progress : Progress.NONE);
    }
  }
}

package org.ardent.cli.results;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.ardent.core.Progress;
import org.ardent.core.backend.Backend;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;

/** A backend whose long peak searches are kept among the checkpoints. */
public record CheckpointedSearches(Backend backend, Checkpoints checkpoints) implements Backend {
  /** Families times observations times frequencies: about a second of one core. */
  private static final double WORTH_KEEPING = 5e9;

  @Override
  public Peaks highestPeaks(PeakSearch search) {
    return highestPeaks(search, Progress.NONE);
  }

  @Override
  public Peaks highestPeaks(PeakSearch search, Progress progress) {
    double work =
        (double) search.families() * search.basis().observations() * search.basis().frequencies();
    if (work < WORTH_KEEPING) {
      return backend.highestPeaks(search, progress);
    }
    return checkpoints.answer(
        digest(search),
        () -> out -> write(backend.highestPeaks(search, progress), search.size(), out),
        in -> read(search.size(), in));
  }

  /** The basis is known by its length and by the vectors at both its ends. */
  private static Digest digest(PeakSearch search) {
    int frequencies = search.basis().frequencies();
    var digest = new Digest().add(frequencies + " " + search.mixes()).add(search.base());
    double[] u = new double[search.basis().observations()];
    double[] v = new double[u.length];
    for (int index : new int[] {0, frequencies - 1}) {
      search.basis().from(index).next(u, v);
      digest.add(u).add(v);
    }
    for (int family = 0; family < search.families(); family++) {
      digest.add(search.first(family)).add(search.second(family));
    }
    return digest;
  }

  private static void write(Peaks peaks, int size, DataOutput out) throws IOException {
    for (int series = 0; series < size; series++) {
      out.writeInt(peaks.frequencyIndex(series));
      out.writeDouble(peaks.explained(series));
    }
  }

  private static Peaks read(int size, DataInput in) throws IOException {
    var peaks = new Peaks(size);
    for (int series = 0; series < size; series++) {
      peaks.offer(series, in.readInt(), in.readDouble());
    }
    return peaks;
  }

  @Override
  public Backend underlying() {
    return backend.underlying();
  }

  @Override
  public String name() {
    return backend.name();
  }

  @Override
  public int threads() {
    return backend.threads();
  }

  @Override
  public int batchWidth(Precision precision) {
    return backend.batchWidth(precision);
  }

  @Override
  public void advance(List<RunningIntegration> queue, Duration slice) {
    backend.advance(queue, slice);
  }

  @Override
  public Duration slice() {
    return backend.slice();
  }

  @Override
  public void close() {
    backend.close();
  }
}

package org.ardent.gpu;

import static org.ardent.gpu.PeakKernel.BANDS_AT;
import static org.ardent.gpu.PeakKernel.BAND_LENGTH;
import static org.ardent.gpu.PeakKernel.CONTROL_LENGTH;
import static org.ardent.gpu.PeakKernel.FAMILIES;
import static org.ardent.gpu.PeakKernel.ITEMS;
import static org.ardent.gpu.PeakKernel.LANES;
import static org.ardent.gpu.PeakKernel.LAUNCH;
import static org.ardent.gpu.PeakKernel.MOST_ROWS;
import static org.ardent.gpu.PeakKernel.OBSERVATIONS;
import static org.ardent.gpu.PeakKernel.POINTS;
import static org.ardent.gpu.PeakKernel.RANGES_AT;
import static org.ardent.gpu.PeakKernel.SCREENS_AT;
import static org.ardent.gpu.PeakKernel.TRANSFORMED;
import static org.ardent.gpu.PeakKernel.VECTORS;
import static org.ardent.gpu.PeakKernel.WEIGHTS_AT;

import java.util.Arrays;
import java.util.List;
import org.ardent.core.periodogram.BandScan;
import org.ardent.core.periodogram.Bands;
import org.ardent.core.periodogram.Family;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;

/**
 * The host's side of {@link PeakKernel}, for one device. A launch takes as many families in as many
 * bands as fit. Threads take turns.
 */
final class PeakScanner implements AutoCloseable {
  /** 16 MB, which holds the plan, a band and a family of the longest series allowed. */
  private static final int INPUT_LENGTH = 1 << 22;

  /** 64 MB of transforms are 4,096 work items, and 4 MB of output give each some 50 rows. */
  private static final int RESIDENT_LENGTH = 1 << 24, OUTPUT_LENGTH = 1 << 20;

  private final Device.Specification device;
  private final Buffers buffers;
  private final int[] control;
  private final float[] input;
  private final Launcher launcher;

  PeakScanner(Device target) {
    device = target.specification();
    buffers =
        Buffers.ofFloats(
            CONTROL_LENGTH,
            device.fit(INPUT_LENGTH),
            device.fit(RESIDENT_LENGTH),
            device.fit(OUTPUT_LENGTH));
    control = buffers.control;
    input = buffers.floatInput;
    launcher = new Launcher(target, Kernel.PEAKS, buffers);
  }

  /** Adds the peaks of the families from {@code from} up to, not including, {@code to}. */
  synchronized void scan(PeakSearch search, int from, int to, Peaks peaks) {
    Bands bands = search.bands();
    int vectors = search.vectors();
    int bandLength = bands.band(0).length;
    int free = input.length - bands.plan().length;
    int mostItems =
        Math.min(
            buffers.residentLength / (vectors * 2 * bands.points()),
            buffers.floatOutput.length / PeakKernel.outputLength(vectors, 1));
    // The bands take at most half of the input, and the families with their ranges the rest.
    int together = Math.min(Math.min(bands.count(), mostItems), Math.max(1, free / 2 / bandLength));
    int familyLength = BandScan.SCREEN + vectors * bands.observations() + 2 * together;
    int room =
        together < 1
            ? 0
            : Math.min(mostItems / together, (free - together * bandLength) / familyLength);
    if (room < 1) {
      throw launcher.failure(
          "has too little memory for " + bands.observations() + " observations; choose another");
    }
    // Very long series leave no room for a whole group, and are interleaved more narrowly.
    int lanes = Math.min(device.lanes(), room);
    int batch = room / lanes * lanes;
    control[LANES] = lanes;
    control[OBSERVATIONS] = bands.observations();
    control[POINTS] = bands.points();
    control[VECTORS] = vectors;
    control[BAND_LENGTH] = bandLength;
    control[BANDS_AT] = bands.plan().length;
    control[SCREENS_AT] = control[BANDS_AT] + together * bandLength;
    control[WEIGHTS_AT] = control[SCREENS_AT] + batch * BandScan.SCREEN;
    control[RANGES_AT] = control[WEIGHTS_AT] + batch * vectors * bands.observations();
    System.arraycopy(bands.plan(), 0, input, 0, bands.plan().length);
    for (int first = from; first < to; first += batch) {
      store(search.families().subList(first, Math.min(to, first + batch)));
      for (int band = 0; band < bands.count(); band += together) {
        scan(bands, band, Math.min(together, bands.count() - band), first, peaks);
      }
    }
  }

  private void store(List<Family> families) {
    int n = control[OBSERVATIONS];
    int lanes = control[LANES];
    control[FAMILIES] = families.size();
    for (int i = 0; i < families.size(); i++) {
      Family family = families.get(i);
      System.arraycopy(
          family.screen(), 0, input, control[SCREENS_AT] + i * BandScan.SCREEN, BandScan.SCREEN);
      int at = control[WEIGHTS_AT] + PeakKernel.start(i, family.vectors() * n, lanes);
      for (int k = 0; k < family.vectors(); k++) {
        for (float weight : family.weights(k)) {
          input[at] = weight;
          at += lanes;
        }
      }
    }
  }

  /** Takes the stored families through some bands, in as many launches as their rows need. */
  private void scan(Bands bands, int firstBand, int count, int firstFamily, Peaks peaks) {
    int families = control[FAMILIES];
    int items = families * count;
    for (int k = 0; k < count; k++) {
      float[] band = bands.band(firstBand + k);
      System.arraycopy(band, 0, input, control[BANDS_AT] + k * band.length, band.length);
    }
    for (int item = 0; item < items; item++) {
      input[control[RANGES_AT] + 2 * item] = 0;
      input[control[RANGES_AT] + 2 * item + 1] = bands.frequencies(firstBand + item / families);
    }
    int row = BandScan.row(control[VECTORS]);
    control[ITEMS] = items;
    control[MOST_ROWS] =
        Math.min(bands.width(), (buffers.floatOutput.length / items - PeakKernel.ROWS) / row);
    control[TRANSFORMED] = control[VECTORS];
    float[][] found = new float[items][0];
    for (boolean more = true; more; control[TRANSFORMED] = 0) {
      launcher.launch(Math.ceilDiv(items, device.lanes()) * device.lanes(), LAUNCH);
      more = false;
      for (int item = 0; item < items; item++) {
        more |= fetch(item, found);
      }
    }
    for (int item = 0; item < items; item++) {
      int band = firstBand + item / families;
      peaks.add(firstFamily + item % families, band, found[item], 0, found[item].length / row);
    }
  }

  /** Appends an item's rows to those it has, and says whether part of its range is left. */
  private boolean fetch(int item, float[][] found) {
    float[] output = buffers.floatOutput;
    int row = BandScan.row(control[VECTORS]);
    int out = item * PeakKernel.outputLength(control[VECTORS], control[MOST_ROWS]);
    int range = control[RANGES_AT] + 2 * item;
    launcher.require(output[out + PeakKernel.ECHO] == (float) control[LAUNCH]);
    int passed = (int) output[out + PeakKernel.PASSED];
    launcher.require(passed >= 0 && passed <= input[range + 1] - input[range]);
    int length = row * Math.min(passed, control[MOST_ROWS]);
    if (length > 0) {
      int earlier = found[item].length;
      found[item] = Arrays.copyOf(found[item], earlier + length);
      System.arraycopy(output, out + PeakKernel.ROWS, found[item], earlier, length);
      float last = found[item][earlier + length - row];
      launcher.require(last >= input[range] && last < input[range + 1]);
      input[range] = last + 1;
    }
    if (passed <= control[MOST_ROWS]) {
      input[range] = input[range + 1];
    }
    return input[range] < input[range + 1];
  }

  @Override
  public synchronized void close() {
    launcher.close();
  }
}

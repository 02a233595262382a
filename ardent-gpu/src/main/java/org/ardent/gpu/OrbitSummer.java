package org.ardent.gpu;

import org.ardent.core.backend.OrbitBatch;

/** The host's side of {@link OrbitKernel}, for one device. Threads take turns. */
final class OrbitSummer implements AutoCloseable {
  /** Both arrays are sent with every launch, so they are kept to the size of a usual batch. */
  private static final int LENGTH = 1 << 14;

  private final int lanes;
  private final Buffers buffers;
  private final Launcher launcher;

  OrbitSummer(Device device) {
    lanes = device.specification().lanes();
    int length = device.specification().fit(LENGTH);
    buffers = new Buffers(OrbitKernel.CONTROL_LENGTH, length, 1, length);
    launcher = new Launcher(device, Kernel.ORBITS, buffers);
  }

  synchronized double[][] sums(OrbitBatch batch) {
    double[][] sums = new double[batch.ecc().length][batch.width()];
    int orbits = buffers.output.length / Math.max(4, 1 + batch.width());
    int times = buffers.input.length / 2 / (1 + batch.weights().length);
    buffers.control[OrbitKernel.ROWS] = batch.weights().length;
    buffers.control[OrbitKernel.RATES] = batch.rates() ? 1 : 0;
    for (int orbit = 0; orbit < sums.length; orbit += orbits) {
      for (int time = 0; time < batch.turns().length; time += times) {
        buffers.control[OrbitKernel.ITEMS] = Math.min(orbits, sums.length - orbit);
        buffers.control[OrbitKernel.TIMES] = Math.min(times, batch.turns().length - time);
        add(batch, orbit, time, sums);
      }
    }
    return sums;
  }

  /** One launch, from an orbit and a time on. */
  private void add(OrbitBatch batch, int firstOrbit, int firstTime, double[][] sums) {
    int items = buffers.control[OrbitKernel.ITEMS];
    int at = 0;
    for (int orbit = firstOrbit; orbit < firstOrbit + items; orbit++) {
      buffers.input[at++] = batch.ecc()[orbit];
      buffers.input[at++] = Math.IEEEremainder(batch.atEpoch()[orbit], 1);
    }
    for (int time = firstTime; time < firstTime + buffers.control[OrbitKernel.TIMES]; time++) {
      buffers.input[at++] = Math.IEEEremainder(batch.turns()[time], 1);
      for (double[] row : batch.weights()) {
        buffers.input[at++] = row[time];
      }
    }
    launcher.launch(Math.ceilDiv(items, lanes) * lanes, OrbitKernel.LAUNCH);
    for (int item = 0; item < items; item++) {
      int out = item * (1 + batch.width());
      launcher.requireEcho(out);
      for (int k = 0; k < batch.width(); k++) {
        sums[firstOrbit + item][k] += buffers.output[out + 1 + k];
      }
    }
  }

  @Override
  public synchronized void close() {
    launcher.close();
  }
}

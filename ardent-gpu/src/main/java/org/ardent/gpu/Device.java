package org.ardent.gpu;

/** Something that runs the kernels. */
public interface Device {

  /**
   * What a device says of itself.
   *
   * @param platform the driver, such as {@code OpenCL, NVIDIA CUDA}
   * @param largestArrayBytes the most that one allocation may take
   * @param computeUnits multiprocessors on a GPU, cores on a CPU
   */
  record Specification(
      String name,
      String platform,
      boolean isCpu,
      boolean doublePrecision,
      long memoryBytes,
      long largestArrayBytes,
      int computeUnits) {

    /** The integrations' samples are held on the host, at 8 kB a planet. */
    private static final int MAX_WIDTH = 16_384;

    /**
     * How many work items run in lockstep, and so should read neighbouring addresses. A CPU's cores
     * would only fight over cache lines.
     */
    int lanes() {
      return isCpu ? 1 : 64;
    }

    /**
     * How many work items keep the device busy. A GPU needs several warps a unit to hide delays.
     */
    int width() {
      return Math.min(MAX_WIDTH, Math.max(1, computeUnits) * (isCpu ? 8 : 256));
    }

    /** The wanted length of an array of doubles, cut so that all six leave most memory free. */
    int fit(int length) {
      return (int)
          Math.min(length, Math.min(memoryBytes / 16, largestArrayBytes / 2) / Double.BYTES);
    }
  }

  /** A kernel compiled for a device, with its arrays allocated there. One thread at a time. */
  interface Program extends AutoCloseable {

    /**
     * Sends the control and input arrays, runs the work items below {@code items}, which is a
     * multiple of {@code groupSize}, and waits for the output array.
     */
    void launch(int items, int groupSize);

    @Override
    void close();
  }

  Specification specification();

  Program load(Kernel kernel, Buffers buffers);
}

package org.ardent.gpu;

/** One device with both kernels, each compiled once and then kept for every job. */
final class Accelerator implements AutoCloseable {
  final Device.Specification specification;
  final PeakScanner scanner;
  final DeviceBatch ensemble;

  Accelerator(Device device) {
    specification = device.specification();
    scanner = new PeakScanner(device);
    ensemble = new DeviceBatch(device);
  }

  @Override
  public void close() {
    scanner.close();
    ensemble.close();
  }
}

package org.ardent.gpu;

import java.util.EnumMap;
import java.util.Map;

/** One device with its kernels, each compiled when first needed and then kept for every job. */
final class Accelerator implements AutoCloseable {
  final Device.Specification specification;
  final PeakScanner scanner;
  final OrbitSummer summer;
  private final Device device;
  private final Map<Kernel, DeviceBatch> batches = new EnumMap<>(Kernel.class);

  Accelerator(Device device) {
    this.device = device;
    specification = device.specification();
    scanner = new PeakScanner(device);
    summer = new OrbitSummer(device);
  }

  DeviceBatch batch(Kernel integrator) {
    return batches.computeIfAbsent(integrator, kernel -> new DeviceBatch(device, kernel));
  }

  @Override
  public void close() {
    scanner.close();
    summer.close();
    batches.values().forEach(DeviceBatch::close);
  }
}

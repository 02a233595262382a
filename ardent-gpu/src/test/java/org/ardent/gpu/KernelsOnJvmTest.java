package org.ardent.gpu;

import java.util.List;

/** The backend suite with the kernels on the JVM, spread over two unlike devices. */
class KernelsOnJvmTest extends KernelContract {
  @Override
  GpuBackend openDevices() {
    var card = new JvmDevice(JvmDevice.gpu(1L << 23));
    var core = new JvmDevice(JvmDevice.cpu(1L << 22));
    return new Devices(List.of(core, card)).open(List.of(0, 1), 2);
  }
}

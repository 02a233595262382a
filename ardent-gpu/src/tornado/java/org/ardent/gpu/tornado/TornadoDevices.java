package org.ardent.gpu.tornado;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.gpu.Buffers;
import org.ardent.gpu.Device;
import org.ardent.gpu.Devices;
import org.ardent.gpu.Kernel;
import uk.ac.manchester.tornado.api.TornadoBackend;
import uk.ac.manchester.tornado.api.TornadoRuntime;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;

/** Starts TornadoVM with full precision, and lists the devices of all its backends. */
public final class TornadoDevices implements Devices.Finder {
  /** TornadoVM reads these once, as it starts. */
  private static final Map<String, String> SETTINGS =
      Map.of(
          // By default a kernel that does not compile runs on the JVM instead.
          "tornado.recover.bailout", "false",
          // By default square roots have single precision, and operations are reordered. Fusing
          // stays on.
          "tornado.enable.nativeFunctions", "false",
          "tornado.enable.fma", "true",
          "tornado.enable.mathOptimizations", "false",
          "tornado.enable.fastMathOptimizations", "false",
          "tornado.opencl.compiler.flags", "-w",
          // The kernels call the physics in ardent-core.
          "tornado.compiler.fullInlining", "true");

  private static final String REMEDY =
      "; install your card's OpenCL driver, so that 'clinfo -l' lists it (docs/gpu.md)";

  /** Called by reflection, since the rest of the module is built without this package. */
  public TornadoDevices() {}

  @Override
  public List<Device> find() {
    SETTINGS.forEach(System::setProperty);
    List<Device> devices = new ArrayList<>();
    try {
      TornadoRuntime runtime = NativeOutput.diverted(TornadoRuntimeProvider::getTornadoRuntime);
      for (int index = 0; index < runtime.getNumBackends(); index++) {
        TornadoBackend backend = runtime.getBackend(index);
        for (TornadoDevice device : backend.getAllDevices()) {
          devices.add(new Found(device, describe(backend, device)));
        }
        Workarounds.skipEmptyPlatform(backend);
      }
    } catch (RuntimeException | LinkageError e) {
      throw new BackendUnavailableException(
          "TornadoVM did not start (" + TornadoProgram.reason(e) + ")" + REMEDY, e);
    }
    if (devices.isEmpty()) {
      throw new BackendUnavailableException("TornadoVM found no device" + REMEDY);
    }
    return devices;
  }

  private static Device.Specification describe(TornadoBackend backend, TornadoDevice device) {
    return new Device.Specification(
        device.getPhysicalDevice().getDeviceName().strip(),
        backend.getName() + ", " + device.getPlatformName().strip(),
        device.getDeviceType() == TornadoDeviceType.CPU,
        device.getDeviceContext().isFP64Supported(),
        device.getMaxGlobalMemory(),
        device.getMaxAllocMemory(),
        device.getPhysicalDevice().getDeviceMaxComputeUnits());
  }

  private record Found(TornadoDevice device, Specification specification) implements Device {
    @Override
    public Program load(Kernel kernel, Buffers buffers) {
      return new TornadoProgram(device, kernel, buffers);
    }
  }
}

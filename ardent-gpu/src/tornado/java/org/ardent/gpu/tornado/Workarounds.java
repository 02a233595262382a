package org.ardent.gpu.tornado;

import java.lang.reflect.Field;
import java.util.Arrays;
import uk.ac.manchester.tornado.api.ImmutableTaskGraph;
import uk.ac.manchester.tornado.api.TornadoBackend;
import uk.ac.manchester.tornado.api.TornadoTaskGraphInterface;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;

/**
 * Two faults of TornadoVM 5.2 that its API gives no way around. jvm-flags.sh opens these fields.
 */
final class Workarounds {
  private Workarounds() {}

  /**
   * TornadoVM builds every task with the first device of the first OpenCL platform, even if that
   * platform has none. This puts another in its place, once the devices have been listed.
   */
  static void skipEmptyPlatform(TornadoBackend backend) {
    if (backend.getBackendType() == TornadoVMBackendType.OPENCL) {
      Object[][] platforms = (Object[][]) field(backend, "backends");
      Arrays.stream(platforms)
          .filter(devices -> devices.length > 0)
          .findFirst()
          .ifPresent(devices -> platforms[0] = devices);
    }
  }

  /** An execution drops the cause of its failure. This runs the graph again, outside that catch. */
  static void throwSwallowedCause(ImmutableTaskGraph graph) {
    ((TornadoTaskGraphInterface) field(field(graph, "taskGraph"), "taskGraphImpl")).scheduleInner();
  }

  private static Object field(Object owner, String name) {
    try {
      Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this version of TornadoVM is not supported", e);
    }
  }
}

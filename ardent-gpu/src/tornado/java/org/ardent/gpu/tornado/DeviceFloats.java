package org.ardent.gpu.tornado;

import org.ardent.gpu.FloatUnit;
import uk.ac.manchester.tornado.api.math.TornadoMath;

/** The device's own operations. TornadoVM inlines the call and drops the object. */
final class DeviceFloats implements FloatUnit {
  @Override
  public float sqrt(float square) {
    return TornadoMath.sqrt(square);
  }

  /** TornadoVM does not compile {@link Math#fma}, but fuses this. */
  @Override
  public float fma(float a, float b, float c) {
    return a * b + c;
  }
}

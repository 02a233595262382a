package org.ardent.gpu.tornado;

import org.ardent.gpu.FloatRoot;
import uk.ac.manchester.tornado.api.math.TornadoMath;

/** The device's own root. TornadoVM inlines the call and drops the object. */
final class DeviceRoot implements FloatRoot {
  @Override
  public float of(float square) {
    return TornadoMath.sqrt(square);
  }

  /** TornadoVM does not compile {@link Math#fma}, but fuses this. */
  @Override
  public float fma(float a, float b, float c) {
    return a * b + c;
  }
}

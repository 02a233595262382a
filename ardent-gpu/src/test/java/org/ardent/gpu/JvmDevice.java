package org.ardent.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;

/**
 * Runs the kernels' bodies on the JVM, as unkindly as a device may: its own memory starts as
 * rubbish, an output that is not written becomes rubbish, and the items run last to first.
 */
class JvmDevice implements Device {
  private static final double RUBBISH = 7.7e7;
  private static final FloatUnit UNIT =
      new FloatUnit() {
        @Override
        public float sqrt(float square) {
          return (float) Math.sqrt(square);
        }

        @Override
        public float fma(float a, float b, float c) {
          return Math.fma(a, b, c);
        }
      };

  private final Specification specification;
  int loads;
  int closes;
  int launches;

  JvmDevice(Specification specification) {
    this.specification = specification;
  }

  /** Laid out as a GPU is, with one compute unit. */
  static Specification gpu(long memoryBytes) {
    return new Specification("JVM card", "test", false, true, memoryBytes, memoryBytes, 1);
  }

  static Specification cpu(long memoryBytes) {
    return new Specification("JVM core", "test", true, true, memoryBytes, memoryBytes, 1);
  }

  /** Lets a subclass spoil a launch in single precision. */
  void run(Kernel kernel, int item, Buffers buffers, float[] resident) {
    PeakKernel.run(item, buffers.control, buffers.floatInput, resident, buffers.floatOutput);
  }

  /** Lets a subclass spoil a launch. */
  void run(Kernel kernel, int item, Buffers buffers, double[] resident) {
    int[] control = buffers.control;
    double[] input = buffers.input;
    double[] output = buffers.output;
    switch (kernel) {
      case PEAKS -> throw new IllegalArgumentException("it is in single precision");
      case ORBITS -> OrbitKernel.run(item, control, input, output);
      case ENSEMBLE -> EnsembleKernel.run(item, control, input, resident, output);
      case NEWTONIAN_2 -> Newtonian2Kernel.run(item, control, input, resident, output, UNIT);
      case NEWTONIAN_3 -> Newtonian3Kernel.run(item, control, input, resident, output, UNIT);
      case NEWTONIAN_4 -> Newtonian4Kernel.run(item, control, input, resident, output, UNIT);
      case NEWTONIAN_5 -> Newtonian5Kernel.run(item, control, input, resident, output, UNIT);
      case NEWTONIAN_6 -> Newtonian6Kernel.run(item, control, input, resident, output, UNIT);
      case RELATIVISTIC_2 -> Relativistic2Kernel.run(item, control, input, resident, output, UNIT);
      case RELATIVISTIC_3 -> Relativistic3Kernel.run(item, control, input, resident, output, UNIT);
      case RELATIVISTIC_4 -> Relativistic4Kernel.run(item, control, input, resident, output, UNIT);
      case RELATIVISTIC_5 -> Relativistic5Kernel.run(item, control, input, resident, output, UNIT);
      case RELATIVISTIC_6 -> Relativistic6Kernel.run(item, control, input, resident, output, UNIT);
      case SINGLE_2 -> Single2Kernel.run(item, control, input, resident, output, UNIT);
      case SINGLE_3 -> Single3Kernel.run(item, control, input, resident, output, UNIT);
      case SINGLE_4 -> Single4Kernel.run(item, control, input, resident, output, UNIT);
      case SINGLE_5 -> Single5Kernel.run(item, control, input, resident, output, UNIT);
      case SINGLE_6 -> Single6Kernel.run(item, control, input, resident, output, UNIT);
    }
  }

  @Override
  public Specification specification() {
    return specification;
  }

  @Override
  public synchronized Program load(Kernel kernel, Buffers buffers) {
    loads++;
    boolean single = buffers.floatInput.length > 0;
    long values =
        (long) buffers.input.length
            + buffers.floatInput.length
            + buffers.residentLength
            + buffers.output.length
            + buffers.floatOutput.length;
    assertThat(values * (single ? Float.BYTES : Double.BYTES))
        .isLessThan(specification.memoryBytes() / 4);
    double[] resident = new double[single ? 0 : buffers.residentLength];
    float[] floats = new float[single ? buffers.residentLength : 0];
    Arrays.fill(resident, RUBBISH);
    Arrays.fill(floats, (float) RUBBISH);
    return new Program() {
      @Override
      public void launch(int items, int groupSize) {
        synchronized (JvmDevice.this) {
          launches++;
        }
        assertThat(items % groupSize).isZero();
        Arrays.fill(buffers.output, RUBBISH);
        Arrays.fill(buffers.floatOutput, (float) RUBBISH);
        for (int item = items - 1; item >= 0; item--) {
          if (single) {
            run(kernel, item, buffers, floats);
          } else {
            run(kernel, item, buffers, resident);
          }
        }
      }

      @Override
      public void close() {
        closes++;
      }
    };
  }
}

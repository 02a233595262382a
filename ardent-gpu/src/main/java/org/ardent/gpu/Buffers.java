package org.ardent.gpu;

/**
 * The arrays that a kernel works on. TornadoVM compiles their lengths in, so each is allocated once
 * at a fixed size, and what varies from launch to launch goes into {@link #control}.
 */
public final class Buffers {
  /** Sent to the device before each launch. */
  public final int[] control;

  /** Sent to the device before each launch. */
  public final double[] input;

  /** The length of the array that stays on the device from launch to launch. */
  public final int residentLength;

  /** Fetched after each launch. An element that the launch did not write is undefined. */
  public final double[] output;

  /**
   * The input and output of a kernel in single precision. A kernel has either these or those in
   * double precision, and the others are empty.
   */
  public final float[] floatInput, floatOutput;

  /** For a kernel in double precision. */
  Buffers(int controlLength, int inputLength, int residentLength, int outputLength) {
    this(controlLength, inputLength, residentLength, outputLength, false);
  }

  /** For a kernel in single precision. */
  static Buffers ofFloats(
      int controlLength, int inputLength, int residentLength, int outputLength) {
    return new Buffers(controlLength, inputLength, residentLength, outputLength, true);
  }

  private Buffers(
      int controlLength, int inputLength, int residentLength, int outputLength, boolean single) {
    this.control = new int[controlLength];
    this.residentLength = residentLength;
    input = new double[single ? 0 : inputLength];
    output = new double[single ? 0 : outputLength];
    floatInput = new float[single ? inputLength : 0];
    floatOutput = new float[single ? outputLength : 0];
  }
}

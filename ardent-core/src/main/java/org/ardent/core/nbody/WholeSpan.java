package org.ardent.core.nbody;

/** See {@link StoppingRule#wholeSpan}. */
record WholeSpan() implements StoppingRule {
  @Override
  public Watch watch(Integration integration, double[] initialAxesAu) {
    return new DriftMeter(initialAxesAu, integration.samples());
  }
}

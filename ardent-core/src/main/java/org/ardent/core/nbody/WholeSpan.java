package org.ardent.core.nbody;

/** See {@link StoppingRule#WHOLE_SPAN}. */
record WholeSpan() implements StoppingRule {
  @Override
  public Watch watch(Integration integration, double[] initialAxesAu) {
    return new DriftMeter(initialAxesAu, integration.samples());
  }
}

package org.ardent.gpu;

import static org.ardent.core.nbody.WisdomHolman.FIELDS;
import static org.ardent.core.nbody.WisdomHolman.MOVING_FIELDS;
import static org.ardent.core.nbody.WisdomHolman.NO_EVENT;
import static org.ardent.core.nbody.WisdomHolman.VZ;
import static org.ardent.gpu.EnsembleKernel.HEADER;

import org.ardent.core.nbody.Flight;
import org.ardent.core.nbody.Integration;

/** Turns a flight into what {@link EnsembleKernel} loads, and its reports back into the flight. */
final class FlightCodec {
  private FlightCodec() {}

  static int loadLength(Integration integration) {
    return HEADER + integration.planets() * FIELDS;
  }

  /** The length of a report with one sample. */
  static int shortestReport(Integration integration) {
    return EnsembleKernel.samplesStart(integration.planets()) + sampleLength(integration);
  }

  /** The steps after which the flight ends, or its samples fill a report of this length. */
  static long stepsThatFit(Flight flight, int reportLength) {
    Integration integration = flight.integration();
    int room = 1 + (reportLength - shortestReport(integration)) / sampleLength(integration);
    int lastSample = Math.min(integration.samples(), flight.samplesTaken() + room);
    return integration.sampleStep(lastSample) - flight.step();
  }

  static void write(Flight flight, double[] input, int at) {
    Integration integration = flight.integration();
    long remainder = integration.steps() % integration.samples();
    long interval = integration.steps() / integration.samples();
    long carry = (flight.samplesTaken() + 1) * remainder % integration.samples();
    input[at + EnsembleKernel.PLANETS] = integration.planets();
    input[at + EnsembleKernel.STAR_GM] = integration.starGm();
    input[at + EnsembleKernel.INV_C2] = integration.invC2();
    input[at + EnsembleKernel.PRECESSION] = integration.precession();
    input[at + EnsembleKernel.CORRECTS] = integration.correctsSamples() ? 1 : 0;
    input[at + EnsembleKernel.STEP_DAYS] = integration.stepDays();
    input[at + EnsembleKernel.STAR_RADIUS] = integration.system().star().radiusAu();
    input[at + EnsembleKernel.ENCOUNTER] = integration.encounterAu();
    input[at + EnsembleKernel.ESCAPE] = integration.escapeAu();
    input[at + EnsembleKernel.KEPT_FIELDS] = keptFields(integration);
    input[at + EnsembleKernel.TO_SAMPLE] = (double) flight.stepsToSample();
    input[at + EnsembleKernel.INTERVAL] = (double) interval;
    input[at + EnsembleKernel.REMAINDER] = (double) remainder;
    input[at + EnsembleKernel.SAMPLES] = integration.samples();
    input[at + EnsembleKernel.CARRY] = (double) carry;
    System.arraycopy(flight.state(), 0, input, at + HEADER, integration.planets() * FIELDS);
  }

  /** Brings the flight up to date with the report that starts at {@code output[at]}. */
  static void read(double[] output, int at, Flight flight) {
    Integration integration = flight.integration();
    int planets = integration.planets();
    unpack(output, at + EnsembleKernel.REPORT_STATE, MOVING_FIELDS, flight.state());

    long steps = (long) output[at + EnsembleKernel.REPORT_STEPS];
    int sample = at + EnsembleKernel.samplesStart(planets);
    double[] axes = new double[planets];
    double[] real = new double[integration.traced() ? planets * FIELDS : 0];
    while (!flight.finished() && steps >= flight.stepsToSample()) {
      steps -= flight.stepsToSample();
      flight.addSteps(flight.stepsToSample());
      System.arraycopy(output, sample, axes, 0, planets);
      unpack(output, sample + planets, keptFields(integration), real);
      flight.addSample(axes, real);
      sample += sampleLength(integration);
    }
    if (flight.finished()) {
      return; // its rule ended it, so what the device did afterwards does not count
    }
    flight.addSteps(steps);
    int event = (int) output[at + EnsembleKernel.REPORT_EVENT];
    if (event != NO_EVENT) {
      flight.end(event);
    }
  }

  private static void unpack(double[] packed, int at, int fields, double[] state) {
    for (int k = 0; k < state.length / FIELDS; k++) {
      System.arraycopy(packed, at + k * fields, state, k * FIELDS, fields);
    }
  }

  /** Only a trajectory needs the positions and velocities. */
  private static int keptFields(Integration integration) {
    return integration.traced() ? VZ + 1 : 0;
  }

  private static int sampleLength(Integration integration) {
    return EnsembleKernel.sampleLength(integration.planets(), keptFields(integration));
  }
}

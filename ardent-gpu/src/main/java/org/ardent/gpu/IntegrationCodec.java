package org.ardent.gpu;

import static org.ardent.core.nbody.WisdomHolman.COORDINATES;
import static org.ardent.core.nbody.WisdomHolman.FIELDS;
import static org.ardent.core.nbody.WisdomHolman.MOVING_FIELDS;
import static org.ardent.core.nbody.WisdomHolman.NO_EVENT;
import static org.ardent.core.nbody.WisdomHolman.VZ;
import static org.ardent.gpu.Slot.HEADER;

import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.SummingWatch;

/**
 * Turns an integration into what a {@link Slot} loads, and its reports back into the integration.
 */
final class IntegrationCodec {
  /** A trajectory needs the positions and velocities. */
  private static final int TRACED_FIELDS = VZ + 1;

  private IntegrationCodec() {}

  /** The most that any integration of so many planets loads. */
  static int loadLength(int planets) {
    return HEADER + planets * (FIELDS + COORDINATES + 1) + SummingWatch.sumCount(planets);
  }

  /** The length of a report with room for a traced sample, or for two windows and the residues. */
  static int shortestReport(int planets) {
    return Slot.recordsStart(planets)
        + Math.max(
            Slot.sampleLength(planets, TRACED_FIELDS),
            Slot.WINDOWS * SummingWatch.sumCount(planets) + planets * COORDINATES);
  }

  /** Writes the rows that the integration's slot takes in. */
  static void write(RunningIntegration running, double[] input, int at) {
    Integration integration = running.integration();
    SummingWatch watch = running.summingWatch();
    long remainder = integration.steps() % integration.samples();
    long interval = integration.steps() / integration.samples();
    long carry = (running.samplesTaken() + 1) * remainder % integration.samples();
    input[at + Slot.PLANETS] = integration.planets();
    input[at + Slot.STAR_GM] = integration.starGm();
    input[at + Slot.INV_C2] = integration.invC2();
    input[at + Slot.PRECESSION] = integration.precession();
    input[at + Slot.CORRECTS] = integration.correctsSamples() ? 1 : 0;
    input[at + Slot.SUMMED] = watch == null ? 0 : watch.planets();
    input[at + Slot.STEP_DAYS] = integration.stepDays();
    input[at + Slot.STAR_RADIUS] = integration.system().star().radiusAu();
    input[at + Slot.ENCOUNTER] = integration.encounterAu();
    input[at + Slot.ESCAPE] = integration.escapeAu();
    input[at + Slot.KEPT_FIELDS] = keptFields(integration);
    input[at + Slot.TO_SAMPLE] = (double) running.stepsToSample();
    input[at + Slot.INTERVAL] = (double) interval;
    input[at + Slot.REMAINDER] = (double) remainder;
    input[at + Slot.SAMPLES] = integration.samples();
    input[at + Slot.CARRY] = (double) carry;
    input[at + Slot.TAKEN] = running.samplesTaken();
    System.arraycopy(running.state(), 0, input, at + HEADER, running.state().length);
    int residues = at + HEADER + running.state().length;
    System.arraycopy(running.residues(), 0, input, residues, running.residues().length);
    if (watch != null) {
      watch.copyTo(input, residues + integration.planets() * COORDINATES);
    }
  }

  /**
   * Orders a slot to step until its integration ends, fills its report, or reaches the last step.
   */
  static void order(RunningIntegration running, int[] control, int slot, long lastStep) {
    Integration integration = running.integration();
    SummingWatch watch = running.summingWatch();
    int order = Slot.order(slot);
    int lastSample;
    if (watch == null) {
      int room = control[Slot.REPORT_LENGTH] - Slot.recordsStart(integration.planets());
      lastSample = running.samplesTaken() + room / sampleLength(integration);
    } else {
      for (int edge = 0; edge <= Slot.WINDOWS; edge++) {
        control[order + Slot.EDGES + edge] = watch.edge(edge);
      }
      lastSample = watch.edge(Slot.WINDOWS);
    }
    long end = integration.sampleStep(Math.min(integration.samples(), lastSample));
    control[order + Slot.MAX_STEPS] =
        (int) Math.min(control[Slot.MAX_PASSES], Math.min(end, lastStep) - running.step());
  }

  /**
   * Brings the integration up to date with the report that starts at {@code output[at]}. Returns
   * whether its samples are those that its steps call for.
   */
  static boolean read(double[] output, int at, int length, RunningIntegration running) {
    Integration integration = running.integration();
    unpack(output, at + Slot.REPORT_STATE, MOVING_FIELDS, running.state());
    double[] residues = running.residues();
    System.arraycopy(output, at + length - residues.length, residues, 0, residues.length);
    long reached = running.step() + (long) output[at + Slot.REPORT_STEPS];
    int lastSample = running.samplesTaken() + (int) output[at + Slot.REPORT_SAMPLES];
    if (integration.sampleStep(lastSample) > reached) {
      return false;
    }
    int records = at + Slot.recordsStart(integration.planets());
    SummingWatch watch = running.summingWatch();
    if (watch == null) {
      readSamples(output, records, lastSample, running);
    } else {
      readSums(output, records, lastSample, running, watch);
    }
    // If its rule has ended it, what the device did afterwards does not count.
    if (!running.finished()) {
      running.addSteps(reached - running.step());
      int event = (int) output[at + Slot.REPORT_EVENT];
      if (event != NO_EVENT) {
        running.end(event);
      }
    }
    return running.finished() || running.stepsToSample() > 0;
  }

  private static void readSamples(
      double[] output, int from, int lastSample, RunningIntegration running) {
    Integration integration = running.integration();
    int planets = integration.planets();
    double[] axes = new double[planets];
    double[] real = new double[integration.traced() ? planets * FIELDS : 0];
    int at = from;
    while (!running.finished() && running.samplesTaken() < lastSample) {
      running.addSteps(running.stepsToSample());
      System.arraycopy(output, at, axes, 0, planets);
      unpack(output, at + planets, keptFields(integration), real);
      running.addSample(axes, real);
      at += sampleLength(integration);
    }
  }

  private static void readSums(
      double[] output, int from, int lastSample, RunningIntegration running, SummingWatch watch) {
    int at = from;
    while (!running.finished() && running.samplesTaken() < lastSample) {
      running.addSummed(Math.min(lastSample, watch.edge(1)), output, at);
      at += SummingWatch.sumCount(watch.planets());
    }
  }

  private static void unpack(double[] packed, int at, int fields, double[] state) {
    for (int k = 0; k < state.length / FIELDS; k++) {
      System.arraycopy(packed, at + k * fields, state, k * FIELDS, fields);
    }
  }

  private static int keptFields(Integration integration) {
    return integration.traced() ? TRACED_FIELDS : 0;
  }

  private static int sampleLength(Integration integration) {
    return Slot.sampleLength(integration.planets(), keptFields(integration));
  }
}

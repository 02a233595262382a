package org.ardent.gpu;

import static org.ardent.core.nbody.WisdomHolman.FIELDS;
import static org.ardent.core.nbody.WisdomHolman.MASS;
import static org.ardent.core.nbody.WisdomHolman.MOVING_FIELDS;
import static org.ardent.core.nbody.WisdomHolman.NO_EVENT;

import org.ardent.core.Internal;
import org.ardent.core.nbody.WisdomHolman;

/**
 * The integrator on a device: one system to each work item, or <i>slot</i>. The physics is {@link
 * WisdomHolman}'s, and so is the subset of Java.
 *
 * <ul>
 *   <li>{@code resident} is [group][row][lane], so that neighbouring slots read neighbouring
 *       addresses. A slot's rows are its header, its state, and the copy that a sample corrects.
 *   <li>{@code input} holds the corrector's sequence, then the header and state of each newcomer.
 *   <li>{@code output} has a report for each slot: how far it came, its state, and its samples.
 * </ul>
 */
@Internal
public final class EnsembleKernel {
  /** The places in {@code control}. Each slot's {@link #order} follows them. */
  static final int LAUNCH = 0, LANES = 1, ROWS = 2, REPORT_LENGTH = 3, SEQUENCE_LENGTH = 4;

  /** An order: which part of {@code input} the slot takes in, and how many steps it may take. */
  static final int LOAD_FROM = 0, LOAD_LENGTH = 1, MAX_STEPS = 2;

  /** The header. {@code KEPT_FIELDS} is how many of each planet's fields a sample reports. */
  static final int PLANETS = 0,
      STAR_GM = 1,
      INV_C2 = 2,
      STEP_DAYS = 3,
      STAR_RADIUS = 4,
      ENCOUNTER = 5,
      ESCAPE = 6,
      KEPT_FIELDS = 7;

  /**
   * The header's schedule. Samples lie {@code INTERVAL + REMAINDER / SAMPLES} steps apart, and
   * {@code CARRY} gathers the remainders. All are whole numbers, exact in a double.
   */
  static final int TO_SAMPLE = 8, INTERVAL = 9, REMAINDER = 10, SAMPLES = 11, CARRY = 12;

  /** The header's last rows. {@code CORRECTS} is 1 if samples are corrected, and else 0. */
  static final int PRECESSION = 13, CORRECTS = 14;

  static final int HEADER = 15;

  /** A report starts with these. Then come each planet's moving fields, and then the samples. */
  static final int REPORT_LAUNCH = 0, REPORT_STEPS = 1, REPORT_EVENT = 2, REPORT_STATE = 3;

  private static final double FINITE = 1e300;

  private EnsembleKernel() {}

  /** The body of one work item. */
  public static void run(int slot, int[] control, double[] input, double[] s, double[] output) {
    int stride = control[LANES];
    int header = slot / stride * control[ROWS] * stride + slot % stride;
    int order = order(slot);
    for (int row = 0; row < control[order + LOAD_LENGTH]; row++) {
      s[header + row * stride] = input[control[order + LOAD_FROM] + row];
    }

    int stepsLeft = control[order + MAX_STEPS];
    // An idle slot's rows hold anything, so it must not trust its count of planets.
    int planets = Math.min(stepsLeft, 1) * (int) s[header + PLANETS * stride];
    double starGm = s[header + STAR_GM * stride];
    double invC2 = s[header + INV_C2 * stride];
    double precession = s[header + PRECESSION * stride];
    int sequenceLength = control[SEQUENCE_LENGTH] * (int) s[header + CORRECTS * stride];
    double stepDays = s[header + STEP_DAYS * stride];
    double starRadiusAu = s[header + STAR_RADIUS * stride];
    double encounterAu = s[header + ENCOUNTER * stride];
    double escapeAu = s[header + ESCAPE * stride];
    int keptFields = (int) s[header + KEPT_FIELDS * stride];
    int state = header + HEADER * stride;
    int report = slot * control[REPORT_LENGTH];
    int nextSample = report + samplesStart(planets);
    int steps = 0;
    int event = NO_EVENT;
    // One flat loop keeps a group in lockstep, however its slots' samples fall.
    while (stepsLeft > 0) {
      WisdomHolman.locate(s, state, stride, planets, starGm);
      event = WisdomHolman.event(s, state, stride, planets, starRadiusAu, encounterAu, escapeAu);
      int going = 1 - Math.min(event, 1);
      WisdomHolman.kick(s, state, stride, going * planets, starGm, invC2, precession, stepDays);
      WisdomHolman.drift(s, state, stride, going * planets, starGm, invC2, stepDays);
      steps += going;
      s[header + TO_SAMPLE * stride] -= going;
      if (s[header + TO_SAMPLE * stride] < 0.5) {
        int real = state + planets * FIELDS * stride;
        for (int row = 0; row < planets * FIELDS; row++) {
          s[real + row * stride] = s[state + row * stride];
        }
        for (int i = 0; i < sequenceLength; i += 2) {
          WisdomHolman.drift(s, real, stride, planets, starGm, invC2, input[i] * stepDays);
          WisdomHolman.locate(s, real, stride, planets, starGm);
          WisdomHolman.kick(
              s, real, stride, planets, starGm, invC2, precession, input[i + 1] * stepDays);
        }
        going = writeAxes(s, real, stride, planets, starGm, output, nextSample);
        writeFields(s, real, stride, planets, keptFields, output, nextSample + planets);
        nextSample += sampleLength(planets, keptFields);
        scheduleSample(s, header, stride);
      }
      stepsLeft = going * (stepsLeft - 1);
    }

    output[report + REPORT_LAUNCH] = control[LAUNCH];
    output[report + REPORT_STEPS] = steps;
    output[report + REPORT_EVENT] = event;
    writeFields(s, state, stride, planets, MOVING_FIELDS, output, report + REPORT_STATE);
  }

  /** Where a slot's order starts in {@code control}. */
  static int order(int slot) {
    return SEQUENCE_LENGTH + 1 + slot * (MAX_STEPS + 1);
  }

  /** The rows that a slot needs. */
  static int rows(int planets) {
    return HEADER + 2 * planets * FIELDS;
  }

  /** Where the samples start in a report. */
  static int samplesStart(int planets) {
    return REPORT_STATE + planets * MOVING_FIELDS;
  }

  /** A sample is every planet's semi-major axis, then every planet's kept fields. */
  static int sampleLength(int planets, int keptFields) {
    return planets * (1 + keptFields);
  }

  /** Returns 1 if all axes are finite. Otherwise 0: the host must look before the next step. */
  private static int writeAxes(
      double[] s, int base, int stride, int planets, double starGm, double[] output, int at) {
    double mu = starGm;
    int finite = 1;
    for (int k = 0; k < planets; k++) {
      int p = base + k * FIELDS * stride;
      mu += s[p + MASS * stride];
      double axis = WisdomHolman.axis(s, p, stride, mu);
      output[at + k] = axis;
      finite = Math.abs(axis) < FINITE ? finite : 0;
    }
    return finite;
  }

  private static void writeFields(
      double[] s, int base, int stride, int planets, int fields, double[] output, int at) {
    for (int k = 0; k < planets; k++) {
      for (int f = 0; f < fields; f++) {
        output[at + k * fields + f] = s[base + (k * FIELDS + f) * stride];
      }
    }
  }

  private static void scheduleSample(double[] s, int header, int stride) {
    double carry = s[header + CARRY * stride] + s[header + REMAINDER * stride];
    double extraStep = carry < s[header + SAMPLES * stride] ? 0 : 1;
    s[header + CARRY * stride] = carry - extraStep * s[header + SAMPLES * stride];
    s[header + TO_SAMPLE * stride] = s[header + INTERVAL * stride] + extraStep;
  }
}

package org.ardent.gpu;

import static org.ardent.core.nbody.WisdomHolman.BODIES;
import static org.ardent.core.nbody.WisdomHolman.COORDINATES;
import static org.ardent.core.nbody.WisdomHolman.FIELDS;
import static org.ardent.core.nbody.WisdomHolman.MASS;
import static org.ardent.core.nbody.WisdomHolman.MOVING_FIELDS;
import static org.ardent.core.nbody.WisdomHolman.NO_EVENT;

import org.ardent.core.nbody.SummingWatch;
import org.ardent.core.nbody.WisdomHolman;

/**
 * What every integrator kernel does between its <i>stretches</i> of steps: it takes in a newcomer,
 * samples and reports. A slot is a work item, and holds one system. This code keeps to the subset
 * of Java described in {@link WisdomHolman}, and skips work by giving its loops no passes.
 *
 * <ul>
 *   <li>{@code resident} is [group][row][lane], so that neighbouring slots read neighbouring
 *       addresses. A slot's rows are its header, its state, and a spare part. That holds the copy
 *       which a sample corrects, or else the residues of single precision and then the sums and
 *       initial axes of a {@link SummingWatch}.
 *   <li>{@code input} holds the corrector's sequence, then the rows of each newcomer.
 *   <li>{@code output} has a report for each slot: how far it came, its state, its records and any
 *       residues. A record is one sample, or else the sums of one window.
 * </ul>
 */
final class Slot {
  /**
   * The places in {@code control}. Each slot's {@link #order} follows them. A slot begins no step
   * after {@code MAX_PASSES} passes of its loop, so that hard steps cannot prolong a launch.
   */
  static final int LAUNCH = 0,
      LANES = 1,
      ROWS = 2,
      REPORT_LENGTH = 3,
      MAX_PASSES = 4,
      SEQUENCE_LENGTH = 5;

  /**
   * An order: which part of {@code input} the slot takes in, how many steps it may take, and the
   * edges of the {@link #WINDOWS} that it may sum.
   */
  static final int LOAD_FROM = 0, LOAD_LENGTH = 1, MAX_STEPS = 2, EDGES = 3;

  /** A window of the default test outlasts a launch, so a launch touches two at most. */
  static final int WINDOWS = 2;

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
  static final int TO_SAMPLE = 8,
      INTERVAL = 9,
      REMAINDER = 10,
      SAMPLES = 11,
      CARRY = 12,
      TAKEN = 13;

  /**
   * The header's last rows. {@code CORRECTS} is 1 if samples are corrected, and else 0. {@code
   * SUMMED} is how many planets' axes are summed, or 0 if the samples themselves are reported.
   */
  static final int PRECESSION = 14, CORRECTS = 15, SUMMED = 16;

  static final int HEADER = 17;

  /**
   * A report starts with these. Then come each planet's moving fields and the records. One that has
   * sums ends with the residues.
   */
  static final int REPORT_LAUNCH = 0,
      REPORT_STEPS = 1,
      REPORT_PASSES = 2,
      REPORT_EVENT = 3,
      REPORT_SAMPLES = 4,
      REPORT_RECORDS = 5,
      REPORT_STATE = 6;

  /** The scratch field that holds a planet's semi-major axis during a sample. */
  private static final int AXIS = WisdomHolman.AX;

  private static final double FINITE = 1e300;

  private Slot() {}

  /** Where a slot's order starts in {@code control}. */
  static int order(int slot) {
    return SEQUENCE_LENGTH + 1 + slot * (EDGES + WINDOWS + 1);
  }

  /** Where a slot's header starts in {@code resident}. */
  static int header(int slot, int[] control) {
    int lanes = control[LANES];
    return slot / lanes * control[ROWS] * lanes + slot % lanes;
  }

  /** The rows that a slot needs. */
  static int rows(int planets) {
    return HEADER + 2 * planets * FIELDS;
  }

  /** Where the records start in a report. */
  static int recordsStart(int planets) {
    return REPORT_STATE + planets * MOVING_FIELDS;
  }

  /** A sample is every planet's semi-major axis, then every planet's kept fields. */
  static int sampleLength(int planets, int keptFields) {
    return planets * (1 + keptFields);
  }

  /** Takes in a newcomer, if any, and starts the report. Returns the steps of the first stretch. */
  static int begin(int slot, int[] control, double[] input, double[] s, double[] output) {
    int header = header(slot, control);
    int order = order(slot);
    for (int row = 0; row < control[order + LOAD_LENGTH]; row++) {
      s[header + row * control[LANES]] = input[control[order + LOAD_FROM] + row];
    }
    int report = slot * control[REPORT_LENGTH];
    output[report + REPORT_STEPS] = 0;
    output[report + REPORT_PASSES] = 0;
    output[report + REPORT_EVENT] = NO_EVENT;
    output[report + REPORT_SAMPLES] = 0;
    output[report + REPORT_RECORDS] = 0;
    return stretch(slot, control, s, output);
  }

  static int passesLeft(int slot, int[] control, double[] output) {
    return control[MAX_PASSES] - (int) output[slot * control[REPORT_LENGTH] + REPORT_PASSES];
  }

  /** Notes what a stretch did, and the event that ended it. */
  static void count(
      int slot, int[] control, double[] s, double[] output, int steps, int passes, int event) {
    int report = slot * control[REPORT_LENGTH];
    output[report + REPORT_STEPS] += steps;
    output[report + REPORT_PASSES] += passes;
    output[report + REPORT_EVENT] = event;
    s[header(slot, control) + TO_SAMPLE * control[LANES]] -= steps;
  }

  /** Drifts so many planets through this share of a step, with the iterative solver. */
  static void finishDrift(int slot, int[] control, double[] s, int planets, double share) {
    int stride = control[LANES];
    int header = header(slot, control);
    double days = share * s[header + STEP_DAYS * stride];
    double starGm = s[header + STAR_GM * stride];
    double invC2 = s[header + INV_C2 * stride];
    WisdomHolman.drift(s, header + HEADER * stride, stride, planets, starGm, invC2, days);
  }

  /** Takes the sample if one is due. Returns the steps of the next stretch, or 0 for none. */
  static int next(int slot, int[] control, double[] input, double[] s, double[] output) {
    int stride = control[LANES];
    int header = header(slot, control);
    if (s[header + TO_SAMPLE * stride] < 0.5) {
      int report = slot * control[REPORT_LENGTH];
      int real = realState(control, input, s, header);
      int event = findAxes(s, header, real, stride);
      int sound = 1 - Math.min(event, 1);
      int summed = (int) s[header + SUMMED * stride];
      recordSample(slot, control, s, output, real, sound * (1 - Math.min(summed, 1)));
      recordSums(slot, control, s, output, sound * summed);
      output[report + REPORT_EVENT] = event;
      output[report + REPORT_SAMPLES] += sound;
      scheduleSample(s, header, stride);
    }
    return stretch(slot, control, s, output);
  }

  /** Ends the report with the state and the launch's number. */
  static void report(int slot, int[] control, double[] s, double[] output) {
    int stride = control[LANES];
    int header = header(slot, control);
    int report = slot * control[REPORT_LENGTH];
    // An idle slot's rows hold anything, so it must not trust its count of planets.
    int busy = Math.min(control[order(slot) + MAX_STEPS], 1);
    int planets = busy * (int) s[header + PLANETS * stride];
    int state = header + HEADER * stride;
    writeFields(s, state, stride, planets, MOVING_FIELDS, output, report + REPORT_STATE);
    int residues = planets * COORDINATES * Math.min((int) s[header + SUMMED * stride], 1);
    for (int i = 0; i < residues; i++) {
      output[report + control[REPORT_LENGTH] - residues + i] =
          s[state + (planets * FIELDS + i) * stride];
    }
    output[report + REPORT_LAUNCH] = control[LAUNCH];
  }

  /** The steps up to the next sample, as far as the order and the launch allow. */
  private static int stretch(int slot, int[] control, double[] s, double[] output) {
    int report = slot * control[REPORT_LENGTH];
    int ordered = control[order(slot) + MAX_STEPS] - (int) output[report + REPORT_STEPS];
    int allowed = Math.max(0, Math.min(ordered, passesLeft(slot, control, output)));
    double toSample = s[header(slot, control) + TO_SAMPLE * control[LANES]];
    int steps = Math.min(allowed, (int) (toSample < allowed ? toSample : allowed));
    return steps * (1 - Math.min((int) output[report + REPORT_EVENT], 1));
  }

  /** Corrects a copy of the state if need be. Returns where the state to sample starts. */
  private static int realState(int[] control, double[] input, double[] s, int header) {
    int stride = control[LANES];
    int planets = (int) s[header + PLANETS * stride];
    int corrects = (int) s[header + CORRECTS * stride];
    double starGm = s[header + STAR_GM * stride];
    double invC2 = s[header + INV_C2 * stride];
    double precession = s[header + PRECESSION * stride];
    double stepDays = s[header + STEP_DAYS * stride];
    int state = header + HEADER * stride;
    int rows = corrects * planets * FIELDS;
    int real = state + rows * stride;
    for (int row = 0; row < rows; row++) {
      s[real + row * stride] = s[state + row * stride];
    }
    for (int i = 0; i < corrects * control[SEQUENCE_LENGTH]; i += 2) {
      WisdomHolman.drift(s, real, stride, planets, starGm, invC2, input[i] * stepDays);
      WisdomHolman.locate(s, real, stride, planets, starGm);
      WisdomHolman.kick(
          s, real, stride, planets, starGm, invC2, precession, input[i + 1] * stepDays);
    }
    return real;
  }

  /** Returns the escape of the innermost planet whose axis is not finite, if there is one. */
  private static int findAxes(double[] s, int header, int real, int stride) {
    int planets = (int) s[header + PLANETS * stride];
    double mu = s[header + STAR_GM * stride];
    int lost = BODIES;
    for (int k = 0; k < planets; k++) {
      int p = real + k * FIELDS * stride;
      mu += s[p + MASS * stride];
      double axis = WisdomHolman.axis(s, p, stride, mu);
      s[p + AXIS * stride] = axis;
      lost = Math.min(lost, Math.abs(axis) < FINITE ? BODIES : k + 1);
    }
    return lost % BODIES * (BODIES + 1);
  }

  /** Reports the sample as a record if {@code wanted} is 1, and does nothing if it is 0. */
  private static void recordSample(
      int slot, int[] control, double[] s, double[] output, int real, int wanted) {
    int stride = control[LANES];
    int header = header(slot, control);
    int report = slot * control[REPORT_LENGTH];
    int planets = wanted * (int) s[header + PLANETS * stride];
    int kept = (int) s[header + KEPT_FIELDS * stride];
    int records = (int) output[report + REPORT_RECORDS];
    int at = report + recordsStart(planets) + records * sampleLength(planets, kept);
    writeFields(s, real + AXIS * stride, stride, planets, 1, output, at);
    writeFields(s, real, stride, planets, kept, output, at + planets);
    output[report + REPORT_RECORDS] = records + wanted;
  }

  /** Adds so many planets' axes to the open window, whose record is then brought up to date. */
  private static void recordSums(int slot, int[] control, double[] s, double[] output, int summed) {
    if (summed > 0) {
      int stride = control[LANES];
      int header = header(slot, control);
      int report = slot * control[REPORT_LENGTH];
      int planets = (int) s[header + PLANETS * stride];
      int state = header + HEADER * stride;
      int sums = state + planets * (FIELDS + COORDINATES) * stride;
      int count = SummingWatch.sumCount(summed);
      int records = (int) output[report + REPORT_RECORDS];
      int edge = order(slot) + EDGES + records;
      int taken = (int) s[header + TAKEN * stride];
      double weight = SummingWatch.weight(taken, control[edge], control[edge + 1]);
      s[sums] += weight;
      for (int k = 0; k < summed; k++) {
        double ratio = s[state + (k * FIELDS + AXIS) * stride] / s[sums + (count + k) * stride];
        SummingWatch.addAxis(s, sums, stride, k, weight, ratio);
      }
      int open = Math.min(control[edge + 1] - taken - 1, 1);
      for (int i = 0; i < count; i++) {
        double sum = s[sums + i * stride];
        output[report + recordsStart(planets) + records * count + i] = sum;
        s[sums + i * stride] = open > 0 ? sum : 0;
      }
      output[report + REPORT_RECORDS] = records + 1 - open;
    }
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
    s[header + TAKEN * stride] += 1;
  }
}

package org.ardent.gpu;

import static org.ardent.core.nbody.WisdomHolman.NO_EVENT;

import org.ardent.core.nbody.WisdomHolman;

/**
 * The integrator for any number of planets, with one system to each {@link Slot} and its state in
 * the device's memory. The physics is {@link WisdomHolman}'s, and so is the subset of Java.
 */
public final class EnsembleKernel {
  private EnsembleKernel() {}

  /** The body of one work item. */
  public static void run(int slot, int[] control, double[] input, double[] s, double[] output) {
    int stretch = Slot.begin(slot, control, input, s, output);
    while (stretch > 0) {
      integrate(slot, control, s, output, stretch);
      stretch = Slot.next(slot, control, input, s, output);
    }
    Slot.report(slot, control, s, output);
  }

  private static void integrate(int slot, int[] control, double[] s, double[] output, int stretch) {
    int stride = control[Slot.LANES];
    int header = Slot.header(slot, control);
    int state = header + Slot.HEADER * stride;
    int planets = (int) s[header + Slot.PLANETS * stride];
    double starGm = s[header + Slot.STAR_GM * stride];
    double invC2 = s[header + Slot.INV_C2 * stride];
    double precession = s[header + Slot.PRECESSION * stride];
    double stepDays = s[header + Slot.STEP_DAYS * stride];
    double starRadiusAu = s[header + Slot.STAR_RADIUS * stride];
    double encounterAu = s[header + Slot.ENCOUNTER * stride];
    double escapeAu = s[header + Slot.ESCAPE * stride];
    int steps = 0;
    int event = NO_EVENT;
    int left = stretch;
    while (left > 0) {
      WisdomHolman.locate(s, state, stride, planets, starGm);
      event = WisdomHolman.event(s, state, stride, planets, starRadiusAu, encounterAu, escapeAu);
      int going = 1 - Math.min(event, 1);
      WisdomHolman.kick(s, state, stride, going * planets, starGm, invC2, precession, stepDays);
      WisdomHolman.drift(s, state, stride, going * planets, starGm, invC2, stepDays);
      steps += going;
      left = going * (left - 1);
    }
    Slot.count(slot, control, s, output, steps, steps, event);
  }
}

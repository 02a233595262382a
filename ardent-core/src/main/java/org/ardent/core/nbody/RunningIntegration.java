package org.ardent.core.nbody;

import static org.ardent.core.nbody.WisdomHolman.BODIES;
import static org.ardent.core.nbody.WisdomHolman.COORDINATES;
import static org.ardent.core.nbody.WisdomHolman.FIELDS;
import static org.ardent.core.nbody.WisdomHolman.NO_EVENT;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import org.ardent.core.nbody.Fate.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * An integration in progress. A backend moves it on for a while and hands it back, so it can be
 * paused, dropped, saved or passed to another thread without any effect on its result. One thread
 * uses it at a time.
 */
public final class RunningIntegration {
  private static final double[] TO_REAL = Corrector.toReal();
  private static final double[] TO_MAP = Corrector.toMap();

  private final Integration integration;
  private final int planets;
  private final double starGm;
  private final double starRadiusAu;
  private final double[] state;
  private final Precision precision;
  private final double[] residues;
  private final double[] real;
  private final double[] axes;
  private final StoppingRule.Watch watch;
  private final @Nullable Trajectory trajectory;
  private final boolean startsAtEvent;
  private long step;
  private int event = NO_EVENT;
  private @Nullable Fate fate;

  public RunningIntegration(Integration integration) {
    this.integration = integration;
    planets = integration.planets();
    starGm = integration.starGm();
    starRadiusAu = integration.system().star().radiusAu();
    precision = integration.precision();
    residues = new double[precision == Precision.SINGLE ? planets * COORDINATES : 0];
    real = Jacobi.start(integration, precision == Precision.SINGLE);
    axes = new double[planets];
    watch = integration.rule().watch(integration, axesOf(real));
    trajectory = integration.traced() ? new Trajectory(integration) : null;
    if (trajectory != null) {
      trajectory.add(0, real);
    }
    state = real.clone();
    // The corrector's kicks could throw apart two planets that start in an encounter.
    startsAtEvent = findEvent() != NO_EVENT;
    if (!startsAtEvent) {
      correct(state, TO_MAP);
    }
  }

  public Integration integration() {
    return integration;
  }

  public Precision precision() {
    return precision;
  }

  /** The live state, laid out as {@link WisdomHolman} says, with a stride of 1. */
  public double[] state() {
    return state;
  }

  /**
   * In single precision, what rounding has left out of the state: {@link WisdomHolman#COORDINATES}
   * values for each planet.
   */
  public double[] residues() {
    return residues;
  }

  /** The steps taken so far. */
  public long step() {
    return step;
  }

  /** Counts steps that a backend has taken. */
  public void addSteps(long steps) {
    step += steps;
  }

  public int samplesTaken() {
    return watch.samples();
  }

  /** How many steps may be taken before the next {@link #sample}. */
  public long stepsToSample() {
    return integration.sampleStep(watch.samples() + 1) - step;
  }

  /**
   * Locates the planets, and ends the integration at an encounter or escape. Precedes every step.
   */
  public boolean endsNow() {
    int found = findEvent();
    if (found != NO_EVENT) {
      end(found);
    }
    return found != NO_EVENT;
  }

  /** Ends the integration at an event of {@link WisdomHolman#event} in the present state. */
  public void end(int event) {
    this.event = event;
    if (trajectory != null) {
      trajectory.add(eventDays(), state);
    }
    settle();
  }

  /** Takes the sample that is due, from a corrected copy of the state if need be. */
  public void sample() {
    System.arraycopy(state, 0, real, 0, state.length);
    if (integration.correctsSamples()) {
      correct(real, TO_REAL);
    }
    addSample(axesOf(real), real);
  }

  /**
   * Takes the next sample from a backend that has corrected the state itself.
   *
   * @param realState the corrected state, laid out as {@link #state}; read only if traced
   */
  public void addSample(double[] axesAu, double[] realState) {
    for (int k = 0; k < planets; k++) {
      if (Double.isNaN(axesAu[k])) {
        end((k + 1) * BODIES + k + 1);
        return;
      }
    }
    watch.add(axesAu);
    if (trajectory != null) {
      double share = integration.sampleStep(watch.samples()) / (double) integration.steps();
      trajectory.add(share * integration.spanDays(), realState);
    }
    settle();
  }

  /** The watch, if a backend may sum the samples for it and then call {@link #addSummed}. */
  public @Nullable SummingWatch summingWatch() {
    return watch instanceof SummingWatch summing && !integration.correctsSamples() ? summing : null;
  }

  /**
   * Moves on to a sample of the open window, with the sums up to it that start at {@code sums[at]}.
   */
  public void addSummed(int sample, double[] sums, int at) {
    step = integration.sampleStep(sample);
    Objects.requireNonNull(summingWatch()).addSummed(sample - watch.samples(), sums, at);
    settle();
  }

  public boolean finished() {
    return fate != null;
  }

  /** The result of a finished integration. */
  public Fate fate() {
    return Objects.requireNonNull(fate, "the integration has not finished");
  }

  /** The drift of the samples so far, as a forecast; NaN if there are too few. */
  public double driftSoFar() {
    return watch.drift();
  }

  /** Saves the integration, finished or not, so that {@link #read} continues it bit for bit. */
  public void write(DataOutput out) throws IOException {
    out.writeLong(step);
    out.writeInt(event);
    Doubles.write(out, state, state.length);
    Doubles.write(out, residues, residues.length);
    watch.write(out);
    if (trajectory != null) {
      trajectory.write(out);
    }
  }

  /** Restores what {@link #write} saved of the same integration. */
  public static RunningIntegration read(Integration integration, DataInput in) throws IOException {
    var running = new RunningIntegration(integration);
    running.step = in.readLong();
    running.event = in.readInt();
    Doubles.read(in, running.state, running.state.length);
    Doubles.read(in, running.residues, running.residues.length);
    running.watch.read(in);
    if (running.trajectory != null) {
      running.trajectory.read(in);
    }
    running.settle();
    return running;
  }

  private void settle() {
    if (event != NO_EVENT) {
      int first = event / BODIES;
      int second = event % BODIES;
      Outcome outcome = first == second ? Outcome.ESCAPE : Outcome.ENCOUNTER;
      fate = new Fate(outcome, eventDays(), step, Double.NaN, first, second, trajectory);
    } else if (watch.samples() == integration.samples() || watch.hasSeenEnough()) {
      int worst = watch.worstPlanet() + 1;
      fate =
          new Fate(
              Outcome.SURVIVED,
              integration.spanDays() * (step / (double) integration.steps()),
              step,
              watch.drift(),
              worst,
              worst,
              trajectory);
    }
  }

  private int findEvent() {
    WisdomHolman.locate(state, 0, 1, planets, starGm);
    return WisdomHolman.event(
        state, 0, 1, planets, starRadiusAu, integration.encounterAu(), integration.escapeAu());
  }

  private double eventDays() {
    return startsAtEvent ? 0 : (step + 0.5) * integration.stepDays();
  }

  private void correct(double[] s, double[] sequence) {
    WisdomHolman.correct(
        s,
        0,
        1,
        planets,
        starGm,
        integration.invC2(),
        integration.precession(),
        integration.stepDays(),
        sequence);
  }

  private double[] axesOf(double[] s) {
    double mu = starGm;
    for (int k = 0; k < planets; k++) {
      mu += s[k * FIELDS + WisdomHolman.MASS];
      axes[k] = WisdomHolman.axis(s, k * FIELDS, 1, mu);
    }
    return axes;
  }
}

package org.ardent.core.nbody;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Watches the samples of an integration, measures its drift, and may end it before its span is
 * over. Encounters and escapes end it whatever the rule. A rule runs between the kernels' steps, so
 * it serves every backend alike.
 *
 * <p>A rule is part of an {@link Integration}, and so of what identifies a stored result. It should
 * be a record that holds all that it depends on.
 */
public interface StoppingRule {
  /** The paper's test: the whole span, then the drift between the medians of its two halves. */
  static StoppingRule wholeSpan() {
    return new WholeSpan();
  }

  /** Starts to watch one integration, from these Jacobi semi-major axes. */
  Watch watch(Integration integration, double[] initialAxesAu);

  /**
   * Whether its samples must be those of the real system. A rule that averages them can do with
   * those of the map, which differ by small periodic terms and cost far less.
   */
  default boolean needsRealState() {
    return true;
  }

  /**
   * Whether all that it looks for stands above {@link Precision#singleWalk}. If so, its watch must
   * be a {@link SummingWatch}.
   */
  default boolean toleratesSingle(Integration integration) {
    return false;
  }

  /** The steps that an integration usually takes if it survives, for estimates of the work. */
  default long usualSteps(Integration integration) {
    return integration.steps();
  }

  /** One integration's samples so far. What it says must depend on them alone. */
  interface Watch {
    /** Takes the next sample of the Jacobi semi-major axes. The array will be used again. */
    void add(double[] axesAu);

    /** How many samples it has taken. */
    int samples();

    /** Whether the integration should end now. After its last sample it ends anyway. */
    boolean hasSeenEnough();

    /** The relative drift so far, or NaN if there are too few samples. */
    double drift();

    /** The index of the planet that drifts most. */
    int worstPlanet();

    /** Saves it, so that {@link #read} continues it bit for bit. */
    void write(DataOutput out) throws IOException;

    void read(DataInput in) throws IOException;
  }
}

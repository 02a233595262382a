package org.ardent.core.nbody;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.StateVector;

/** The states of a traced integration: the start, each sample, and the moment of an early end. */
public final class Trajectory {
  private final Integration integration;
  private final int width;

  /** Each row holds the time, then every planet's Jacobi coordinates. */
  private final double[] rows;

  private int size;

  Trajectory(Integration integration) {
    this.integration = integration;
    width = 1 + integration.planets() * WisdomHolman.COORDINATES;
    rows = new double[(integration.samples() + 1) * width];
  }

  void add(double timeDays, double[] state) {
    int row = size++ * width;
    rows[row] = timeDays;
    for (int k = 0; k < integration.planets(); k++) {
      System.arraycopy(
          state,
          k * WisdomHolman.FIELDS,
          rows,
          row + 1 + k * WisdomHolman.COORDINATES,
          WisdomHolman.COORDINATES);
    }
  }

  public int size() {
    return size;
  }

  public double timeDays(int row) {
    return rows[row * width];
  }

  /** The planets' heliocentric states, in the order of the system. */
  public List<StateVector> states(int row) {
    return Jacobi.toHeliocentric(integration, rows, row * width + 1);
  }

  /** A row's states, each relative to what the system's elements are measured from. */
  public List<StateVector> orbitalStates(int row) {
    return integration.system().elements() == Elements.JACOBI
        ? Jacobi.states(integration, rows, row * width + 1)
        : states(row);
  }

  /** The energy's change since the start, relative to it. */
  public double energyError(int row) {
    return Math.abs(
        Jacobi.energy(integration, rows, row * width + 1) / Jacobi.energy(integration, rows, 1)
            - 1);
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(size);
    Doubles.write(out, rows, size * width);
  }

  void read(DataInput in) throws IOException {
    size = in.readInt();
    Doubles.read(in, rows, size * width);
  }
}

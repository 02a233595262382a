package org.ardent.core.backend;

import java.time.Duration;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.WisdomHolman;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;

/**
 * Hardware of some width and speed, on a clock of its own. It integrates nothing: a system lives
 * the longer the more Hill radii lie between its closest orbits, and is otherwise perfectly calm.
 */
public final class Pretender implements Backend {
  private final int width;
  private final double stepSeconds;
  private final Duration slice;
  private double clock;

  private Pretender(int width, double stepSeconds, Duration slice) {
    this.width = width;
    this.stepSeconds = stepSeconds;
    this.slice = slice;
  }

  /** The gpu backend's width on an H100, and the time that a step is modelled to take. */
  public static Pretender h100() {
    return new Pretender(16_384, 0.5e-6, Duration.ofMillis(500));
  }

  public static Pretender rtx4090() {
    return new Pretender(16_384, 0.35e-6, Duration.ofMillis(500));
  }

  /** Sixteen cores with sixteen lanes each. */
  public static Pretender workstation() {
    return new Pretender(256, 0.08e-6, Duration.ofMillis(40));
  }

  public double stepSeconds() {
    return stepSeconds;
  }

  /** The time on its clock. */
  public double seconds() {
    return clock;
  }

  @Override
  public void advance(List<RunningIntegration> queue, Duration time) {
    double seconds = 1e-9 * (double) time.toNanos();
    var freeFrom = new PriorityQueue<Double>();

    for (RunningIntegration running : queue) {
      double from = freeFrom.size() < width ? 0 : freeFrom.remove();
      long start = running.step();
      long affordable = start + (long) ((seconds - from) / stepSeconds);
      if (affordable == start) {
        break;
      }
      integrate(running, affordable);
      freeFrom.add(from + stepSeconds * (double) (running.step() - start));
    }
    clock += freeFrom.stream().reduce(0.0, Math::max);
  }

  private static void integrate(RunningIntegration running, long until) {
    Integration integration = running.integration();
    PlanetarySystem system = integration.system();
    long lifetime = (long) Math.pow(10, 1 + 1.6 * Math.max(0, hillRadiiApart(system)));
    if (lifetime < integration.steps()) {
      running.addSteps(Math.min(lifetime, until) - running.step());
      if (running.step() == lifetime) {
        running.end(WisdomHolman.BODIES + 2);
      }
      return;
    }
    double[] axes = IntStream.range(0, system.size()).mapToDouble(system::axisAu).toArray();
    while (!running.finished() && running.step() + running.stepsToSample() <= until) {
      running.addSteps(running.stepsToSample());
      running.addSample(axes, running.state());
    }
    running.addSteps(running.finished() ? 0 : until - running.step());
  }

  private static double hillRadiiApart(PlanetarySystem system) {
    double least = 10;
    for (int k = 1; k < system.size(); k++) {
      Planet inner = system.planets().get(k - 1);
      Planet outer = system.planets().get(k);
      double hill = system.axisAu(k) * Math.cbrt((inner.massEarth() + outer.massEarth()) * 1e-6);
      // Aligned orbits are displaced to the same side, and so keep their distance.
      double outerShift = system.axisAu(k) * outer.ecc();
      double innerShift = system.axisAu(k - 1) * inner.ecc();
      double turn = Math.toRadians(outer.omegaDeg() - inner.omegaDeg());
      double gap =
          system.axisAu(k)
              - system.axisAu(k - 1)
              - Math.hypot(outerShift - innerShift * Math.cos(turn), innerShift * Math.sin(turn));
      least = Math.min(least, gap / hill);
    }
    return least;
  }

  @Override
  public String name() {
    return "pretender";
  }

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public Peaks highestPeaks(PeakSearch search) {
    throw new UnsupportedOperationException("it only pretends to integrate");
  }

  @Override
  public int batchWidth(Precision precision) {
    return width;
  }

  @Override
  public Duration slice() {
    return slice;
  }

  @Override
  public void close() {}
}

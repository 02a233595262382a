package org.ardent.core.schedule;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.backend.Backend;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.SampleSums;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;

/**
 * How fast a backend integrates in one precision.
 *
 * @param perStep the seconds for one step of one system, among enough to fill the backend
 * @param latency the seconds for a step of a system that runs alone
 * @param width see {@link Backend#batchWidth}
 */
public record StepRate(double perStep, double latency, int width) {
  /** The best of this many slices counts. */
  private static final int SLICES = 2;

  /** How long to wait for the JVM to compile the kernels, which the real work needs anyway. */
  private static final int MOST_SLICES = 1000;

  /** Until they are compiled, vector kernels allocate far more than this, and crawl. */
  private static final int COMPILED_BYTES_PER_STEP = 4;

  /** A backend may hold this many of its widths at once, and be the faster for it. */
  private static final int WIDTHS = 3;

  /** The default test samples about this often. */
  private static final int STEPS_APART = 200;

  /** The wall time of some steps. Spare lanes run the tests of a chain at once. */
  public double seconds(Load.Steps steps) {
    if (steps.all() == 0) {
      return 0;
    }
    double lanesEach = width * steps.chain() / steps.all();
    double linksAtOnce = Math.max(1, Math.log1p(lanesEach) / Math.log(2));
    return Math.max(
        perStep * steps.all(), latency * Math.max(steps.longest(), steps.chain() / linksAtOnce));
  }

  /** Times a backend for some of its slices, on made-up systems of so many planets. */
  public static StepRate measure(Backend backend, Precision precision, int planets) {
    int width = backend.batchWidth(precision);
    Integration trial = endless(precision, planets);
    return new StepRate(
        secondsPerStep(backend, trial, Math.min(WIDTHS * width, backend.queueLength())),
        secondsPerStep(backend, trial, 1),
        width);
  }

  private static double secondsPerStep(Backend backend, Integration trial, int count) {
    List<RunningIntegration> batch =
        Stream.generate(() -> new RunningIntegration(trial)).limit(count).toList();
    double best = Double.POSITIVE_INFINITY;
    for (int slice = 0, counted = 0; slice < MOST_SLICES && counted < SLICES; slice++) {
      long steps = -steps(batch);
      long bytes = -allocatedBytes();
      long nanos = -System.nanoTime();
      backend.advance(batch, backend.slice().dividedBy(SLICES));
      nanos += System.nanoTime();
      bytes += allocatedBytes();
      steps += steps(batch);
      best = Math.min(best, 1e-9 * (double) nanos / (double) steps);
      counted += bytes < COMPILED_BYTES_PER_STEP * steps ? 1 : 0;
    }
    return best;
  }

  private static long steps(List<RunningIntegration> batch) {
    return batch.stream().mapToLong(RunningIntegration::step).sum();
  }

  /** Light planets that lie far apart, for longer than any trial lasts. */
  private static Integration endless(Precision precision, int planets) {
    List<Planet> chain =
        IntStream.range(0, planets)
            .mapToObj(k -> Planet.circular("", 10 * Math.pow(1.9, k), 1, 100 * k))
            .toList();
    return IntegrationSettings.PAPER
        .withMaxSteps(2)
        .plan(new PlanetarySystem(Star.ofMass(1), chain))
        .sampled(1 << 30, STEPS_APART)
        .withRule(new SampleSums(1 << 20, precision));
  }

  private static long allocatedBytes() {
    return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
        ? threads.getCurrentThreadAllocatedBytes()
        : 0;
  }
}

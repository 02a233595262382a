package org.ardent.cli.backend;

import java.time.Duration;
import java.util.List;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.WideBackend;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.gpu.Synthetic;

/** Measures a backend's pace, from a few seconds of made-up work of a job's shape. */
final class Probe {
  /** Each trial runs this long at most, and the best counts. */
  private static final Duration TRIAL = Duration.ofMillis(200);

  private static final int TRIALS = 3;

  /** A CPU takes about a second for so many series × observations × frequencies, or steps. */
  private static final double TRIVIAL_PRODUCTS = 5e9, TRIVIAL_PLANET_STEPS = 2e7;

  /** Enough series to fill any backend, and few enough to make up quickly. */
  private static final int MAX_VALUES = 4_000_000, MAX_SERIES = 20_000;

  private static final int MIN_FREQUENCIES = 96;

  /** The paper's tests are sampled about this rarely. */
  private static final int STEPS_PER_SAMPLE = 20_000, SAMPLES = 500;

  /** No backend gains from a longer queue than this many batch widths. */
  private static final int WIDTHS = 8;

  private static final int MAX_FLIGHTS = 32_768;

  /** Compiled code takes under a second for these, and code that is not yet compiled a minute. */
  private static final long WARM_UP_PLANET_STEPS = 5_000_000;

  private static final int MAX_WARM_UP_TRIALS = 150;

  private Probe() {}

  /** Counts a stage that is too small to be worth probing as taking no time. */
  static BackendSpeed pace(Backend backend, Workload job) {
    double perProduct = job.products() < TRIVIAL_PRODUCTS ? 0 : 1 / productsPerSecond(backend, job);
    int planets = job.integrations().planets();
    if (job.integrations().all().total() * planets < TRIVIAL_PLANET_STEPS) {
      return new BackendSpeed(perProduct, 0, 0);
    }
    int full = Math.min(MAX_FLIGHTS, WIDTHS * backend.batchWidth());
    return new BackendSpeed(
        perProduct,
        1 / stepsPerSecond(backend, full, planets),
        1 / stepsPerSecond(backend, 1, planets));
  }

  private static double productsPerSecond(Backend backend, Workload job) {
    int series =
        (int) Math.min(job.series(), Math.min(MAX_SERIES, MAX_VALUES / job.observations()));
    double best = 0;
    int frequencies = Math.min(MIN_FREQUENCIES, job.frequencies());
    for (int trial = 0; trial < TRIALS; trial++) {
      PeakSearch search = Synthetic.search(series, job.observations(), frequencies);
      long start = System.nanoTime();
      backend.highestPeaks(search);
      double nanos = (double) (System.nanoTime() - start);
      best = Math.max(best, 1e9 * series * job.observations() * frequencies / nanos);
      double fitting = Math.max(MIN_FREQUENCIES, frequencies * (double) TRIAL.toNanos() / nanos);
      frequencies = (int) Math.min(job.frequencies(), fitting);
    }
    return best;
  }

  private static double stepsPerSecond(Backend backend, int count, int planets) {
    List<RunningIntegration> runs =
        Synthetic.runningIntegrations(count, planets, (long) SAMPLES * STEPS_PER_SAMPLE, SAMPLES);
    if (count > 1 && !(backend instanceof WideBackend)) {
      warmUp(backend, runs, planets);
    }
    double best = 0;
    for (int trial = 0; trial < TRIALS && !runs.isEmpty(); trial++) {
      long before = steps(runs);
      long start = System.nanoTime();
      backend.advance(runs, TRIAL);
      best = Math.max(best, 1e9 * (steps(runs) - before) / (System.nanoTime() - start));
      runs.removeIf(RunningIntegration::finished);
    }
    return best;
  }

  /**
   * Vector code is hundreds of times slower until it is compiled, which takes many seconds on a
   * busy machine. So the warm-up is measured in work, not in time.
   */
  private static void warmUp(Backend backend, List<RunningIntegration> runs, int planets) {
    for (int trial = 0;
        trial < MAX_WARM_UP_TRIALS && steps(runs) * planets < WARM_UP_PLANET_STEPS;
        trial++) {
      backend.advance(runs, TRIAL);
      runs.removeIf(RunningIntegration::finished);
    }
  }

  private static long steps(List<RunningIntegration> runs) {
    return runs.stream().mapToLong(RunningIntegration::step).sum();
  }
}

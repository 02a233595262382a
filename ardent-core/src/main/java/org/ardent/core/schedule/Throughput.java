package org.ardent.core.schedule;

import java.util.function.Function;
import org.ardent.core.backend.Backend;
import org.ardent.core.nbody.Precision;
import org.ardent.core.periodogram.MadeUpSearch;
import org.ardent.core.periodogram.PeakSearch;

/**
 * How fast a backend does a {@link Workload}.
 *
 * @param perSearchSecond the seconds for one of {@link Workload#searchSeconds}
 */
public record Throughput(
    int threads, double perSearchSecond, StepRate inSingle, StepRate inDouble) {
  /** The trial search has so many planets, velocities and frequencies. */
  private static final int TRIAL_PLANETS = 256, TRIAL_SIZE = 150, TRIAL_FREQUENCIES = 20_000;

  /** A shorter search is not worth a trial. The best of so many counts. */
  private static final int LEAST_SEARCH_SECONDS = 5, TRIALS = 20;

  /** One core with AVX-512 and three planets, for choices that all machines must make alike. */
  public static final Throughput USUAL_CORE =
      new Throughput(1, 1, new StepRate(5.5e-9, 8e-8, 16), new StepRate(1e-8, 1e-7, 8));

  /** Times a backend for some of its slices, on each kind of work that a job has. */
  public static Throughput measure(Backend backend, Workload job) {
    Load load = job.integrations();
    Function<Precision, StepRate> rate =
        precision ->
            load.in(precision).all() > 0
                ? StepRate.measure(backend, precision, load.planets())
                : USUAL_CORE.in(precision);
    return new Throughput(
        backend.threads(),
        job.searchSeconds() < LEAST_SEARCH_SECONDS
            ? 1.0 / backend.threads()
            : perSearchSecond(backend),
        rate.apply(Precision.SINGLE),
        rate.apply(Precision.DOUBLE));
  }

  private static double perSearchSecond(Backend backend) {
    PeakSearch trial =
        MadeUpSearch.of(TRIAL_PLANETS * MadeUpSearch.PHASES, TRIAL_SIZE, TRIAL_FREQUENCIES);
    long least = Long.MAX_VALUE;
    for (int i = 0; i < TRIALS; i++) {
      long start = System.nanoTime();
      var _ = backend.highestPeaks(trial);
      least = Math.min(least, System.nanoTime() - start);
    }
    return 1e-9
        * (double) least
        / Workload.ofSearches(TRIAL_PLANETS, TRIAL_SIZE, TRIAL_FREQUENCIES, 1).searchSeconds();
  }

  private StepRate in(Precision precision) {
    return precision == Precision.SINGLE ? inSingle : inDouble;
  }

  /** The wall time of some work. */
  public double seconds(Workload job) {
    return job.hostSeconds() / threads
        + perSearchSecond * job.searchSeconds()
        + inSingle.seconds(job.integrations().inSingle())
        + inDouble.seconds(job.integrations().inDouble());
  }

  /** The part of that which no wider backend would shorten. */
  public double leastSeconds(Workload job) {
    return job.hostSeconds() / threads
        + inSingle.latency() * job.integrations().inSingle().longest()
        + inDouble.latency() * job.integrations().inDouble().longest();
  }
}

package org.ardent.core.schedule;

import java.util.function.Function;
import org.ardent.core.backend.Backend;
import org.ardent.core.nbody.Precision;

/**
 * How fast a backend does a {@link Workload}.
 *
 * @param perProduct in seconds
 */
public record Throughput(int threads, double perProduct, StepRate inSingle, StepRate inDouble) {
  /** One core with AVX2 and three planets, for choices that all machines must make alike. */
  public static final Throughput USUAL_CORE =
      new Throughput(1, 1e-11, new StepRate(9e-9, 1e-7, 8), new StepRate(2e-8, 1.2e-7, 4));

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
        USUAL_CORE.perProduct / backend.threads(),
        rate.apply(Precision.SINGLE),
        rate.apply(Precision.DOUBLE));
  }

  private StepRate in(Precision precision) {
    return precision == Precision.SINGLE ? inSingle : inDouble;
  }

  /** The wall time of some work. */
  public double seconds(Workload job) {
    return job.hostSeconds() / threads
        + perProduct * job.products()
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

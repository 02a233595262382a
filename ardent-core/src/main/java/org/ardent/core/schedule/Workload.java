package org.ardent.core.schedule;

import java.util.List;
import org.ardent.core.nbody.Integration;

/**
 * The size of some work. With a {@link Throughput} it is the one cost model, by which times are
 * estimated, stars are dealt to shards, and a backend is chosen. It follows from the job alone.
 *
 * @param hostSeconds of one usual core, for what no backend takes, such as fits
 * @param products the periodograms' series times observations times frequencies
 */
public record Workload(double hostSeconds, double products, Load integrations) {
  public static final Workload NONE = of(Load.NONE);

  public static Workload of(Load integrations) {
    return new Workload(0, 0, integrations);
  }

  /** These integrations, none of which waits for another. */
  public static Workload of(List<Integration> all) {
    return of(all.stream().map(Load::of).reduce(Load.NONE, Load::beside));
  }

  /** This work and another, done side by side. */
  public Workload beside(Workload other) {
    return new Workload(
        hostSeconds + other.hostSeconds,
        products + other.products,
        integrations.beside(other.integrations));
  }
}

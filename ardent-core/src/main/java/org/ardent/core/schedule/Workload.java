package org.ardent.core.schedule;

import java.util.List;
import org.ardent.core.nbody.Integration;

/**
 * The size of some work. With a {@link Throughput} it is the one cost model, by which times are
 * estimated, stars are dealt to shards, and a backend is chosen. It follows from the job alone.
 *
 * @param hostSeconds of one core with AVX-512, for what no backend takes, such as fits
 * @param searchSeconds of that core, for the backend's peak searches
 */
public record Workload(double hostSeconds, double searchSeconds, Load integrations) {
  public static final Workload NONE = of(Load.NONE);

  public static Workload of(Load integrations) {
    return new Workload(0, 0, integrations);
  }

  /** These integrations, none of which waits for another. */
  public static Workload of(List<Integration> all) {
    return of(all.stream().map(Load::of).reduce(Load.NONE, Load::beside));
  }

  /** So many peak searches, each for one planet at all its phases. The costs were measured. */
  public static Workload ofSearches(double count, int observations, int frequencies, int columns) {
    double size = observations;
    double hostMicros = 25 + 0.1 * size + 0.0012 * size * columns + 0.07 * frequencies / size;
    return new Workload(
        1e-6 * count * hostMicros + 0.36e-9 * frequencies * size * columns,
        1e-9 * count * frequencies * (1.2 + 0.0006 * size),
        Load.NONE);
  }

  /** This work and another, done side by side. */
  public Workload beside(Workload other) {
    return new Workload(
        hostSeconds + other.hostSeconds,
        searchSeconds + other.searchSeconds,
        integrations.beside(other.integrations));
  }
}

package org.ardent.cli.backend;

import java.util.List;
import org.ardent.core.nbody.Integration;
import org.ardent.core.schedule.Load;

/**
 * The size of a job, from which {@code --backend auto} estimates what each backend would take.
 * Rough figures will do.
 *
 * @param series periodograms to compute; 0 for none
 */
public record Workload(long series, int observations, int frequencies, Load integrations) {

  public static Workload periodograms(long series, int observations, int frequencies) {
    return new Workload(series, observations, frequencies, Load.NONE);
  }

  /** These integrations, none of which waits for another. */
  public static Workload of(List<Integration> all) {
    return periodograms(0, 0, 0).with(all.stream().map(Load::of).reduce(Load.NONE, Load::beside));
  }

  /** These periodograms, followed by these integrations. */
  public Workload with(Load load) {
    return new Workload(series, observations, frequencies, load);
  }

  /** So many such jobs, side by side. */
  Workload times(double factor) {
    return new Workload(
        (long) (factor * series), observations, frequencies, integrations.times(factor));
  }

  /** Series times observations times frequencies. */
  double products() {
    return (double) series * observations * frequencies;
  }
}

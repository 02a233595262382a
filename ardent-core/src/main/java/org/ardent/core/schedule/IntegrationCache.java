package org.ardent.core.schedule;

import java.util.Collection;
import java.util.Optional;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.RunningIntegration;

/**
 * Remembers integrations from one run to the next. Every job is a pure function of their fates, so
 * a job that is started again with the same store retraces its path and continues.
 */
public interface IntegrationCache {
  /** Remembers nothing. */
  IntegrationCache NONE = new IntegrationCache() {};

  /** The fate of an integration that has finished before. */
  default Optional<Fate> fate(Integration integration) {
    return Optional.empty();
  }

  /** An integration as far as it had come when it was last saved. */
  default Optional<RunningIntegration> resume(Integration integration) {
    return Optional.empty();
  }

  /** Hears of an integration that has just finished. */
  default void finished(RunningIntegration running) {}

  /** Hears, after every slice, of the unfinished integrations that are still wanted. */
  default void underWay(Collection<RunningIntegration> integrations) {}
}

package org.ardent.core.speculation;

import java.util.Optional;
import org.ardent.core.schedule.SpeculationQueue;

/** The integrations that answer one question. */
public interface Experiment {
  /** The answer, once it is known. */
  Optional<Boolean> answer();

  /** Whether it needs no more integrations. Some may be needed for the record after the answer. */
  boolean complete();

  /** The chance that the answer is yes. Only an answer makes it 0 or 1. */
  double chance();

  /**
   * Lists its open integrations.
   *
   * @param reach the chance that the question is asked
   * @param following how many questions in a row may wait for this one
   */
  void request(SpeculationQueue queue, double reach, int following);
}

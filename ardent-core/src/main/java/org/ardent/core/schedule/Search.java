package org.ardent.core.schedule;

/** Work that needs integrations, and learns from their fates which it needs next. */
public interface Search {
  /**
   * Takes in the fates that have arrived, and lists the integrations that it may still need. A
   * search that lists none is over. It is asked before every slice of work.
   */
  void request(SpeculationQueue queue);
}

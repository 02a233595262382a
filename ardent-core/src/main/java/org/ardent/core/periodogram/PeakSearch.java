package org.ardent.core.periodogram;

import java.util.List;

/**
 * Many families of series on the same dates, whose highest periodogram peaks are wanted. Either all
 * have noise of their own, or none.
 */
public record PeakSearch(Bands bands, List<Family> families) {
  public PeakSearch {
    families = List.copyOf(families);
    if (families.stream().mapToInt(Family::vectors).distinct().count() != 1) {
      throw new IllegalArgumentException("a search needs families, and all of one kind");
    }
  }

  /** How many vectors of each family are transformed. */
  public int vectors() {
    return families.getFirst().vectors();
  }
}

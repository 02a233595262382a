package org.ardent.core.population;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ardent.core.Rows;

/** What is known of a rate, which cannot be negative. */
public final class RatePosterior {
  private static final int STEPS = 4000;

  /** A part of the posterior, which is even in the root of the rate between its ends. */
  record Part(double from, double to, double weight) {}

  private final double least;
  private final double span;

  /** The chance that the rate is below each node. The nodes crowd towards the least rate. */
  private final double[] below = new double[STEPS + 1];

  RatePosterior(double least, List<Part> parts) {
    this.least = least;
    span = parts.stream().mapToDouble(Part::to).reduce(least + 1e-9, Math::max) - least;
    for (Part part : parts) {
      double from = Math.min(node(part.from()), STEPS - 1e-6);
      double to = Math.max(node(part.to()), from + 1e-7);
      for (int i = (int) from; i < to; i++) {
        below[i + 1] += part.weight() * (Math.min(i + 1, to) - Math.max(i, from)) / (to - from);
      }
    }
    for (int i = 0; i < STEPS; i++) {
      below[i + 1] += below[i];
    }
    Rows.scale(below, 1 / below[STEPS]);
  }

  private double rate(double node) {
    return least + span * (node / STEPS) * (node / STEPS);
  }

  private double node(double rate) {
    return STEPS * Math.sqrt(Math.clamp((rate - least) / span, 0, 1));
  }

  /** The rate below which the truth lies with this chance. */
  public double quantile(double chance) {
    int found = Arrays.binarySearch(below, chance);
    int above = Math.clamp(found < 0 ? -found - 1 : found, 1, STEPS);
    double rise = below[above] - below[above - 1];
    return rate(above - (rise > 0 ? (below[above] - chance) / rise : 0));
  }

  public double median() {
    return quantile(0.5);
  }

  /** The start of the central interval that holds this chance. */
  public double low(double chance) {
    return quantile(0.5 - chance / 2);
  }

  /** Its end. */
  public double high(double chance) {
    return quantile(0.5 + chance / 2);
  }

  /** The chance that the truth lies below a rate. */
  public double chanceBelow(double rate) {
    double node = node(rate);
    int lower = Math.min(STEPS - 1, (int) node);
    return below[lower] + (node - lower) * (below[lower + 1] - below[lower]);
  }

  /** The chance that this rate exceeds one that was found from other stars. */
  public double chanceAbove(RatePosterior other) {
    return IntStream.range(0, STEPS)
        .mapToDouble(i -> (below[i + 1] - below[i]) * other.chanceBelow(rate(i + 0.5)))
        .sum();
  }
}

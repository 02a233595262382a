package org.ardent.core.population;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ardent.core.stability.CompletenessMap;

/** The completeness of a survey: the mean of its stars' maps, which share one grid. */
public final class MeanCompleteness {
  private final double[] fromData;
  private final double[] withStability;
  private int stars;

  /** A mean of no stars yet. */
  public MeanCompleteness(CompletenessMap.Grid grid) {
    fromData = new double[grid.periodCells() * grid.massCells()];
    withStability = fromData.clone();
  }

  /** 1 - P_miss in each cell, in a form that rounding cannot take below P_detected. */
  public static double[] ruledOut(double[] detected, double[] stable) {
    return IntStream.range(0, detected.length)
        .mapToDouble(i -> Math.min(1, detected[i] + (1 - detected[i]) * (1 - stable[i])))
        .toArray();
  }

  /** Adds a star's P_detected and P_stable, by period and then mass. */
  public void add(double[] detected, double[] stable) {
    double[] ruledOut = ruledOut(detected, stable);
    Arrays.setAll(fromData, i -> fromData[i] + detected[i]);
    Arrays.setAll(withStability, i -> withStability[i] + ruledOut[i]);
    stars++;
  }

  public int stars() {
    return stars;
  }

  /** Each cell's mean P_detected. */
  public double[] fromData() {
    return mean(fromData);
  }

  /** Each cell's mean of 1 - P_miss. */
  public double[] withStability() {
    return mean(withStability);
  }

  private double[] mean(double[] sums) {
    return Arrays.stream(sums).map(sum -> sum / stars).toArray();
  }
}

package org.ardent.core.companions;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ardent.core.Statistics;

/** A posterior's median, and the ends of its central 68% and 95%. */
public record Interval(double value, double lo, double hi, double least, double most) {
  static <T> Interval of(List<T> draws, ToDoubleFunction<T> quantity) {
    double[] values = draws.stream().mapToDouble(quantity).toArray();
    DoubleUnaryOperator at = share -> Statistics.quantile(values, share);
    return new Interval(
        at.applyAsDouble(0.5),
        at.applyAsDouble(0.16),
        at.applyAsDouble(0.84),
        at.applyAsDouble(0.025),
        at.applyAsDouble(0.975));
  }

  /** Of angles in degrees, whose median then lies from 0 to 360. */
  static <T> Interval ofAngles(List<T> draws, ToDoubleFunction<T> radians) {
    double mean =
        StrictMath.atan2(
            draws.stream().mapToDouble(radians).map(StrictMath::sin).sum(),
            draws.stream().mapToDouble(radians).map(StrictMath::cos).sum());
    ToDoubleFunction<T> near =
        draw ->
            Math.toDegrees(mean + Math.IEEEremainder(radians.applyAsDouble(draw) - mean, Math.TAU));
    double turn = of(draws, near).value < 0 ? 360 : 0;
    return of(draws, draw -> near.applyAsDouble(draw) + turn);
  }

  /** As a standard deviation. */
  public double error() {
    return (hi - lo) / 2;
  }
}

package org.ardent.core.companions;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ardent.core.Rows;
import org.ardent.core.detection.SearchData;
import org.ardent.core.periodogram.LinearFit;

/**
 * The likelihood of the velocities for any curve, at a cost that does not grow with their number.
 * The curve is given at some of the dates, and is taken to be straight between them. Up to {@value
 * #MOST} dates that is exact.
 */
final class VelocityNodes {
  private static final int MOST = 128;

  private final double[] timesDays;
  private final LinearFit.Misfit misfit;

  /** The products of the nodes' reduced responses with each other, and with the residuals. */
  private final double[][] products;

  private final double[] withResiduals;

  VelocityNodes(SearchData data, double[] observedDays) {
    double[] dates = Arrays.stream(observedDays).distinct().toArray();
    int count = Math.min(MOST, dates.length);
    timesDays =
        IntStream.range(0, count)
            .mapToDouble(k -> dates[(int) ((long) k * (dates.length - 1) / (count - 1))])
            .toArray();
    LinearFit fit = data.linearModel().fit(data.noise());
    misfit = fit.misfit();
    double[] residuals = fit.reduce(data.series().velocities());
    List<double[]> responses =
        IntStream.range(0, count)
            .mapToObj(
                k -> fit.reduce(Arrays.stream(observedDays).map(time -> share(k, time)).toArray()))
            .toList();
    products =
        responses.stream()
            .map(one -> responses.stream().mapToDouble(other -> Rows.dot(one, other)).toArray())
            .toArray(double[][]::new);
    withResiduals = responses.stream().mapToDouble(one -> Rows.dot(one, residuals)).toArray();
  }

  /** A node's share in the curve at a time. */
  private double share(int node, double time) {
    double own = timesDays[node];
    return time == own
        ? 1
        : Math.max(0, 1 - (time - own) / (timesDays[time < own ? node - 1 : node + 1] - own));
  }

  double[] timesDays() {
    return timesDays;
  }

  /** Of a curve at the nodes, by its factor. The noise's scale is free. */
  Constraint.Response respond(double[] curve) {
    double square = 0;
    for (int k = 0; k < curve.length; k++) {
      square += curve[k] * (2 * Rows.dot(curve, products[k], 0, k) + products[k][k] * curve[k]);
    }
    double strength = Math.max(0, square);
    double along = Rows.dot(curve, withResiduals);
    return new Constraint.Response(
        strength,
        factor -> misfit.worseBy(factor * (factor * strength - 2 * along)).scaledDeviance());
  }
}

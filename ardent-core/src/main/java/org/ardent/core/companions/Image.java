package org.ardent.core.companions;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.ardent.core.BadInputException;

/**
 * An image in which no companion was seen.
 *
 * @param timeDays its Julian date
 * @param lightestEarth by the separation in arcseconds, the lightest mass that would have been seen
 */
public record Image(double timeDays, NavigableMap<Double, Double> lightestEarth) {
  public Image {
    if (lightestEarth.size() < 2) {
      throw new BadInputException(
          "an image's limits need at least two separations; add the rest of the curve");
    }
    lightestEarth = Collections.unmodifiableNavigableMap(new TreeMap<>(lightestEarth));
  }

  /** The logarithm of the mass is straight between the points. Beyond the ends nothing is seen. */
  double at(double arcseconds) {
    Map.Entry<Double, Double> inner = lightestEarth.floorEntry(arcseconds);
    Map.Entry<Double, Double> outer = lightestEarth.higherEntry(arcseconds);
    if (inner == null || outer == null || Double.isInfinite(inner.getValue() + outer.getValue())) {
      return Double.POSITIVE_INFINITY;
    }
    double share = (arcseconds - inner.getKey()) / (outer.getKey() - inner.getKey());
    return inner.getValue() * StrictMath.pow(outer.getValue() / inner.getValue(), share);
  }
}

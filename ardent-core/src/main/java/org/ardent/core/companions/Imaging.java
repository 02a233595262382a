package org.ardent.core.companions;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ardent.core.Words;
import org.ardent.core.backend.Backend;
import org.ardent.core.orbit.OrbitalPlane;

/**
 * Compares each orbit's separation on the date of an image with what that image would have shown.
 */
record Imaging(List<Image> images, double parallaxMas) implements Constraint {
  @Override
  public String name() {
    return "imaging";
  }

  @Override
  public String title() {
    return Words.count(images.size(), "image");
  }

  @Override
  public Judgement judge(TrialOrbits orbits, Backend backend) {
    double[][] one = new double[images.size()][images.size()];
    IntStream.range(0, one.length).forEach(k -> one[k][k] = 1);
    IntFunction<double[]> places = orbits.sums(backend, timesDays(), one, false);
    double[] largest =
        orbits.each(i -> largestAu(orbits.reflex(), orbits.orientation(i), places.apply(i)));
    return () -> largest;
  }

  @Override
  public Response respond(Orbit orbit) {
    OrbitalPlane plane = orbit.at(timesDays(), false);
    double[] places = new double[2 * images.size()];
    Arrays.setAll(places, k -> (k % 2 == 0 ? plane.x() : plane.y())[k / 2]);
    return Response.upTo(largestAu(orbit.reflex(), orbit.orientation(), places));
  }

  private double[] timesDays() {
    return images.stream().mapToDouble(Image::timeDays).toArray();
  }

  /**
   * The places are X and Y in each image. A heavy companion lies further out, and must be seen
   * there too.
   */
  private double largestAu(Reflex reflex, Orientation seen, double[] places) {
    double heaviest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < images.size(); k++) {
      double east = seen.east(places[2 * k], places[2 * k + 1]);
      double north = seen.north(places[2 * k], places[2 * k + 1]);
      double perAu = Math.sqrt(east * east + north * north) * parallaxMas / 1000;
      double light = images.get(k).at(perAu * reflex.axisAu(0));
      heaviest =
          light < heaviest
              ? Math.min(heaviest, Math.max(light, images.get(k).at(perAu * reflex.axisAu(light))))
              : heaviest;
    }
    return reflex.au(heaviest);
  }
}

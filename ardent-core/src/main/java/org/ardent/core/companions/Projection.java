package org.ardent.core.companions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ardent.core.Rows;
import org.ardent.core.orbit.OrbitalPlane;
import org.ardent.core.orbit.Units;

/** What some astrometry measures of a star's motion, for a star at this parallax. */
final class Projection {
  /** So many draws stand for a body's posterior. */
  private static final int COVERING = 32;

  /**
   * A companion that causes a trend pulls the star across the sky by about so many times as much.
   */
  private static final double ACROSS = 2;

  private final Astrometry astrometry;
  private final double parallaxMas;
  private final Astrometry.Term[] terms;
  private final double[] timesDays;
  private final int size;

  Projection(Astrometry astrometry, double parallaxMas) {
    this.astrometry = astrometry;
    this.parallaxMas = parallaxMas;
    terms = astrometry.terms().toArray(Astrometry.Term[]::new);
    timesDays = Arrays.stream(terms).mapToDouble(Astrometry.Term::timeDays).toArray();
    size = astrometry.values().length;
  }

  Astrometry astrometry() {
    return astrometry;
  }

  /** How many values there are. */
  int size() {
    return size;
  }

  /** The Julian dates at which it needs the star's position. */
  double[] timesDays() {
    return timesDays;
  }

  /** The values of a star whose own orbit measures 1 au. */
  double[] of(Orbit orbit) {
    OrbitalPlane plane = orbit.at(timesDays, false);
    Orientation seen = orbit.orientation();
    double[] values = new double[size];
    for (int j = 0; j < terms.length; j++) {
      double x = plane.x()[j];
      double y = plane.y()[j];
      values[terms[j].measurement()] +=
          parallaxMas * (terms[j].east() * seen.east(x, y) + terms[j].north() * seen.north(x, y));
    }
    return values;
  }

  /**
   * The values of a star that moves along each of some curves in au: eastwards, and then
   * northwards.
   */
  List<double[]> eitherWay(double[]... curves) {
    List<double[]> all = new ArrayList<>();
    for (double[] curve : curves) {
      double[] east = new double[size];
      double[] north = new double[size];
      for (int j = 0; j < terms.length; j++) {
        east[terms[j].measurement()] += parallaxMas * terms[j].east() * curve[j];
        north[terms[j].measurement()] += parallaxMas * terms[j].north() * curve[j];
      }
      all.addAll(List.of(east, north));
    }
    return all;
  }

  /**
   * For a weighted sum of the values, the weights of the offsets in au at each date: east, and
   * north.
   */
  List<double[]> weightsOf(double[] onValues) {
    return Stream.<ToDoubleFunction<Astrometry.Term>>of(
            Astrometry.Term::east, Astrometry.Term::north)
        .map(part ->
            Arrays.stream(terms)
                .mapToDouble(
                    term -> parallaxMas * part.applyAsDouble(term) * onValues[term.measurement()])
                .toArray())
        .toList();
  }

  /** The variance that the errors of the model add to each value, for a reflex in au. */
  double modelVariance(double periodDays, double reflexAu) {
    double error = astrometry.modelError(periodDays) * parallaxMas * reflexAu;
    return error * error;
  }

  /** Signals that, each with a factor of 0 ± 1, cover what a body may add in any orientation. */
  List<double[]> covering(List<Body> draws) {
    List<double[]> all = new ArrayList<>();
    double variance = 0;
    for (int k = 0; k < COVERING; k++) {
      Body body = draws.get(k * draws.size() / COVERING);
      OrbitalPlane plane = body.orbit().at(timesDays, false);
      eitherWay(plane.x(), plane.y())
          .forEach(signal -> all.add(Rows.scale(signal, body.reflexAu() / Math.sqrt(COVERING))));
      variance += modelVariance(body.periodDays(), body.reflexAu()) / COVERING;
    }
    for (int i = 0; i < size && variance > 0; i++) {
      all.add(new double[size]);
      all.getLast()[i] = Math.sqrt(variance);
    }
    return all;
  }

  /** The same for a distant body that causes a slope in m/s per day. */
  List<double[]> pulledBy(double slope) {
    double pull = ACROSS * slope / Units.AU_PER_DAY;
    return eitherWay(
        Arrays.stream(timesDays)
            .map(time -> pull * (time - timesDays[0]) * (time - timesDays[0]) / 2)
            .toArray());
  }
}

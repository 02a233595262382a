package org.ardent.core.periodogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ardent.core.Rows;
import org.ardent.core.noise.Cadence;
import org.ardent.core.noise.NoiseCovariance;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.rv.RvSeries;

/**
 * Velocities, and the linear terms that are fitted along with any noise and any sinusoid: an offset
 * for each instrument, some free columns, and the known orbits within their bounds.
 */
public final class LinearModel {
  /** A column that the others leave less than this share of its square is redundant. */
  private static final double REDUNDANT = 1e-16;

  private final RvSeries series;
  private final Cadence cadence;
  private final double[] leastJitter;

  /** The free columns, then the bounded ones, scaled so that their coefficients' prior is 1. */
  private final List<double[]> columns = new ArrayList<>();

  private final int free;
  private final List<Refitted> orbits;

  /** By observation: the columns, then the velocity. */
  private final double[][] rows;

  /** {@code heldJitter}, in m/s by instrument, is noise that the velocities are known to have. */
  public LinearModel(
      RvSeries series,
      List<double[]> others,
      List<Refitted> orbits,
      Map<String, Double> heldJitter) {
    this.series = series;
    this.orbits = List.copyOf(orbits);
    cadence = series.cadence();
    leastJitter = cadence.spread(name -> heldJitter.getOrDefault(name, 0.0));
    columns.addAll(
        orthonormal(
            Stream.concat(
                    cadence.instruments().stream()
                        .map(own -> cadence.spread(name -> name.equals(own) ? 1 : 0)),
                    others.stream())
                .toList()));
    free = columns.size();
    for (Refitted orbit : orbits) {
      double length = orbit.doubtMetresPerSec() * Math.sqrt(series.size() / 2.0);
      orthonormal(orbit.columns()).forEach(unit -> columns.add(Rows.scale(unit, length)));
    }
    double[] velocities = series.velocities();
    rows = new double[velocities.length][columns.size() + 1];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < columns.size(); k++) {
        rows[i][k] = columns.get(k)[i];
      }
      rows[i][columns.size()] = velocities[i];
    }
  }

  private static List<double[]> orthonormal(List<double[]> columns) {
    List<double[]> units = new ArrayList<>();
    for (double[] column : columns) {
      double[] rest = column.clone();
      for (int pass = 0; pass < 2; pass++) {
        units.forEach(unit -> Rows.project(rest, unit));
      }
      double square = Rows.dot(rest, rest);
      if (square > REDUNDANT * Rows.dot(column, column)) {
        units.add(Rows.scale(rest, 1 / Math.sqrt(square)));
      }
    }
    return units;
  }

  public Cadence cadence() {
    return cadence;
  }

  public List<Refitted> orbits() {
    return orbits;
  }

  /** The periodogram in which all the columns are free. */
  public Gls periodogram(NoiseModel noise) {
    return new Gls(series, columns, noise);
  }

  /** The observations, less the columns. */
  public int degreesOfFreedom() {
    return rows.length - columns.size();
  }

  /**
   * The generalised least-squares fit under some noise.
   *
   * @throws ArithmeticException if that noise has no factorisation
   */
  public LinearFit fit(NoiseModel noise) {
    var covariance = new NoiseCovariance(cadence, noise);
    double[][] vectors = whitened(covariance);
    // A coefficient's prior is one more observation, which says that it is 0 ± 1.
    for (int k = free; k < columns.size(); k++) {
      vectors[k][rows.length + k - free] = 1;
    }
    return new LinearFit(cadence, covariance, vectors, degreesOfFreedom(), leastScale(noise));
  }

  /** The columns and then the velocities, each with room for the priors. */
  private double[][] whitened(NoiseCovariance covariance) {
    double[][] whitened = new double[rows.length][];
    Arrays.setAll(whitened, i -> rows[i].clone());
    covariance.whiten(whitened);
    return transposed(whitened, rows.length + columns.size() - free);
  }

  private static double[][] transposed(double[][] rows, int length) {
    double[][] vectors = new double[rows[0].length][length];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < vectors.length; k++) {
        vectors[k][i] = rows[i][k];
      }
    }
    return vectors;
  }

  /**
   * The factor on all variances that would leave the white noise no more than it is known to be.
   */
  private double leastScale(NoiseModel noise) {
    double[] jitter = cadence.spread(noise::jitter);
    double sum = 0;
    for (int i = 0; i < jitter.length; i++) {
      double stated = cadence.errors()[i] * cadence.errors()[i];
      sum += (stated + leastJitter[i] * leastJitter[i]) / (stated + jitter[i] * jitter[i]);
    }
    return sum / jitter.length;
  }

  /**
   * A limit in K near half the period of an orbit whose eccentricity was fitted. A planet there
   * passes for part of that orbit's harmonic, of amplitude A = e K (Anglada-Escudé, López-Morales
   * &amp; Chambers 2010, ApJ 709, 168), and shows only through the next one, which grows as e². So
   * a planet of amplitude x looks like one of x - x² / (2A) to the linearised fit, and this solves
   * for x. Away from exactly half the period it shows by its drift too, which is linear, and A
   * grows to match. A signal that was fitted at the next harmonic is part of what is seen.
   */
  public double besideEccentric(double linear, double periodDays) {
    double baseline = cadence.baselineDays();
    double limit = linear;
    for (Refitted known : orbits) {
      double drift = Math.PI * baseline * (1 / periodDays - 2 / known.periodDays());
      // The shares of the planet's amplitude that show through the next harmonic, and in all.
      double viaHarmonic = 9.0 / 4 * known.fittedEcc();
      double shown = viaHarmonic * viaHarmonic + drift * drift / (3 + drift * drift);
      if (viaHarmonic > 0 && Math.abs(drift) < Math.PI) {
        double fitted =
            orbits.stream()
                .filter(other ->
                    !other.isPlanet()
                        && Math.abs(1 / other.periodDays() - 3 / known.periodDays()) * baseline < 1)
                .mapToDouble(Refitted::kMetresPerSec)
                .sum();
        double harmonic =
            known.fittedEcc() * known.kMetresPerSec() * shown / (viaHarmonic * viaHarmonic);
        double square = harmonic * (harmonic - 2 * (linear + fitted * viaHarmonic / shown));
        limit = Math.max(limit, harmonic - Math.copySign(Math.sqrt(Math.abs(square)), square));
      }
    }
    return limit;
  }
}

package org.ardent.core.rv;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.Words;

/**
 * Stellar noise that is correlated in time: a Gaussian process that all instruments share.
 *
 * @param values those that are known. A fit starts from them, and finds the rest
 * @param fixed those that a fit must not change
 */
public record CorrelatedNoise(Kernel kernel, Map<Term, Double> values, Set<Term> fixed) {
  /** The shape of the covariance at a lag τ. */
  public enum Kernel {
    /** A² exp(-τ² / (2 decay²) - sin²(π τ / rotation) / (2 smoothness²)). */
    QUASI_PERIODIC,
    /** A² (1 + √3 τ / decay) exp(-√3 τ / decay). */
    MATERN32;

    public List<Term> terms() {
      return this == MATERN32
          ? List.of(Term.AMPLITUDE_M_S, Term.DECAY_DAYS)
          : List.of(Term.values());
    }
  }

  /** A kernel's parameter. */
  public enum Term {
    AMPLITUDE_M_S,
    ROTATION_DAYS,
    DECAY_DAYS,
    SMOOTHNESS;

    /** Its name in messages and files. */
    public String key() {
      return Words.of(this).replace('-', '_');
    }
  }

  public CorrelatedNoise {
    for (Term term : Term.values()) {
      Double value = values.get(term);
      if (!kernel.terms().contains(term) && (value != null || fixed.contains(term))) {
        throw new BadInputException(
            term.key() + " is no parameter of the " + Words.of(kernel) + " kernel; leave it out");
      } else if (value != null) {
        Require.between(term.key(), value, 1e-6, 1e6);
      } else if (fixed.contains(term)) {
        throw new BadInputException("fixed names " + term.key() + ", which has no value; give one");
      }
    }
    if (kernel == Kernel.QUASI_PERIODIC && !values.containsKey(Term.ROTATION_DAYS)) {
      throw new BadInputException(
          "rotation_days is missing; give the star's rotation period, or use the matern32 kernel");
    }
    Map<Term, Double> sorted = new EnumMap<>(Term.class);
    sorted.putAll(values);
    values = Collections.unmodifiableMap(sorted);
    fixed = Collections.unmodifiableSet(new TreeSet<>(fixed));
  }

  /** Quasi-periodic noise of which only a rough rotation period is known. */
  public static CorrelatedNoise ofRotation(double rotationDays) {
    return new CorrelatedNoise(
        Kernel.QUASI_PERIODIC, Map.of(Term.ROTATION_DAYS, rotationDays), Set.of());
  }

  /** A parameter, which must have a value. */
  public double get(Term term) {
    Double value = values.get(term);
    if (value == null) {
      throw new BadInputException(
          "the noise has no "
              + term.key()
              + ", and there are no velocities to fit it to; give it under [noise]");
    }
    return value;
  }

  /** The parameters that a fit finds. */
  public List<Term> free() {
    return kernel.terms().stream().filter(term -> !fixed.contains(term)).toList();
  }

  public CorrelatedNoise with(Term term, double value) {
    Map<Term, Double> changed = new EnumMap<>(Term.class);
    changed.putAll(values);
    changed.put(term, value);
    return new CorrelatedNoise(kernel, changed, fixed);
  }

  /** The lag beyond which the covariance is lost in the rounding of its peak, 1e-16. */
  public double reachDays() {
    return (kernel == Kernel.MATERN32 ? 23.5 : 8.6) * get(Term.DECAY_DAYS);
  }

  /** The covariance between two times that are given by their places in two lists. */
  public interface Lags {
    /** In m²/s². */
    double at(int first, int second);
  }

  /** The covariance between these times and those. Its sines are taken once for each time. */
  public Lags between(double[] theseDays, double[] thoseDays) {
    double variance = get(Term.AMPLITUDE_M_S) * get(Term.AMPLITUDE_M_S);
    double rate = 1 / get(Term.DECAY_DAYS);
    if (kernel == Kernel.MATERN32) {
      return (i, j) -> {
        double x = Math.sqrt(3) * rate * Math.abs(theseDays[i] - thoseDays[j]);
        return variance * (1 + x) * StrictMath.exp(-x);
      };
    }
    double[][] these = phases(theseDays, theseDays[0]);
    double[][] those = phases(thoseDays, theseDays[0]);
    double sharpness = 1 / get(Term.SMOOTHNESS);
    return (i, j) -> {
      double x = rate * (theseDays[i] - thoseDays[j]);
      double y = sharpness * (these[1][i] * those[0][j] - these[0][i] * those[1][j]);
      return variance * StrictMath.exp(-(x * x + y * y) / 2);
    };
  }

  /** The cosines and the sines of π t / rotation. */
  private double[][] phases(double[] timesDays, double originDays) {
    double[][] phases = new double[2][timesDays.length];
    for (int i = 0; i < timesDays.length; i++) {
      double angle = Math.PI * (timesDays[i] - originDays) / get(Term.ROTATION_DAYS);
      phases[0][i] = StrictMath.cos(angle);
      phases[1][i] = StrictMath.sin(angle);
    }
    return phases;
  }
}

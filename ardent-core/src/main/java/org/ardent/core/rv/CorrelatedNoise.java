package org.ardent.core.rv;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.Rows;
import org.ardent.core.Words;

/**
 * Stellar noise that is correlated in time: a Gaussian process that all instruments see.
 *
 * @param values those that are known. A fit starts from them, and finds the rest
 * @param fixed those that a fit must not change
 * @param gains by instrument, the factor on the amplitude; 1 for any other
 */
public record CorrelatedNoise(
    Kernel kernel, Map<Term, Double> values, Set<Term> fixed, Map<String, Double> gains) {
  /** No process, and none that is added unasked. */
  public static final CorrelatedNoise WHITE =
      new CorrelatedNoise(Kernel.WHITE, Map.of(), Set.of(), Map.of());

  /** The shape of the covariance at a lag τ. */
  public enum Kernel {
    /** A² exp(-τ² / (2 decay²) - sin²(π τ / rotation) / (2 smoothness²)). */
    QUASI_PERIODIC,
    /** A² (1 + √3 τ / decay) exp(-√3 τ / decay). */
    MATERN32,
    /**
     * Two {@link Oscillator}s that are damped over the decay time, at the rotation period and at
     * half of it. The second has 1 / (4 smoothness) of the first one's amplitude, as the
     * quasi-periodic kernel's harmonic has where that is smooth.
     */
    SHO,
    WHITE;

    public List<Term> terms() {
      return switch (this) {
        case WHITE -> List.of();
        case MATERN32 -> List.of(Term.AMPLITUDE_M_S, Term.DECAY_DAYS);
        case QUASI_PERIODIC, SHO -> List.of(Term.values());
      };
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
    if (kernel.terms().contains(Term.ROTATION_DAYS) && !values.containsKey(Term.ROTATION_DAYS)) {
      throw new BadInputException(
          "rotation_days is missing; give the star's rotation period, or state no noise to have it found");
    }
    Map<Term, Double> sorted = new EnumMap<>(Term.class);
    sorted.putAll(values);
    values = Collections.unmodifiableMap(sorted);
    fixed = Collections.unmodifiableSet(new TreeSet<>(fixed));
    gains = Collections.unmodifiableMap(new TreeMap<>(gains));
  }

  /** Quasi-periodic noise of which only a rough rotation period is known. */
  public static CorrelatedNoise ofRotation(double rotationDays) {
    return new CorrelatedNoise(
        Kernel.QUASI_PERIODIC, Map.of(Term.ROTATION_DAYS, rotationDays), Set.of(), Map.of());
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

  /** This process with a usual value for each parameter that has none, as the start of a fit. */
  public CorrelatedNoise completed(double amplitude) {
    if (kernel == Kernel.WHITE) {
      return this;
    }
    Map<Term, Double> all = new HashMap<>(values);
    Double rotation = all.get(Term.ROTATION_DAYS);
    all.putIfAbsent(Term.AMPLITUDE_M_S, Math.clamp(amplitude, 1e-6, 1e6));
    all.putIfAbsent(Term.DECAY_DAYS, rotation == null ? 10 : 2 * rotation);
    if (rotation != null) {
      all.putIfAbsent(Term.SMOOTHNESS, 0.5);
    }
    return new CorrelatedNoise(kernel, all, fixed, gains);
  }

  public CorrelatedNoise with(Term term, double value) {
    Map<Term, Double> changed = new EnumMap<>(Term.class);
    changed.putAll(values);
    changed.put(term, value);
    return new CorrelatedNoise(kernel, changed, fixed, gains);
  }

  public CorrelatedNoise withGains(Map<String, Double> others) {
    return new CorrelatedNoise(kernel, values, fixed, others);
  }

  public double gain(String instrument) {
    return gains.getOrDefault(instrument, 1.0);
  }

  /** This noise for some instruments, with one's amplitude as that which the gains multiply. */
  public CorrelatedNoise seenBy(String instrument, List<String> all) {
    double own = gain(instrument);
    if (own == 1) {
      return this;
    }
    Map<String, Double> relative = new TreeMap<>();
    all.forEach(name -> relative.put(name, gain(name) / own));
    return with(Term.AMPLITUDE_M_S, own * get(Term.AMPLITUDE_M_S)).withGains(relative);
  }

  /** Those whose sum it is; none for the quasi-periodic kernel. */
  List<Oscillator> oscillators() {
    return switch (kernel) {
      case QUASI_PERIODIC, WHITE -> List.of();
      case MATERN32 ->
          List.of(new Oscillator(get(Term.AMPLITUDE_M_S), Math.sqrt(3) / get(Term.DECAY_DAYS), 0));
      case SHO -> {
        double ratio = 1 / (4 * get(Term.SMOOTHNESS));
        double first = get(Term.AMPLITUDE_M_S) / Math.sqrt(1 + ratio * ratio);
        double damping = 1 / get(Term.DECAY_DAYS);
        double rate = Math.TAU / get(Term.ROTATION_DAYS);
        yield List.of(
            new Oscillator(first, damping, rate), new Oscillator(ratio * first, damping, 2 * rate));
      }
    };
  }

  /** The lag beyond which the covariance is lost in the rounding of its peak, 1e-16. */
  public double reachDays() {
    return (kernel == Kernel.QUASI_PERIODIC ? 8.6 : kernel == Kernel.MATERN32 ? 23.5 : 37)
        * get(Term.DECAY_DAYS);
  }

  /** The covariance between the times of two lists, in m²/s². */
  public interface Lags {
    /** Of one time of the first list, with those of the second {@code from} up to {@code to}. */
    double[] row(int index, int from, int to);
  }

  /** The covariance between these times and those, at a gain of 1. */
  public Lags between(double[] theseDays, double[] thoseDays) {
    if (kernel != Kernel.QUASI_PERIODIC) {
      List<Oscillator> parts = oscillators();
      return (i, from, to) -> {
        double[] row = new double[to - from];
        parts.forEach(part ->
            Arrays.setAll(row, k -> row[k] + part.covariance(theseDays[i] - thoseDays[from + k])));
        return row;
      };
    }
    double variance = get(Term.AMPLITUDE_M_S) * get(Term.AMPLITUDE_M_S);
    double rate = 1 / get(Term.DECAY_DAYS);
    double[][] these = phases(theseDays, theseDays[0]);
    double[][] those = phases(thoseDays, theseDays[0]);
    double sharpness = 1 / get(Term.SMOOTHNESS);
    return (i, from, to) -> {
      double[] row = new double[to - from];
      for (int j = from; j < to; j++) {
        double x = rate * (theseDays[i] - thoseDays[j]);
        double y = sharpness * (these[1][i] * those[0][j] - these[0][i] * those[1][j]);
        row[j - from] = (x * x + y * y) / 2;
      }
      return Rows.scale(Rows.expOfMinus(row), variance);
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

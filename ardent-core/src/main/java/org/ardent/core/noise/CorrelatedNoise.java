package org.ardent.core.noise;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Require;
import org.ardent.core.noise.Kernel.Role;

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
  public static final CorrelatedNoise WHITE = of(Kernels.WHITE, Map.of());

  /** The slow noise that a fit adds unasked. */
  public static final CorrelatedNoise SLOW = of(Kernels.MATERN32, Map.of());

  /**
   * The name of a kernel's parameter. A kernel may have others than these four.
   *
   * @param key its name in messages and files: in lower case, with underscores and its unit
   */
  public record Term(String key) {
    public static final Term AMPLITUDE_M_S = new Term("amplitude_m_s");
    public static final Term ROTATION_DAYS = new Term("rotation_days");
    public static final Term DECAY_DAYS = new Term("decay_days");
    public static final Term SMOOTHNESS = new Term("smoothness");

    /** Its name in stored checksums. */
    public String storedName() {
      return key.toUpperCase(Locale.ROOT);
    }
  }

  /** The values and the fixed parameters are kept in the kernel's order. */
  public CorrelatedNoise {
    List<Term> terms = kernel.terms();
    requireOwn(kernel, terms, values.keySet());
    requireOwn(kernel, terms, fixed);
    Map<Term, Double> known = new LinkedHashMap<>();
    Set<Term> held = new LinkedHashSet<>();
    for (Term term : terms) {
      Double value = values.get(term);
      if (value != null) {
        known.put(term, Require.between(term.key(), value, 1e-6, 1e6));
      }
      if (fixed.contains(term)) {
        if (value == null) {
          throw new BadInputException(
              "fixed names " + term.key() + ", which has no value; give one");
        }
        held.add(term);
      }
    }
    requireRole(kernel, terms);
    if (kernel.role() == Role.ROTATION && !known.containsKey(Term.ROTATION_DAYS)) {
      throw new BadInputException(
          "rotation_days is missing; give the star's rotation period, or state no noise to have it found");
    }
    values = Collections.unmodifiableMap(known);
    fixed = Collections.unmodifiableSet(held);
    gains = Collections.unmodifiableMap(new TreeMap<>(gains));
  }

  private static void requireOwn(Kernel kernel, List<Term> terms, Set<Term> given) {
    for (Term term : given) {
      if (!terms.contains(term)) {
        throw new BadInputException(
            term.key() + " is no parameter of the " + kernel.key() + " kernel; leave it out");
      }
    }
  }

  /** The fit and the limits read these parameters of any process in such a role. */
  private static void requireRole(Kernel kernel, List<Term> terms) {
    boolean hasScales = terms.contains(Term.AMPLITUDE_M_S) && terms.contains(Term.DECAY_DAYS);
    if (hasScales == (kernel.role() == Role.NONE)
        || terms.contains(Term.ROTATION_DAYS) != (kernel.role() == Role.ROTATION)) {
      throw new BadInputException(
          "the parameters of the "
              + kernel.key()
              + " kernel do not suit its role; slow noise needs amplitude_m_s and decay_days, and"
              + " only a rotation has rotation_days too");
    }
  }

  /** A process that all instruments see alike, with some known values and none of them fixed. */
  public static CorrelatedNoise of(Kernel kernel, Map<Term, Double> values) {
    return new CorrelatedNoise(kernel, values, Set.of(), Map.of());
  }

  /** Quasi-periodic noise of which only a rough rotation period is known. */
  public static CorrelatedNoise ofRotation(double rotationDays) {
    return of(Kernels.QUASI_PERIODIC, Map.of(Term.ROTATION_DAYS, rotationDays));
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
    Map<Term, Double> all = new HashMap<>(values);
    for (Hyperparameter parameter : kernel.parameters()) {
      all.putIfAbsent(parameter.term(), parameter.start().of(this, amplitude));
    }
    return new CorrelatedNoise(kernel, all, fixed, gains);
  }

  public CorrelatedNoise with(Term term, double value) {
    Map<Term, Double> changed = new HashMap<>(values);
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

  /** Whether it enters the covariance of so many velocities as a {@link Band}, and not as waves. */
  boolean isBanded(int observations) {
    return kernel instanceof QuasiPeriodicKernel
        ? observations <= Harmonics.MOST_EXACT
            || values.getOrDefault(Term.SMOOTHNESS, 1.0) < Harmonics.LEAST_SMOOTHNESS
        : !(kernel instanceof OscillatorKernel);
  }

  /** Refuses more velocities than its kernel can be applied to. */
  public void requireSize(int observations) {
    boolean isSharp =
        kernel instanceof QuasiPeriodicKernel
            && values.getOrDefault(Term.SMOOTHNESS, 1.0) < Harmonics.LEAST_START;
    if ((isSharp || isBanded(observations)) && observations > Limits.MAX_CORRELATED_OBSERVATIONS) {
      throw new BadInputException(
          "there are %s velocities but the limit with %s is %s; average each night's velocities into one, or use the %s kernel"
              .formatted(
                  observations,
                  isSharp
                      ? "a smoothness under " + Harmonics.LEAST_START
                      : "the " + kernel.key() + " kernel",
                  Limits.MAX_CORRELATED_OBSERVATIONS,
                  (kernel.role() == Role.SLOW ? Kernels.MATERN32 : Kernels.SHO).key()));
    }
  }

  /** Those whose sum it is, unless it is banded, beside white noise of some variances. */
  List<DampedWave> waves(double[] timesDays, double[] gains, double[] variances) {
    if (kernel instanceof OscillatorKernel sum) {
      return sum.oscillators(this).stream().map(Oscillator::wave).toList();
    }
    return Harmonics.of(this, timesDays, gains, variances);
  }

  /** The lag beyond which the covariance is lost in the rounding of its peak. */
  public double reachDays() {
    return kernel.reachDays(this);
  }

  /** The covariance between these times and those, at a gain of 1. */
  public Kernel.Lags between(double[] theseDays, double[] thoseDays) {
    return kernel.between(this, theseDays, thoseDays);
  }
}

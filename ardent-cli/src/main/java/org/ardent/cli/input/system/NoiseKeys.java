package org.ardent.cli.input.system;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ardent.cli.input.system.NoiseConvention.TermKey;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Require;
import org.ardent.core.Words;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.Kernel;
import org.ardent.core.noise.Kernels;

/** Reads the keys that describe correlated noise, in a system file and in a catalogue. */
public final class NoiseKeys {
  private static final String KERNEL = "kernel", CONVENTION = "convention", FIXED = "fixed";

  private static final List<TermKey> OURS =
      Kernels.ALL.stream()
          .flatMap(kernel -> kernel.terms().stream())
          .distinct()
          .map(term -> new TermKey(term.key(), term))
          .toList();

  private static final List<String> PARAMETERS =
      Stream.concat(
              OURS.stream().map(TermKey::name),
              Stream.of(NoiseConvention.values()).flatMap(NoiseKeys::names))
          .distinct()
          .toList();

  public static final List<String> ALL =
      Stream.concat(Stream.of(KERNEL, CONVENTION, FIXED), PARAMETERS.stream()).toList();

  /** Where the keys are written. A value is asked for only if its key is there. */
  public interface Source {
    boolean has(String key);

    String word(String key);

    List<String> texts(String key);

    double number(String key);

    /** Empty unless the value is a table by instrument. */
    Map<String, Double> byInstrument(String key);

    /** A fault with the place of a key, or of them all if that one is absent. */
    BadInputException at(String key, BadInputException fault);
  }

  private final Source source;

  private NoiseKeys(Source source) {
    this.source = source;
  }

  /** The noise in our own terms. */
  public static CorrelatedNoise read(Source source) {
    return new NoiseKeys(source).noise();
  }

  private CorrelatedNoise noise() {
    Kernel kernel = kernel();
    List<TermKey> keys = keys(kernel);
    Map<Term, Double> values = new LinkedHashMap<>();
    Map<String, Double> gains = new HashMap<>();
    for (String name : PARAMETERS.stream().filter(source::has).toList()) {
      TermKey key = named(name, keys, kernel);
      if (values.put(key.term(), value(key, gains)) != null) {
        throw fault(name, name + " and " + key.term().key() + " are one parameter; keep one");
      }
    }
    Set<Term> fixed = new LinkedHashSet<>();
    for (String name : source.has(FIXED) ? source.texts(FIXED) : List.<String>of()) {
      fixed.add(choice(FIXED, "parameter to hold fixed", name, keys, TermKey::name).term());
    }
    try {
      return new CorrelatedNoise(kernel, values, fixed, gains);
    } catch (BadInputException e) {
      throw source.at(String.valueOf(e.getMessage()).split(" ", 2)[0], e);
    }
  }

  private Kernel kernel() {
    String word = source.has(KERNEL) ? source.word(KERNEL) : Kernels.QUASI_PERIODIC.key();
    return word.equalsIgnoreCase("none")
        ? Kernels.WHITE
        : choice(KERNEL, KERNEL, word.replace('_', '-'), Kernels.ALL, Kernel::key);
  }

  /** The parameters' keys: ours, and under a convention that program's too. */
  private List<TermKey> keys(Kernel kernel) {
    if (!source.has(CONVENTION)) {
      return OURS;
    }
    String word = source.word(CONVENTION);
    List<TermKey> own =
        choice(CONVENTION, CONVENTION, word, List.of(NoiseConvention.values()), Words::of)
            .keys(kernel);
    if (own.isEmpty()) {
      throw fault(
          CONVENTION,
          "the convention %s does not cover the %s kernel; leave out convention and give the values in ARDENT's terms, or use the quasi-periodic kernel"
              .formatted(word, kernel.key()));
    }
    Stream<TermKey> others =
        OURS.stream().filter(ours -> own.stream().noneMatch(key -> key.term().equals(ours.term())));
    return Stream.of(own.stream().map(TermKey::underOurName), own.stream(), others)
        .flatMap(keys -> keys)
        .toList();
  }

  private TermKey named(String name, List<TermKey> keys, Kernel kernel) {
    return keys.stream()
        .filter(key -> key.name().equals(name))
        .findFirst()
        .orElseThrow(() -> {
          NoiseConvention owner =
              Stream.of(NoiseConvention.values())
                  .filter(any -> names(any).anyMatch(name::equals))
                  .findFirst()
                  .orElseThrow();
          return fault(
              name,
              source.has(CONVENTION) && source.word(CONVENTION).equalsIgnoreCase(Words.of(owner))
                  ? "%s is no parameter of the %s kernel; name its kernel, or leave it out"
                      .formatted(name, kernel.key())
                  : "%1$s is a parameter of %2$s; set convention to \"%2$s\", with all values in its terms"
                      .formatted(name, Words.of(owner)));
        });
  }

  /** Of amplitudes by instrument it is the largest, and their shares of it go into the gains. */
  private double value(TermKey key, Map<String, Double> gains) {
    Map<String, Double> each =
        new HashMap<>(
            key.term().equals(Term.AMPLITUDE_M_S) ? source.byInstrument(key.name()) : Map.of());
    if (each.isEmpty()) {
      return converted(key, key.name(), source.number(key.name()));
    }
    each.replaceAll((name, stated) -> converted(key, key.name() + " of " + name, stated));
    double largest = Collections.max(each.values());
    each.forEach((name, amplitude) -> gains.put(name, amplitude / largest));
    return largest;
  }

  private double converted(TermKey key, String what, double stated) {
    try {
      if (Require.finite(what, stated) <= key.least()) {
        throw new BadInputException(
            "%s is %s but must be above %s%s"
                .formatted(
                    what,
                    Numbers.exact(stated),
                    Numbers.exact(key.least()),
                    key.least() == 0
                        ? ""
                        : ", since juliet takes its logarithm for george's gamma; leave it out to have it fitted"));
      }
      double ours = key.toOurs().applyAsDouble(stated);
      return Require.between(ours == stated ? what : what + " in ARDENT's terms", ours, 1e-6, 1e6);
    } catch (BadInputException e) {
      throw source.at(key.name(), e);
    }
  }

  private <T> T choice(
      String key, String what, String word, List<T> known, Function<T, String> name) {
    return known.stream()
        .filter(any -> name.apply(any).equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(() ->
            source.at(key, Suggestions.unknown(what, word, known.stream().map(name).toList())));
  }

  private BadInputException fault(String key, String message) {
    return source.at(key, new BadInputException(message));
  }

  private static Stream<String> names(NoiseConvention convention) {
    return Kernels.ALL.stream()
        .flatMap(kernel -> convention.keys(kernel).stream())
        .map(TermKey::name)
        .distinct();
  }
}

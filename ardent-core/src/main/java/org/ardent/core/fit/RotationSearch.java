package org.ardent.core.fit;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Statistics;
import org.ardent.core.noise.Cadence;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.Kernel;
import org.ardent.core.noise.Kernels;
import org.ardent.core.periodogram.LinearModel;

/** Looks for a rotation that the noise lacks, or for a better period than the one that it has. */
final class RotationSearch {
  /** The kernel that the search tries, and adds if none is given. It is the cheapest to fit. */
  static final Kernel KERNEL = Kernels.SHO;

  /** The harmonic of a shorter period would be fitted to what happens within nights. */
  private static final double SHORTEST_DAYS = 2.7, LONGEST_DAYS = 150, STEP = 1.08;

  /** What a rotation must gain in -2 ln(likelihood). Noise alone gives that to 1 star in 100. */
  private static final double LEAST_GAIN = 16;

  /** From this gain it is worth a search for signals, since a planet may have obscured it. */
  private static final double HINT = 7;

  /**
   * What it must gain beside a signal that is significant under it, and takes some of its power.
   */
  private static final double BESIDE_SIGNAL = 11;

  /**
   * An oscillation that lasts more turns than the first is left to the search for signals, or than
   * the second if it gains twice what it must.
   */
  private static final double MOST_TURNS = 8, MOST_CLEAR_TURNS = 17;

  /** A decay within those turns serves if it loses only this, since its maximum is often level. */
  private static final double AS_GOOD = 0.1;

  /** What it must gain on the rotation that was given. */
  private static final double LEAD = 4;

  /**
   * A rotation that may be there.
   *
   * @param gain over the noise as it stands
   * @param isClear whether it is significant
   */
  record Found(NoiseFit noise, double gain, boolean isClear) {}

  private RotationSearch() {}

  static Optional<Found> in(NoiseFit current, LinearModel data) {
    CorrelatedNoise given = current.noise().rotation();
    double longest = Math.min(LONGEST_DAYS, data.cadence().baselineDays() / 3);
    if (longest < SHORTEST_DAYS || (given != null && given.fixed().contains(Term.ROTATION_DAYS))) {
      return Optional.empty();
    }
    NoiseFit without = given == null ? current : without(current, data);
    double plain = without.deviance(data);
    List<NoiseFit> tried =
        Stream.of(fromJitter(without, data), fromSlowNoise(without))
            .flatMap(start ->
                climbs(start, data, longest, fit -> given != null || decays(fit, plain, data))
                    .stream())
            .toList();
    if (tried.isEmpty()) {
      return Optional.empty();
    }
    NoiseFit best = fundamental(NoiseFit.best(data, tried.stream()), data);
    if (given != null) {
      double found = Objects.requireNonNull(best.noise().rotation()).get(Term.ROTATION_DAYS);
      if (Math.abs(StrictMath.log(found / given.get(Term.ROTATION_DAYS))) < 0.15) {
        return Optional.empty();
      }
      // The strongest oscillation may be the rotation's harmonic.
      NoiseFit oscillating = best;
      best =
          NoiseFit.best(
              data,
              DoubleStream.of(found, 2 * found)
                  .mapToObj(days -> asGiven(oscillating, given, days).overRotations(data)));
    }
    double deviance = best.deviance(data);
    double gain = current.deviance(data) - deviance;
    boolean isClear = gain > LEAD && plain - deviance > LEAST_GAIN;
    return Optional.of(new Found(best, gain, isClear))
        .filter(_ -> isClear || (given == null && gain > HINT));
  }

  /** Oscillators of which the harmonic is the stronger may be those of half the period. */
  private static NoiseFit fundamental(NoiseFit found, LinearModel data) {
    CorrelatedNoise own = Objects.requireNonNull(found.noise().rotation());
    double halfDays = own.get(Term.ROTATION_DAYS) / 2;
    if (own.get(Term.SMOOTHNESS) > 0.25 || halfDays < SHORTEST_DAYS) {
      return found;
    }
    NoiseFit half =
        found
            .startingFrom(oscillators(halfDays, own.get(Term.AMPLITUDE_M_S)).withGains(own.gains()))
            .roughly(data);
    return half.deviance(data) < found.deviance(data) + LEAD ? half : found;
  }

  /** Whether the rotation that some noise has is significant, beside a signal. */
  static boolean isClear(NoiseFit noise, LinearModel data) {
    return without(noise, data).deviance(data) - noise.deviance(data) > BESIDE_SIGNAL;
  }

  static NoiseFit without(NoiseFit noise, LinearModel data) {
    return noise.at(noise.noise().withoutRotation()).search(data);
  }

  /** The climb from the best period of a scan, or from the next if that one ends on a sinusoid. */
  private static Optional<NoiseFit> climbs(
      DoubleFunction<NoiseFit> start,
      LinearModel data,
      double longestDays,
      Predicate<NoiseFit> isRotation) {
    List<NoiseFit> scan =
        DoubleStream.iterate(SHORTEST_DAYS, days -> days <= longestDays, days -> days * STEP)
            .mapToObj(start)
            .toList();
    double[] deviances = scan.stream().mapToDouble(fit -> fit.deviance(data)).toArray();
    return IntStream.range(0, deviances.length)
        .filter(i ->
            deviances[i]
                <= Math.min(
                    deviances[Math.max(0, i - 1)],
                    deviances[Math.min(deviances.length - 1, i + 1)]))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> deviances[i]))
        .limit(3)
        .map(i -> scan.get(i).roughly(data))
        .filter(fit ->
            Objects.requireNonNull(fit.noise().rotation()).get(Term.ROTATION_DAYS) > SHORTEST_DAYS)
        .filter(isRotation)
        .findFirst();
  }

  /** {@code plain} is the deviance without a rotation. */
  private static boolean decays(NoiseFit fit, double plain, LinearModel data) {
    CorrelatedNoise found = Objects.requireNonNull(fit.noise().rotation());
    double deviance = fit.deviance(data);
    double turns = plain - deviance > 2 * LEAST_GAIN ? MOST_CLEAR_TURNS : MOST_TURNS;
    double mostDays = turns * found.get(Term.ROTATION_DAYS);
    return found.get(Term.DECAY_DAYS) < mostDays
        || fit.deviance(data, fit.noise().with(found.with(Term.DECAY_DAYS, mostDays)))
            < deviance + AS_GOOD;
  }

  /** Rotation that has passed for jitter, as it does where the nights lie far apart. */
  private static DoubleFunction<NoiseFit> fromJitter(NoiseFit without, LinearModel data) {
    Cadence cadence = data.cadence();
    double jitter = Statistics.median(cadence.spread(without.noise()::jitter));
    double amplitude = Math.max(0.7 * jitter, 0.3 * Statistics.median(cadence.errors()));
    NoiseFit quieter = without.at(without.withJitterTimes(data, 0.7));
    Map<String, Double> gains = Objects.requireNonNull(without.noise().slow()).gains();
    return days -> quieter.startingFrom(oscillators(days, amplitude).withGains(gains));
  }

  /** Rotation that has passed for slow noise. */
  private static DoubleFunction<NoiseFit> fromSlowNoise(NoiseFit without) {
    CorrelatedNoise slow = Objects.requireNonNull(without.noise().slow());
    double amplitude = slow.get(Term.AMPLITUDE_M_S);
    NoiseFit quieter =
        NoiseSpace.isScalable(slow)
            ? without.at(
                without
                    .noise()
                    .with(slow.with(Term.AMPLITUDE_M_S, Math.max(1e-6, 0.5 * amplitude))))
            : without;
    return days ->
        quieter.startingFrom(oscillators(days, 0.85 * amplitude).withGains(slow.gains()));
  }

  private static CorrelatedNoise oscillators(double days, double amplitude) {
    return CorrelatedNoise.of(KERNEL, Map.of(Term.ROTATION_DAYS, days, Term.SMOOTHNESS, 0.3))
        .completed(amplitude);
  }

  /** The given kernel, with what it holds fixed, in place of the oscillators. */
  private static NoiseFit asGiven(NoiseFit oscillating, CorrelatedNoise given, double days) {
    Map<Term, Double> values = new HashMap<>(given.values());
    values.keySet().retainAll(given.fixed());
    values.put(Term.ROTATION_DAYS, days);
    CorrelatedNoise found = Objects.requireNonNull(oscillating.noise().rotation());
    return oscillating.startingFrom(
        new CorrelatedNoise(given.kernel(), values, given.fixed(), given.gains())
            .completed(found.get(Term.AMPLITUDE_M_S)));
  }
}

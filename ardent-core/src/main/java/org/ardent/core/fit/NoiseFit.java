package org.ardent.core.fit;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ardent.core.Statistics;
import org.ardent.core.fit.NoiseSpace.Axis;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.periodogram.LinearFit;
import org.ardent.core.periodogram.LinearModel;
import org.jspecify.annotations.Nullable;

/**
 * Correlated noise on its way to the maximum of the restricted likelihood (REML). That likelihood
 * allows for the noise that the fitted terms take in, which the plain one would leave out. {@link
 * LinearFit.Misfit} gives its equation.
 *
 * @param anchor the processes as they were first guessed
 */
record NoiseFit(NoiseModel noise, NoiseModel anchor, FitModel model, FitProgress climbs) {
  /** Further starts, as factors on the rotation period. The likelihood peaks at each alias. */
  private static final double[] ROTATION_STARTS = {1, 0.92, 1.09};

  /**
   * In choosing between those peaks, the logarithm of the period that was given has this error. A
   * distant peak must therefore fit clearly better.
   */
  private static final double ROTATION_DOUBT = 0.15;

  /** How near to the top a climb comes, in -2 ln(likelihood). */
  private static final double ROUGH = 0.05, FINE = 1e-3;

  /** A deviance that is far worse than any fit's, yet a number that can be subtracted. */
  private static final double HOPELESS = 1e30;

  /** What amplitudes by instrument must gain, unless they are stated. */
  private static final int OWN_GAIN_DEVIANCE = 9;

  /** The best noise that is found from the jitters of a fit under white noise. */
  static NoiseFit first(
      LinearModel data, Map<String, Double> jitter, FitModel model, FitProgress climbs) {
    double scatter =
        Math.max(Statistics.median(data.cadence().errors()), Collections.max(jitter.values()));
    NoiseModel start = NoiseModel.NONE.withJitter(jitter);
    if (model.automaticNoise()) {
      start = start.with(CorrelatedNoise.SLOW.completed(scatter / 10));
    }
    CorrelatedNoise given = model.noise();
    if (given != null) {
      CorrelatedNoise stated =
          given
              .completed(scatter)
              .seenBy(NoiseSpace.largest(data.cadence()), data.cadence().instruments());
      start = start.with(stated);
      if (NoiseSpace.isScalable(stated)) {
        for (String name : stated.gains().keySet()) {
          start = NoiseSpace.withGain(start, name, stated.gain(name));
        }
      }
    }
    var fit = new NoiseFit(start, start, model, climbs);
    fit = fit.space(data).nightShare == null ? fit : fit.at(start.withNightShare(0.5));
    if (start.rotation() != null) {
      fit = fit.at(fit.withJitterTimes(data, 0.3)).overRotations(data);
    }
    return fit.search(data).withOwnGains(data);
  }

  NoiseFit at(NoiseModel other) {
    return new NoiseFit(other, anchor, model, climbs);
  }

  /** This fit with another rotation, which then stays near its own period. */
  NoiseFit startingFrom(CorrelatedNoise rotation) {
    return new NoiseFit(noise.with(rotation), anchor.with(rotation), model, climbs);
  }

  NoiseSpace space(LinearModel data) {
    return new NoiseSpace(data.cadence(), noise, anchor, model);
  }

  /** The noise with a factor on the jitters that are not held. */
  NoiseModel withJitterTimes(LinearModel data, double factor) {
    Map<String, Double> jitter = new HashMap<>(noise.jitter());
    data.cadence().instruments().stream()
        .filter(name -> !model.fixedJitter().containsKey(name))
        .forEach(name -> jitter.put(name, factor * noise.jitter(name)));
    return noise.withJitter(jitter);
  }

  double deviance(LinearModel data) {
    return deviance(data, noise);
  }

  double deviance(LinearModel data, NoiseModel other) {
    return measure(data, other, LinearFit.Misfit::deviance);
  }

  /** The deviance once the whole covariance has its likeliest factor. */
  double scaledDeviance(LinearModel data, NoiseModel other) {
    return measure(data, other, LinearFit.Misfit::scaledDeviance);
  }

  private double measure(
      LinearModel data, NoiseModel other, ToDoubleFunction<LinearFit.Misfit> measure) {
    LinearFit fit = fitted(data, other);
    return fit == null ? HOPELESS : measure.applyAsDouble(fit.misfit());
  }

  /** Null if the noise has no finite likelihood. */
  private @Nullable LinearFit fitted(LinearModel data, NoiseModel other) {
    climbs.tick();
    try {
      LinearFit fit = data.fit(other);
      return Double.isFinite(fit.misfit().deviance()) ? fit : null;
    } catch (ArithmeticException _) {
      return null;
    }
  }

  static NoiseFit best(LinearModel data, Stream<NoiseFit> fits) {
    return least(fits, fit -> fit.deviance(data));
  }

  private static NoiseFit least(Stream<NoiseFit> fits, ToDoubleFunction<NoiseFit> score) {
    return fits.map(fit -> Map.entry(fit, score.applyAsDouble(fit)))
        .min(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /** The best of rough climbs from the rotation period and from those beside it. */
  NoiseFit overRotations(LinearModel data) {
    CorrelatedNoise rotation = Objects.requireNonNull(noise.rotation());
    double days = rotation.get(Term.ROTATION_DAYS);
    return least(
        DoubleStream.of(ROTATION_STARTS)
            .limit(rotation.fixed().contains(Term.ROTATION_DAYS) ? 1 : ROTATION_STARTS.length)
            .mapToObj(factor -> rotation.with(Term.ROTATION_DAYS, factor * days))
            .map(start -> at(noise.with(start)).roughly(data)),
        fit -> {
          double reached = Objects.requireNonNull(fit.noise.rotation()).get(Term.ROTATION_DAYS);
          double sigmas = StrictMath.log(reached / days) / ROTATION_DOUBT;
          return fit.deviance(data) + sigmas * sigmas;
        });
  }

  /** The highest maximum, roughly, from here or from elsewhere in the slow noise's range. */
  NoiseFit search(LinearModel data) {
    return best(
        data,
        Stream.of(this, at(bestOnGrid(data)))
            .distinct()
            .filter(start -> start.noise.equals(noise) || isApart(start.noise.slow()))
            .map(start -> start.roughly(data)));
  }

  /** Whether other slow noise is too far from this for one climb to serve both. */
  private boolean isApart(@Nullable CorrelatedNoise other) {
    CorrelatedNoise own = noise.slow();
    return own != null
        && other != null
        && own.values().keySet().stream()
            .anyMatch(term -> Math.abs(StrictMath.log(own.get(term) / other.get(term))) > 1);
  }

  private NoiseModel bestOnGrid(LinearModel data) {
    NoiseSpace space = space(data);
    Axis amplitude = space.slow.get(Term.AMPLITUDE_M_S);
    Axis decay = space.slow.get(Term.DECAY_DAYS);
    if (amplitude == null || decay == null) {
      return noise;
    }
    NoiseModel best = noise;
    double least = Double.POSITIVE_INFINITY;
    for (NoiseModel white : List.of(noise, withJitterTimes(data, 0.3))) {
      for (double time = decay.low() + 0.5; time < decay.high(); time += 1.3) {
        double before = Double.POSITIVE_INFINITY;
        for (double size = amplitude.low() + 2; size < amplitude.high(); size += 1.5) {
          NoiseModel trial = decay.moved(amplitude.moved(white, size), time);
          double deviance = scaledDeviance(data, trial);
          if (deviance < least) {
            least = deviance;
            best = trial;
          } else if (deviance > before + 1) {
            break;
          }
          before = deviance;
        }
      }
    }
    return best;
  }

  /** Gives the instruments amplitudes of their own, if that fits clearly better. */
  NoiseFit withOwnGains(LinearModel data) {
    NoiseSpace space = space(data);
    NoiseModel own = noise;
    for (String name : data.cadence().instruments()) {
      if (space.mayHaveGain(name) && !space.gains.containsKey(name)) {
        own = NoiseSpace.withGain(own, name, 1);
      }
    }
    int added = at(own).space(data).gains.size() - space.gains.size();
    if (added == 0 || !model.automaticNoise()) {
      return this;
    }
    NoiseFit apart = at(own).roughly(data);
    return deviance(data) - apart.deviance(data) > OWN_GAIN_DEVIANCE + 2 * added ? apart : this;
  }

  NoiseFit roughly(LinearModel data) {
    return climb(data, ROUGH);
  }

  /** The nearest maximum. */
  NoiseFit polish(LinearModel data) {
    return climb(data, FINE);
  }

  private NoiseFit climb(LinearModel data, double tolerance) {
    List<Axis> axes = space(data).climbed;
    if (axes.isEmpty()) {
      return this;
    }
    var cursor = new NoiseSpace.Cursor(noise, axes);
    var scoring =
        new FisherScoring(
            point -> fitted(data, cursor.at(point)),
            axes.stream().mapToDouble(Axis::low).toArray(),
            axes.stream().mapToDouble(Axis::high).toArray());
    double[] start = axes.stream().mapToDouble(axis -> axis.of(noise)).toArray();
    return at(cursor.at(scoring.from(start, tolerance)));
  }
}

package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.periodogram.LinearModel;
import org.ardent.core.periodogram.NoiseEnsemble;
import org.ardent.core.periodogram.Refitted;
import org.ardent.core.rv.RvSeries;
import org.jspecify.annotations.Nullable;

/**
 * Orbits and correlated noise, fitted in turns: the orbits under the noise, and the noise to the
 * model as it is linearised about those orbits.
 */
final class JointFit {
  private static final int MOST_ROUNDS = 6;

  /** The turns end when the noise gains less than this in -2 ln(likelihood). */
  private static final double SETTLED = 0.02;

  /** What slow noise must gain to be significant at 99%, for its two parameters. */
  private static final double SLOW_NOISE_GAIN = 9.2;

  final LocalFit fit;
  final Solution solution;
  private @Nullable LinearModel linearised;
  private @Nullable NoiseEnsemble lattices;

  JointFit(LocalFit fit, Solution solution) {
    this.fit = fit;
    this.solution = solution;
  }

  NoiseModel noise() {
    return fit.noise(solution);
  }

  /** The residuals that have weight, and the derivatives of all that was fitted. */
  LinearModel linearised() {
    linearised = linearised == null ? linearisedWithout(solution.size()) : linearised;
    return linearised;
  }

  /** The orbit at this index, if there is one, is left in the velocities. */
  LinearModel linearisedWithout(int index) {
    FitModel model = fit.model;
    int[] kept = fit.weighted();
    RvSeries series = fit.series.withVelocities(fit.signal(solution, index)).select(kept);
    List<Refitted> orbits = new ArrayList<>(model.subtractedOrbits(series));
    List<PlanetGuess> asked = model.orbits();
    for (int i = 0; i < solution.size(); i++) {
      // An element that is held for want of data can still absorb a signal.
      PlanetGuess guess = i < asked.size() ? asked.get(i) : solution.planets().get(i);
      if (i != index) {
        orbits.add(
            FitModel.refitted(
                guess,
                solution.orbits().get(i),
                i < model.planets().size(),
                series.timesDays(),
                true));
      }
    }
    return new LinearModel(
        series,
        fit.background.stream()
            .map(column -> IntStream.of(kept).mapToDouble(i -> column[i]).toArray())
            .toList(),
        orbits,
        model.fixedJitter());
  }

  /** The plausible noise, without the fallback that only the limits need. */
  NoiseEnsemble lattices() {
    if (lattices == null) {
      lattices =
          fit.red == null
              ? NoiseEnsemble.of(noise())
              : new NoiseSpread(fit.red, linearised()).lattices();
    }
    return lattices;
  }

  NoiseEnsemble ensemble() {
    return fit.red == null
        ? lattices()
        : new NoiseEnsemble(
            noise(), lattices().planes(), new NoiseSpread(fit.red, linearised()).fallback());
  }

  /** Another solution under the same noise. */
  JointFit with(Solution other) {
    return new JointFit(fit, other);
  }

  /** The orbits, fitted again under other noise. */
  JointFit under(NoiseFit red) {
    LocalFit other = fit.under(red);
    return new JointFit(other, other.polish(solution.unfinished()));
  }

  /** The nearest maximum of both. */
  JointFit settled() {
    JointFit current = this;
    for (int round = 0; round < MOST_ROUNDS && current.fit.red != null; round++) {
      NoiseFit next = current.fit.red.polish(current.linearised());
      double gain =
          current.fit.red.deviance(current.linearised()) - next.deviance(current.linearised());
      current = current.under(next);
      if (gain < SETTLED) {
        break;
      }
    }
    return current;
  }

  /** Near the maximum, after a change that may have moved the noise far. */
  JointFit moved() {
    return fit.red == null ? this : under(fit.red.search(linearised()));
  }

  /** The nearest maximum, with amplitudes by instrument if those are called for now. */
  JointFit finished() {
    return fit.red == null ? this : under(fit.red.withOwnGains(linearised())).settled();
  }

  /**
   * The fit to report. Slow noise that is not significant would take an arbitrary share of the
   * amplitude of a kernel that the user chose, such as the quasi-periodic one, and spoil its
   * comparison with published ones.
   */
  JointFit withoutIdleSlowNoise() {
    NoiseFit red = fit.red;
    CorrelatedNoise rotation = noise().rotation();
    if (red == null
        || noise().slow() == null
        || rotation == null
        || rotation.kernel().equals(RotationSearch.KERNEL)) {
      return this;
    }
    NoiseFit alone =
        red.at(new NoiseModel(noise().jitter(), noise().nightShare(), null, rotation))
            .roughly(linearised());
    JointFit plain =
        alone.deviance(linearised()) - red.deviance(linearised()) < SLOW_NOISE_GAIN
            ? under(alone).settled()
            : this;
    return plain.solution.converged() ? plain : this;
  }
}

package org.ardent.core.fit;

import static org.ardent.core.fit.Element.ECC;
import static org.ardent.core.fit.Element.K;
import static org.ardent.core.fit.Element.OMEGA;
import static org.ardent.core.fit.Element.PERIOD;
import static org.ardent.core.fit.Element.PHASE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ardent.core.Numbers;

/**
 * Where the likelihood has no maximum among sensible orbits, holds the element at fault and says
 * so. Left free, it would run off and take the planet's mass with it.
 */
final class Restraints {
  /** The fall in -2 ln(likelihood) that is three sigma for two parameters, e and ω. */
  static final double SIGNIFICANT = 11.8;

  /**
   * What a sharp periastron must gain, since it has some hundreds of places in which to fit the
   * noise.
   */
  static final double SIGNIFICANT_SPIKE = 25;

  /** Given to a planet that the data do not show, since a planet must have a mass. */
  private static final double TOKEN_K = 0.001;

  static final double HIGH_ECC = 0.6;

  private final LocalFit fit;
  private final Consumer<String> warnings;

  Restraints(LocalFit fit, Consumer<String> warnings) {
    this.fit = fit;
    this.warnings = warnings;
  }

  /** What an eccentricity must gain in -2 ln(likelihood). */
  static double significantEcc(double ecc) {
    return ecc > HIGH_ECC ? SIGNIFICANT_SPIKE : SIGNIFICANT;
  }

  /** The solution, fitted again until nothing runs off. Each pass fixes one more element. */
  Solution apply(Solution start) {
    Solution current = start;
    for (Optional<Solution> next = pass(current); next.isPresent(); next = pass(current)) {
      current = next.get();
    }
    return current;
  }

  private Optional<Solution> pass(Solution solution) {
    var covariance = new Covariance(fit, solution);
    List<Integer> longestFirst =
        IntStream.range(0, solution.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -solution.planets().get(i).periodDays()))
            .toList();
    for (int i : longestFirst) {
      Optional<Solution> held =
          holdK(solution, i)
              .or(() -> holdPeriod(solution, i, covariance))
              .or(() -> holdEcc(solution, i, covariance));
      if (held.isPresent()) {
        return held;
      }
    }
    return Optional.empty();
  }

  private Optional<Solution> holdK(Solution solution, int i) {
    PlanetGuess guess = solution.planets().get(i);
    if (!guess.fits(K) || solution.orbits().get(i).kMetresPerSec() >= TOKEN_K) {
      return Optional.empty();
    }
    warnings.accept(
        "The velocities do not show planet "
            + guess.name()
            + ": its best K is not positive. It keeps its given orbit with K = 0.001 m/s; hold"
            + " k_m_s fixed to give it a mass.");
    Phase phase = guess.phase() != null ? guess.phase() : Phase.transit(fit.epochDays);
    PlanetGuess held =
        new PlanetGuess(
                guess.name(),
                guess.periodDays(),
                TOKEN_K,
                guess.ecc(),
                guess.omegaRad(),
                phase,
                guess.fixed())
            .holding(K, PERIOD, ECC, OMEGA, PHASE);
    return Optional.of(fit.polish(solution.with(i, held, held.orbit(fit.epochDays))));
  }

  private Optional<Solution> holdPeriod(Solution solution, int i, Covariance covariance) {
    PlanetGuess guess = solution.planets().get(i);
    boolean near = new StartSearch(fit, solution.planets()).isNear(solution, i);
    double share = covariance.of(i, orbit -> StrictMath.log(orbit.periodDays())).error();
    if (!guess.fits(PERIOD) || (near && share < 0.5)) {
      return Optional.empty();
    }
    warnings.accept(
        "The velocities, which span "
            + Numbers.rounded(fit.series.baselineDays(), 4)
            + " d, do not constrain the period of planet "
            + guess.name()
            + ". It is held at the given "
            + Numbers.exact(guess.periodDays())
            + " d, and the planet's other elements depend on that value.");
    List<PlanetGuess> held = new ArrayList<>(solution.planets());
    held.set(i, guess.holding(PERIOD));
    return Optional.of(new StartSearch(fit, held).best());
  }

  private Optional<Solution> holdEcc(Solution solution, int i, Covariance covariance) {
    PlanetGuess guess = solution.planets().get(i);
    Keplerian orbit = solution.orbits().get(i);
    if (!guess.fits(ECC)) {
      return Optional.empty();
    }
    if (!guess.fits(OMEGA) && StrictMath.cos(orbit.omegaRad() - guess.omegaRad()) < 0) {
      warnings.accept(
          "With omega held fixed, the best eccentricity of planet " + guess.name() + " is 0.");
      return Optional.of(atEcc(solution, i, 0));
    }
    boolean runsOff =
        !(orbit.ecc() + covariance.of(i, Keplerian::ecc).error() < 0.99)
            || (orbit.ecc() > HIGH_ECC
                && !(covariance.of(i, Keplerian::kMetresPerSec).error() < orbit.kMetresPerSec()));
    int steps = runsOff ? 10 : orbit.ecc() > HIGH_ECC ? 1 : 0;
    for (int step = 0; step < steps; step++) {
      Solution held = atEcc(solution, i, step / 10.0);
      if (step == 9 || loss(solution, held) < significantEcc(orbit.ecc())) {
        warnings.accept(
            "The velocities do not constrain the eccentricity of planet "
                + guess.name()
                + ", which ran to "
                + Numbers.rounded(orbit.ecc(), 2)
                + ". It is held at "
                + Numbers.exact(step / 10.0)
                + (step == 9 ? "; do not trust this orbit." : ", the lowest that they allow."));
        return Optional.of(held);
      }
    }
    return Optional.empty();
  }

  Solution atEcc(Solution solution, int i, double ecc) {
    PlanetGuess held = solution.planets().get(i).holdingEcc(ecc);
    var search = new StartSearch(fit, solution.planets());
    Keplerian orbit = solution.orbits().get(i);
    Solution squeezed = search.tryOrbit(solution, i, held, orbit);
    return fit.polish(search.revisit(squeezed, i));
  }

  /**
   * How much worse the second solution fits, leaving out the one velocity that it fits worst: a
   * spike at periastron can pass through any single outlier.
   */
  private double loss(Solution free, Solution held) {
    double[] sigmas = fit.white.sigmas(held.jitter());
    int worst =
        IntStream.range(0, sigmas.length)
            .boxed()
            .max(Comparator.comparingDouble(t -> Math.abs(held.residuals()[t]) / sigmas[t]))
            .orElseThrow();
    LocalFit others = fit.ignoring(List.of(worst));
    return others.trial(held).deviance() - others.trial(free).deviance();
  }
}

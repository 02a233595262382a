package org.ardent.core.population;

import static org.ardent.core.system.Parameter.INC_DEG;
import static org.ardent.core.system.Parameter.K_M_S;
import static org.ardent.core.system.Parameter.MASS_EARTH;
import static org.ardent.core.system.Parameter.MASS_JUPITER;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.ardent.core.Numbers;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.fit.Estimate;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.Star;
import org.ardent.core.population.BoxCells.Found;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/**
 * What decides whether a finished star can be believed in a rate.
 *
 * @param planets how many known planets it has
 * @param fit none if they were not fitted
 * @param published the system of its catalogue. A user's own amplitudes may be mere guesses, and
 *     are not given here
 */
public record StarQuality(
    Star star,
    int planets,
    List<Orbit> fit,
    @Nullable SystemParameters published,
    List<Caveat> caveats) {
  /** As in the fit's own warning. */
  private static final double LEAST_SIGMAS = 3;

  /** A planet bears on the stability of the periods within about this factor of its own. */
  private static final double REACH = 4;

  /** A fitted K contradicts the published one if it is off by this factor and so many errors. */
  private static final double FAR_FACTOR = 2, FAR_SIGMAS = 2;

  /**
   * The warnings that can make a map wrong. Those that only cost sensitivity, as outliers do, are
   * not among them: the injections measure that cost.
   */
  private static final List<Caveat.Kind> WARNINGS =
      List.of(
          Caveat.Kind.ZERO_POINT_JUMP,
          Caveat.Kind.PROCESS_SUBTRACTED,
          Caveat.Kind.POSSIBLE_ALIAS,
          Caveat.Kind.CORRELATED_NIGHTS,
          Caveat.Kind.NO_PHASE,
          Caveat.Kind.COARSE_STEP,
          Caveat.Kind.SHORT_TESTS,
          Caveat.Kind.TILTED_INJECTIONS);

  /** A fitted planet. An error is not finite where the fit could not constrain the value. */
  public record Orbit(String name, Estimate periodDays, Estimate kMetresPerSec, Estimate ecc) {
    /** Its K in units of its error. */
    public double sigmas() {
      return kMetresPerSec.value() / kMetresPerSec.error();
    }

    /** An eccentricity that is held at 0 rules out the least, and so leaves no doubt. */
    private Optional<Doubt.Element> openElement() {
      if (!(kMetresPerSec.value() > LEAST_SIGMAS * kMetresPerSec.error())) {
        return Optional.of(Doubt.Element.MASS);
      } else if (!Double.isFinite(periodDays.error())) {
        return Optional.of(Doubt.Element.PERIOD);
      }
      boolean held = !Double.isFinite(ecc.error());
      return Optional.of(Doubt.Element.ECCENTRICITY).filter(_ -> held && ecc.value() > 0);
    }
  }

  /**
   * The grounds for doubt that hold for every box.
   *
   * @param peakDays the period of a significant peak in the residuals, if there is one
   * @param capped how many of the star's {@code tests} were cut short
   */
  public static List<Doubt> ofRun(@Nullable Double peakDays, long capped, long tests) {
    List<Doubt> doubts = new ArrayList<>();
    if (peakDays != null) {
      doubts.add(new Doubt.Peak(peakDays));
    }
    if (capped > 0) {
      doubts.add(new Doubt.CappedTests(capped, tests));
    }
    return doubts;
  }

  /** The further grounds for doubt in a rate for this box, besides any {@link #signals} in it. */
  public List<Doubt> doubts(PlanetBox box) {
    PlanetBox own = box.around(star);
    DoublePredicate isNear = days -> days > own.inner() / REACH && days < REACH * own.outer();
    List<Doubt> doubts = ofFit(isNear);
    WARNINGS.stream()
        .filter(kind ->
            caveats.stream().anyMatch(caveat -> caveat.kind() == kind && bears(caveat, isNear)))
        .forEach(kind -> doubts.add(new Doubt.Warned(kind)));
    return doubts;
  }

  /**
   * The signals that were found, by rising period, each as the planet on a circular orbit that
   * would give it.
   */
  public List<Found> signals() {
    return caveats.stream()
        .filter(caveat -> caveat.kind() == Caveat.Kind.SIGNAL_FOUND)
        .map(Caveat::figures)
        .filter(figures -> figures.containsKey("period_days"))
        .map(this::signal)
        .sorted(Comparator.comparingDouble(Found::periodDays))
        .toList();
  }

  private Found signal(Map<String, Double> figures) {
    double days = figures.getOrDefault("period_days", 0.0);
    double k = figures.getOrDefault("k_m_s", 0.0);
    return new Found(
        "at " + Numbers.rounded(days, 4) + " d",
        days,
        MassFunction.massEarth(k, days, 0, 90, star.massSun()));
  }

  private boolean bears(Caveat caveat, DoublePredicate isNear) {
    return switch (caveat.kind()) {
      case POSSIBLE_ALIAS ->
          caveat.figures().isEmpty() || caveat.figures().values().stream().anyMatch(isNear::test);
      case NO_PHASE -> planets > 1; // the tests try every phase relative to a single planet
      default -> true;
    };
  }

  /**
   * What the fit leaves open of a signal, or of a planet far from the box, changes no rate. But the
   * K of the clearest planet shows a wrong unit or another star's velocities.
   */
  private List<Doubt> ofFit(DoublePredicate isNear) {
    List<Doubt> doubts = new ArrayList<>();
    Optional<Orbit> clearest = fit.stream().max(Comparator.comparingDouble(Orbit::sigmas));
    for (Orbit orbit : fit) {
      Optional<Doubt.Element> open = orbit.openElement();
      boolean near = isNear.test(orbit.periodDays().value());
      if (open.isEmpty() && (near || orbit.equals(clearest.orElseThrow()))) {
        contradiction(orbit).ifPresent(doubts::add);
      } else if (near) {
        doubts.add(new Doubt.Unconstrained(orbit.name(), open.orElseThrow()));
      }
    }
    return doubts;
  }

  private Optional<Doubt> contradiction(Orbit orbit) {
    if (published == null) {
      return Optional.empty();
    }
    double k = orbit.kMetresPerSec().value();
    for (PlanetParameters planet : published.namedPlanets()) {
      double stated = planet.name().equals(orbit.name()) ? published.semiAmplitude(planet) : 0;
      boolean far = k > FAR_FACTOR * stated || (k < stated / FAR_FACTOR && !mayBeFaceOn(planet));
      if (stated > 0 && far && Math.abs(k - stated) > FAR_SIGMAS * orbit.kMetresPerSec().error()) {
        return Optional.of(new Doubt.OtherAmplitude(orbit.name(), k, stated, !planet.has(K_M_S)));
      }
    }
    return Optional.empty();
  }

  /** A true mass without an inclination only bounds K from above. */
  private static boolean mayBeFaceOn(PlanetParameters planet) {
    return (planet.has(MASS_EARTH) || planet.has(MASS_JUPITER)) && !planet.has(INC_DEG);
  }
}

package org.ardent.core.stability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Progress;
import org.ardent.core.Setting;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.stability.AnalyticCriteria.Pair;
import org.ardent.core.system.AllowedSystems;

/**
 * The planets that are known, tested alone: were they unstable, every limit would come out as 0. No
 * analytic rule condemns them.
 *
 * @param nominal the best-fitting system that is not known to be unstable
 * @param draws the systems over which a map's shares are taken: the nominal one, or stable draws
 *     from a posterior
 * @param others further systems in which an exclusion must hold, the most lenient first
 * @param leeway each planet's, by its name, where it is uncertain
 * @param analytic the rules that apply to this star
 * @param pending whether the nominal system and the others must still prove stable
 */
public record KnownSystem(
    PlanetarySystem nominal,
    List<PlanetarySystem> draws,
    List<PlanetarySystem> others,
    Map<String, AllowedSystems.Leeway> leeway,
    Analytic analytic,
    boolean pending,
    List<String> warnings) {
  /**
   * If the best fit is unstable, so many systems are drawn, and so many stable ones serve besides.
   */
  private static final int FALLBACK_DRAWS = 18, MOST_OTHERS = 3;

  /** Planets are alike within this much in e, and in the logarithms of mass and period. */
  private static final double SAME_ECC = 0.01, SAME_MASS = 0.1, SAME_PERIOD = 0.005;

  private static final double SAME_PHASE_DEG = 3;

  /** A planet is near a period if it comes within this factor of that distance. */
  private static final double NEAR = 3;

  /** Leaves the test pending, so that it can share a batch with those that follow. */
  public static KnownSystem of(PlanetarySystem system, StabilitySettings settings) {
    return of(system, List.of(system), List.of(), Map.of(), true, settings);
  }

  /** The best fit and the most lenient system, with their tests pending. */
  public static KnownSystem of(AllowedSystems allowed, StabilitySettings settings) {
    PlanetarySystem best = allowed.best();
    PlanetarySystem lenient = allowed.lenient();
    return of(
        best,
        List.of(best),
        lenient.equals(best) ? List.of() : List.of(lenient),
        allowed.leeway(),
        true,
        settings);
  }

  /**
   * The likeliest of the allowed systems that are stable, once one of the first two has failed.
   *
   * @throws UnstableSystemException if none is
   */
  public static KnownSystem ofStable(
      AllowedSystems allowed,
      StabilitySettings settings,
      IntegrationRunner runner,
      Progress progress) {
    List<PlanetarySystem> tried =
        Stream.concat(
                Stream.of(allowed.best()),
                allowed.alternatives(FALLBACK_DRAWS, settings.seed()).stream())
            .distinct()
            .toList();
    List<Verdict> verdicts =
        Verdicts.of(
            tried.stream().map(system -> TestCase.alone(system, settings)).toList(),
            runner,
            progress);
    List<PlanetarySystem> stable =
        IntStream.range(0, tried.size())
            .filter(i -> verdicts.get(i).stable())
            .mapToObj(tried::get)
            .toList();
    if (stable.isEmpty()) {
      throw new UnstableSystemException(verdicts.getFirst(), tried.size() - 1, List.of());
    }
    Comparator<PlanetarySystem> byLeniency =
        Comparator.comparing((PlanetarySystem system) -> !system.equals(allowed.lenient()))
            .thenComparingDouble(system -> AnalyticCriteria.amd(system.star(), system.planets()));
    List<PlanetarySystem> others =
        stable.stream()
            .skip(1)
            .sorted(byLeniency)
            .limit(stable.contains(allowed.lenient()) ? 1 : MOST_OTHERS)
            .toList();
    return of(stable.getFirst(), stable.subList(0, 1), others, allowed.leeway(), false, settings);
  }

  /** Tests every draw at once, and drops those that are unstable alone. */
  public static KnownSystem ofDraws(
      PlanetarySystem nominal,
      List<PlanetarySystem> draws,
      StabilitySettings settings,
      IntegrationRunner runner,
      Progress progress) {
    Iterator<Verdict> verdicts =
        Verdicts.of(
                draws.stream()
                    .filter(draw -> draw.size() > 0)
                    .map(draw -> TestCase.alone(draw, settings))
                    .toList(),
                runner,
                progress)
            .iterator();
    List<PlanetarySystem> stable = new ArrayList<>();
    for (PlanetarySystem draw : draws) {
      if (draw.size() == 0 || verdicts.next().stable()) {
        stable.add(draw);
      }
    }
    if (stable.isEmpty()) {
      throw new BadInputException(
              "all "
                  + draws.size()
                  + " posterior draws are unstable with no planet added; use more draws, check their"
                  + " angles, or raise the drift threshold")
          .of(Setting.MAX_DRIFT);
    }
    return of(nominal, stable, List.of(), Map.of(), false, settings);
  }

  private static KnownSystem of(
      PlanetarySystem nominal,
      List<PlanetarySystem> draws,
      List<PlanetarySystem> others,
      Map<String, AllowedSystems.Leeway> leeway,
      boolean pending,
      StabilitySettings settings) {
    if (nominal.size() >= Limits.MAX_PLANETS) {
      throw new BadInputException(
          "the system has "
              + nominal.size()
              + " planets but the limit is "
              + (Limits.MAX_PLANETS - 1)
              + " and an injected one; leave some out");
    }
    Optional<Pair> condemned =
        Stream.concat(draws.stream(), others.stream())
            .filter(_ -> settings.analytic() == Analytic.PAPER)
            .flatMap(
                d -> AnalyticCriteria.crossing(d).or(() -> AnalyticCriteria.overlap(d)).stream())
            .findFirst();
    return new KnownSystem(
        nominal,
        List.copyOf(draws),
        others,
        leeway,
        condemned.isPresent() ? Analytic.STABLE_ONLY : settings.analytic(),
        pending,
        condemned.stream()
            .map(pair ->
                "The crossing or overlap rule would condemn the known planets "
                    + pair.inner().name()
                    + " and "
                    + pair.outer().name()
                    + ", so both rules are dropped for this star.")
            .toList());
  }

  /** This system, once a search has shown that it is stable. */
  public KnownSystem proven() {
    return new KnownSystem(nominal, draws, others, leeway, analytic, false, warnings);
  }

  /** This known system, with these systems taken on trust as its draws. */
  public KnownSystem withDraws(List<PlanetarySystem> systems) {
    return new KnownSystem(nominal, systems, List.of(), Map.of(), analytic, false, warnings);
  }

  /**
   * The systems in which a planet must fail before it is excluded, the most lenient first. That one
   * has its periods as far from the planet's as they can be, and lacks the planets that may be
   * absent. A system is left out if the planets near this period are like those of an earlier one.
   */
  List<PlanetarySystem> allowedAt(double periodDays) {
    if (draws.size() > 1) {
      return draws;
    }
    PlanetarySystem lenient = others.isEmpty() ? draws.getFirst() : others.getFirst();
    PlanetarySystem away =
        lenient.withPlanets(
            lenient.planets().stream()
                .flatMap(planet -> awayFrom(planet, periodDays).stream())
                .toList());
    List<PlanetarySystem> all = new ArrayList<>();
    Stream.of(List.of(away), others, draws)
        .flatMap(List::stream)
        .forEach(system -> {
          if (all.stream().noneMatch(earlier -> areAlike(earlier, system, periodDays))) {
            all.add(system);
          }
        });
    return all;
  }

  /** A small change would leave no more room, and could only spoil a resonance. */
  private Optional<Planet> awayFrom(Planet planet, double periodDays) {
    AllowedSystems.Leeway own = leeway.get(planet.name());
    if (own != null && own.mayBeAbsent()) {
      return Optional.empty();
    }
    Planet moved = own == null ? planet : planet.withPeriod(own.awayFrom(periodDays));
    return Optional.of(areAlike(planet, moved) ? planet : moved);
  }

  private static boolean areAlike(PlanetarySystem one, PlanetarySystem other, double periodDays) {
    double axis = Kepler.axisAu(periodDays, one.star().massSun(), 0);
    Predicate<Planet> isNear =
        planet ->
            planet.axisAu(one.star()) * (1 - planet.ecc()) < NEAR * axis
                && NEAR * planet.axisAu(one.star()) * (1 + planet.ecc()) > axis;
    List<Planet> near = other.planets().stream().filter(isNear).toList();
    return (near.isEmpty() ? other.planets() : near)
        .stream().allMatch(planet -> one.planets().stream().anyMatch(own -> areAlike(own, planet)));
  }

  private static boolean areAlike(Planet one, Planet other) {
    double turn = Math.toRadians(one.omegaDeg() - other.omegaDeg());
    return Math.abs(Math.IEEEremainder(one.meanLongitudeDeg() - other.meanLongitudeDeg(), 360))
            < SAME_PHASE_DEG
        && StrictMath.hypot(
                one.ecc() * StrictMath.cos(turn) - other.ecc(), one.ecc() * StrictMath.sin(turn))
            < SAME_ECC
        && Math.abs(StrictMath.log(one.massEarth() / other.massEarth())) < SAME_MASS
        && Math.abs(StrictMath.log(one.periodDays() / other.periodDays())) < SAME_PERIOD;
  }
}

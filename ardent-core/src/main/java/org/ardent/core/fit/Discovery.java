package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Progress;
import org.ardent.core.Statistics;
import org.ardent.core.fit.OrbitSearch.Orbit;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.Units;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.hipparchus.exception.MathRuntimeException;

/**
 * What a star's velocities show when nothing else is known of it. An orbit becomes a planet only if
 * no activity could make it, since stability rules out a planet's surroundings. All else is left to
 * the fit, which takes it for signals or noise.
 *
 * @param planets by rising period, with their angles at the first observation
 * @param doubtful the other strong orbits
 * @param hasTrend whether the velocities call for a linear trend
 * @param looksSubtracted whether they show no orbit, and are centred on 0 as residuals are
 */
public record Discovery(
    List<PlanetParameters> planets,
    List<Doubtful> doubtful,
    boolean hasTrend,
    boolean looksSubtracted) {
  /**
   * The K, in m/s, that a magnetic cycle can have. All but one of the 42 signals that Rosenthal et
   * al. (2021, ApJS 255, 8) put down to activity lie under it.
   */
  public static final double CYCLE_K = 14;

  /**
   * Spots on 3% of a star of one solar radius give a K of about this, in m/s, at a period of 1 d.
   */
  private static final double SPOT_K_AT_ONE_DAY = 1000;

  /** Spots change within so many turns, or so many days. */
  private static final double SPOT_TURNS = 20, SPOT_DAYS = 100;

  /**
   * An orbit must stand so many times above the scatter, and more if spots or slow noise could make
   * it.
   */
  private static final double ABOVE_SCATTER = 2, ABOVE_SPOTS = 3;

  /** An orbit that stands so far above it is no side peak, unless its period is related. */
  private static final double FAR_ABOVE = 6, RELATED = 0.2;

  /** Slow noise can pass for an orbit of fewer turns. */
  private static final double FEW_TURNS = 3;

  private static final double LEAST_SIGMAS = 5;

  /** A period must be a thousand times likelier than its best alias. */
  private static final double LEAD = 13.8;

  /** An orbit that precesses leaves a harmonic this near to its place, and at most this strong. */
  private static final double HARMONIC_WIDTH = 0.02, HARMONIC_SHARE = 1.0 / 3;

  /** Two orbits that drift apart by fewer turns trade their amplitudes. */
  private static final double BLEND_TURNS = 1.5;

  /** Why an orbit is not taken for a planet. */
  public enum Doubt {
    INSIGNIFICANT("it does not stand out clearly from the scatter"),
    UNFINISHED("the velocities cover less than one turn of it"),
    WEAK("activity can be that strong"),
    SPOTS("spots on a rotating star could make it"),
    BLENDED("it cannot be told from another signal, or from a harmonic of one"),
    ALIAS("an alias fits nearly as well");

    private final String words;

    Doubt(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  /** A strong orbit that may be no planet. */
  public record Doubtful(double periodDays, double kMetresPerSec, Doubt doubt) {}

  public static Discovery of(Star star, VelocityData data, Progress progress) {
    try {
      return search(star, data, progress);
    } catch (MathRuntimeException | ArithmeticException e) {
      throw new BadInputException(
          "the search for planets failed ("
              + e.getMessage()
              + "); check the velocities, or name the planets in a system file",
          e);
    }
  }

  private static Discovery search(Star star, VelocityData data, Progress progress) {
    RvSeries series = data.series();
    IntFunction<OrbitSearch> withTrend =
        degree ->
            new OrbitSearch(
                series,
                FitModel.of(List.of()).withTrend(degree).withActivity(data.activity()),
                data.clipSigmas(),
                CYCLE_K / 2,
                progress);
    OrbitSearch flat = withTrend.apply(0);
    OrbitSearch sloping = flat.hasUnfinishedOrbit() ? withTrend.apply(1) : flat;
    boolean hasTrend = sloping.information() < flat.information();
    OrbitSearch search = hasTrend ? sloping : flat;
    List<Orbit> orbits = search.orbits();
    List<PlanetParameters> planets = new ArrayList<>();
    List<Doubtful> doubtful = new ArrayList<>();
    for (Orbit orbit :
        orbits.stream()
            .sorted(Comparator.comparingDouble(one -> one.keplerian().periodDays()))
            .toList()) {
      Keplerian own = orbit.keplerian();
      doubt(orbit, orbits, star, search, series.baselineDays())
          .ifPresentOrElse(
              doubt -> doubtful.add(new Doubtful(own.periodDays(), own.kMetresPerSec(), doubt)),
              () ->
                  planets.add(
                      planet(
                          "P" + (planets.size() + 1),
                          own.at(series.firstTimeDays()),
                          series.baselineDays())));
    }
    return new Discovery(
        List.copyOf(planets),
        List.copyOf(doubtful),
        hasTrend,
        orbits.isEmpty() && !search.showsOrbit() && isCentred(series));
  }

  /**
   * Whether velocities still hold the known planets, by whether they clearly show half the K of the
   * strongest. A planet of which only the period is given can only be meant for a fit.
   */
  public static boolean showsPlanets(SystemParameters system, RvSeries series) {
    PlanetParameters strongest =
        Collections.max(system.planets(), Comparator.comparingDouble(system::semiAmplitude));
    var fit = new LocalFit(series, FitModel.of(List.of()), new FitProgress(Progress.NONE), null);
    Solution none = fit.withoutPlanets();
    double error = Statistics.rms(none.residuals()) * Math.sqrt(2.0 / series.size());
    Keplerian seen =
        LinearStart.best(
            fit, none, 0, system.periodDays(strongest), strongest.get(Parameter.ECC, 0));
    return system.planets().stream().anyMatch(planet -> system.semiAmplitude(planet) == 0)
        || seen.kMetresPerSec() > Math.max(system.semiAmplitude(strongest) / 2, 3 * error);
  }

  private static Optional<Doubt> doubt(
      Orbit orbit, List<Orbit> all, Star star, OrbitSearch search, double baselineDays) {
    double period = orbit.keplerian().periodDays();
    double k = orbit.k().value();
    double[] times = search.timesDays();
    double swing = swing(orbit.keplerian(), times);
    Predicate<Orbit> spotsReach =
        one ->
            one.k().value() * one.keplerian().periodDays()
                < SPOT_K_AT_ONE_DAY * star.radiusAu() / Units.SUN_RADIUS_AU;
    // Spots that come and go leave side peaks and harmonics, which the search has taken for orbits.
    double unrest =
        all.stream()
            .filter(other -> !other.equals(orbit))
            .filter(other -> {
              double height = swing(other.keplerian(), times) / search.scatter();
              return height < ABOVE_SPOTS
                  || !isMeasured(other)
                  || (spotsReach.test(other)
                      && (height < FAR_ABOVE || areRelated(orbit.keplerian(), other.keplerian())));
            })
            .mapToDouble(other ->
                Statistics.rms(Arrays.stream(times).map(other.keplerian()::velocity).toArray()))
            .reduce(search.scatter(), StrictMath::hypot);
    Doubt doubt = null;
    if (!orbit.isFinished()) {
      doubt = Doubt.UNFINISHED;
    } else if (k < CYCLE_K) {
      doubt = Doubt.WEAK;
    } else if (!isMeasured(orbit)
        || swing < (baselineDays < FEW_TURNS * period ? ABOVE_SPOTS : ABOVE_SCATTER) * unrest) {
      doubt = Doubt.INSIGNIFICANT;
    } else if (all.stream()
        .anyMatch(other -> isBlended(orbit.keplerian(), other.keplerian(), baselineDays))) {
      doubt = Doubt.BLENDED;
    } else if (spotsReach.test(orbit)
        && (baselineDays < Math.max(SPOT_DAYS, SPOT_TURNS * period)
            || swing < ABOVE_SPOTS * unrest)) {
      doubt = Doubt.SPOTS;
    } else if (orbit.lead() < LEAD) {
      doubt = Doubt.ALIAS;
    }
    return Optional.ofNullable(doubt);
  }

  private static boolean isMeasured(Orbit orbit) {
    return !orbit.isFinished()
        || (orbit.k().value() > LEAST_SIGMAS * orbit.k().error()
            && orbit.keplerian().ecc() < SignalSearch.MOST_ECC);
  }

  /** Whether two periods may be those of one rotation, or of its first harmonics. */
  private static boolean areRelated(Keplerian one, Keplerian other) {
    double ratio =
        Math.max(one.periodDays(), other.periodDays())
            / Math.min(one.periodDays(), other.periodDays());
    return ratio < 3 + RELATED && Math.abs(ratio - Math.rint(ratio)) < RELATED;
  }

  /** Half the range of an orbit's velocities that was seen. No single velocity can give it. */
  private static double swing(Keplerian orbit, double[] timesDays) {
    double[] seen = Arrays.stream(timesDays).map(orbit::velocity).sorted().toArray();
    return (seen[seen.length - 2] - seen[1]) / 2;
  }

  /** Whether an orbit may be a part of another, which is not quite a Keplerian. */
  private static boolean isBlended(Keplerian orbit, Keplerian other, double baselineDays) {
    double share = orbit.kMetresPerSec() / other.kMetresPerSec();
    double ratio = other.periodDays() / orbit.periodDays();
    return (!other.equals(orbit)
            && share < 2
            && orbit.turnsApart(other, baselineDays) < BLEND_TURNS)
        || (share < HARMONIC_SHARE
            && IntStream.of(2, 3).anyMatch(n -> Math.abs(ratio / n - 1) < HARMONIC_WIDTH));
  }

  /** Whether each instrument's mean is 0, as nearly as a fitted offset would leave it. */
  private static boolean isCentred(RvSeries series) {
    return series.observations().stream()
        .collect(Collectors.groupingBy(Observation::instrument))
        .values()
        .stream()
        .map(own -> new RvSeries(own).velocities())
        .allMatch(own ->
            Math.abs(Statistics.mean(own)) <= 2 * Statistics.rms(own) / Math.sqrt(own.length));
  }

  /** Rounded, as a start for the fit. The period keeps its phase over the series. */
  private static PlanetParameters planet(String name, Keplerian orbit, double baselineDays) {
    int figures = 4 + (int) StrictMath.log10(baselineDays / orbit.periodDays());
    return PlanetParameters.builder(name)
        .value(Parameter.PERIOD_DAYS, rounded(orbit.periodDays(), figures))
        .value(Parameter.K_M_S, rounded(orbit.kMetresPerSec(), 3))
        .value(Parameter.ECC, Math.rint(100 * orbit.ecc()) / 100)
        .value(Parameter.OMEGA_DEG, degrees(orbit.omegaRad()))
        .value(Parameter.MEAN_LONGITUDE_DEG, degrees(orbit.longitudeRad()))
        .build();
  }

  private static double rounded(double value, int figures) {
    return Numbers.parse(Numbers.rounded(value, figures));
  }

  private static double degrees(double radians) {
    return Math.floorMod(Math.round(Math.toDegrees(radians)), 360);
  }
}

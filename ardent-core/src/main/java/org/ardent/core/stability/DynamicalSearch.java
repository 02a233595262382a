package org.ardent.core.stability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ardent.core.BadInputException;
import org.ardent.core.Progress;
import org.ardent.core.Shard;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.orbit.HabitableZone;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Scheduler;
import org.ardent.core.schedule.Search;
import org.ardent.core.schedule.SpeculationQueue;
import org.ardent.core.speculation.Procedure;
import org.ardent.core.speculation.Speculation;
import org.ardent.core.stability.MassSearch.Point;

/**
 * The dynamical stage of Stalport et al. (2025): lowers the data-driven limit wherever the system
 * would not survive a planet that heavy. All periods are searched at once, and spare lanes run
 * tests that may be needed later. The results are those of the plain algorithm, {@code MassSearch},
 * however much was speculated.
 */
public final class DynamicalSearch implements Search {
  /**
   * The chance that a first phase is stable: at the data-driven limit, and once that has failed.
   */
  private static final double CHANCE_AT_TOP = 0.85, CHANCE_BELOW = 0.4;

  private final Candidates candidates;
  private final LimitCurve curve;
  private final List<Double> periods;
  private final List<Planet> hosts;
  private final boolean placesEdges;
  private final KnownSystemCheck knownAlone;
  private final Speculation<Point, MassTest> speculation;

  /**
   * Sets up a search. A shard takes its share of the periods, and adds none at the edges and no
   * Trojans.
   */
  public DynamicalSearch(
      KnownSystem known,
      LimitCurve curve,
      StabilitySettings settings,
      IntegrationRunner runner,
      Shard shard) {
    this.curve = curve;
    candidates = new Candidates(known, settings, runner);
    knownAlone = new KnownSystemCheck(known, settings, runner);
    periods =
        shard.select(
            periods(known.nominal(), curve, settings.fineBins()),
            period -> candidates.firstSteps(period, heaviestAt(period)));

    placesEdges = shard.isWhole();
    List<Procedure<Point>> procedures = new ArrayList<>();
    for (int i = 0; i < periods.size(); i++) {
      procedures.add(new AtPeriod(this, periods.get(i), false));
      if (placesEdges && i > 0) {
        procedures.add(new Between(this, periods.get(i - 1), periods.get(i)));
      }
    }
    hosts =
        known.nominal().planets().stream()
            .filter(_ -> placesEdges && settings.coorbitals() == Coorbitals.INTEGRATE)
            .filter(host -> curve.range().contains(host.periodDays()))
            .toList();
    hosts.forEach(host -> procedures.add(new AtPeriod(this, host.periodDays(), true)));
    speculation = new Speculation<>(procedures, this::setUp);
  }

  /**
   * The bins' centres, and more from half to twice each known planet's period, within the range.
   */
  public static List<Double> periods(PlanetarySystem known, LimitCurve curve, int fineBins) {
    var periods = new TreeSet<Double>();
    curve.bins().forEach(bin -> periods.add(bin.periodDays()));
    for (Planet planet : known.planets()) {
      var around = new PeriodRange(planet.periodDays() / 2, planet.periodDays() * 2);
      for (int i = 0; i < fineBins; i++) {
        periods.add(around.at(fineBins == 1 ? 0.5 : i / (fineBins - 1.0)));
      }
    }
    return periods.stream().filter(curve.range()::contains).toList();
  }

  private record AtPeriod(DynamicalSearch search, double periodDays, boolean trojan)
      implements Procedure<Point> {
    @Override
    public void run(Predicate<Point> ask, Consumer<Procedure<Point>> fork) {
      var _ = search.plain(ask).limitAt(periodDays, trojan);
      if (!trojan && search.isHabitable(periodDays)) {
        var _ = search.plain(ask).holdsEarth(periodDays);
      }
    }
  }

  private record Between(DynamicalSearch search, double shorterDays, double longerDays)
      implements Procedure<Point> {
    @Override
    public void run(Predicate<Point> ask, Consumer<Procedure<Point>> fork) {
      search
          .plain(ask)
          .periodBetween(shorterDays, longerDays)
          .ifPresent(middle -> {
            fork.accept(new AtPeriod(search, middle, false));
            fork.accept(new Between(search, shorterDays, middle));
            fork.accept(new Between(search, middle, longerDays));
          });
    }
  }

  private MassSearch plain(Predicate<Point> allowed) {
    return new MassSearch(curve, candidates.settings(), allowed);
  }

  /** Where the limits' own tests are not those of a circular orbit, an Earth gets its own. */
  private boolean isHabitable(double periodDays) {
    Star star = candidates.known().nominal().star();
    double axisAu = Kepler.axisAu(periodDays, star.massSun(), 0);
    return (candidates.settings().aligned() || candidates.settings().lenient())
        && HabitableZone.of(star, HabitableZone.Bounds.OPTIMISTIC)
            .filter(zone -> axisAu > zone.innerAu() / 1.02 && axisAu < 1.02 * zone.outerAu())
            .isPresent();
  }

  private double heaviestAt(double periodDays) {
    return MassSearch.heaviest(curve.at(periodDays));
  }

  private MassTest setUp(Point point) {
    boolean atTop = point.msiniEarth() == heaviestAt(point.periodDays());
    return new MassTest(
        switch (point.orbits()) {
          case ANY -> candidates.forLimit(point.periodDays(), point.msiniEarth());
          case TROJAN -> candidates.trojans(point.periodDays(), point.msiniEarth());
          case CIRCULAR -> candidates.circular(point.periodDays(), point.msiniEarth());
        },
        atTop || point.orbits() == MassSearch.Orbits.CIRCULAR ? CHANCE_AT_TOP : CHANCE_BELOW);
  }

  @Override
  public void request(SpeculationQueue queue) {
    knownAlone.request(queue);
    speculation.request(queue);
  }

  /** The steps that the search is likely to take from here. */
  public double expectedSteps() {
    return new Scheduler(candidates.runner(), this).expectedSteps();
  }

  /** The wall time that the search is likely to take, from a short trial of the backend. */
  public double expectedSeconds() {
    return new Scheduler(candidates.runner(), this).expectedSeconds();
  }

  /**
   * Runs the search by itself. Progress is in steps.
   *
   * @throws BadInputException if the known system is unstable by itself
   */
  public List<DynamicalLimit> run(Progress progress) {
    new Scheduler(candidates.runner(), this).run(progress);
    return limits();
  }

  /** The limits by rising period, once a scheduler has run this search. */
  public List<DynamicalLimit> limits() {
    return testedPeriods().stream().map(period -> limitAt(period, false)).toList();
  }

  /** The plain algorithm, answered by the tests that have run. */
  private MassSearch finished() {
    return plain(point -> speculation.experiment(point).allowed());
  }

  private List<Double> testedPeriods() {
    return placesEdges ? finished().withEdges(periods) : periods;
  }

  /** The tested periods of the habitable zone at which an Earth on a circular orbit is unstable. */
  public Set<Double> withoutEarth() {
    return testedPeriods().stream()
        .filter(period -> isHabitable(period) && !finished().holdsEarth(period))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The limit on a Trojan of each known planet within the range, by that planet's name. */
  public Map<String, DynamicalLimit> trojans() {
    Map<String, DynamicalLimit> all = new LinkedHashMap<>();
    hosts.forEach(host -> all.put(host.name(), limitAt(host.periodDays(), true)));
    return Collections.unmodifiableMap(all);
  }

  private DynamicalLimit limitAt(double periodDays, boolean trojan) {
    List<MassTest> path = new ArrayList<>();
    double limit =
        plain(
                point -> {
                  path.add(speculation.experiment(point));
                  return path.getLast().allowed();
                })
            .limitAt(periodDays, trojan);
    double dataLimit = curve.at(periodDays);
    return new DynamicalLimit(
        periodDays,
        dataLimit,
        limit,
        path.reversed().stream()
            .filter(test -> limit < dataLimit && !test.allowed())
            .findFirst()
            .map(MassTest::commonestFailure),
        path.stream().flatMap(test -> test.results().stream()).toList());
  }
}

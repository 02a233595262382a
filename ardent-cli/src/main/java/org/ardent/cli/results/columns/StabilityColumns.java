package org.ardent.cli.results.columns;

import static org.ardent.cli.results.columns.Names.AXIS;
import static org.ardent.cli.results.columns.Names.DATA_LIMIT;
import static org.ardent.cli.results.columns.Names.ECC;
import static org.ardent.cli.results.columns.Names.INC;
import static org.ardent.cli.results.columns.Names.LONGITUDE;
import static org.ardent.cli.results.columns.Names.MASS;
import static org.ardent.cli.results.columns.Names.MSINI;
import static org.ardent.cli.results.columns.Names.OMEGA;
import static org.ardent.cli.results.columns.Names.PERIOD;
import static org.ardent.cli.results.columns.Names.PERIOD_HI;
import static org.ardent.cli.results.columns.Names.PERIOD_LO;
import static org.ardent.cli.results.columns.Names.PLANET;
import static org.ardent.cli.results.columns.Names.P_DETECTED;
import static org.ardent.cli.results.columns.Names.P_STABLE;
import static org.ardent.cli.results.columns.Names.REASON;

import java.util.List;
import java.util.stream.Stream;
import org.ardent.core.analysis.Completeness;
import org.ardent.core.analysis.PeriodInterval;
import org.ardent.core.analysis.StabilityLimits;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.stability.AnalyticCriteria;
import org.ardent.core.stability.Criterion;
import org.ardent.core.stability.DynamicalLimit;
import org.ardent.core.stability.StabilityTest;
import org.ardent.core.stability.Verdict;

/** The tables of the limits with stability, and of the completeness map. */
public final class StabilityColumns {
  public static final String LIMIT = "limit_earth";
  public static final String P_MISS = "p_miss";
  public static final String TESTED = "stability_tested";
  public static final String P_KEPLERIAN = "p_detected_keplerian";
  private static final String ORBITS = "orbits", YEARS = "integrated_years";

  /** The limits, and the shapes of the orbits that were tried, in words. */
  public record Tested(StabilityLimits limits, String orbits) {}

  /** The limit on a Trojan. Co-orbitals lie within this ratio of their host's period. */
  public record Trojan(Planet host, DynamicalLimit limit, double ratio) {}

  public static final Columns<Tested, DynamicalLimit> LIMITS =
      Columns.of(
              "dynamical-limits.csv",
              "The limits with stability, by period.",
              (Tested all) -> all.limits().limits())
          .add(PERIOD, "The tested orbit.", DynamicalLimit::periodDays)
          .and(
              AXIS,
              (all, row) -> LimitColumns.axisAu(row.periodDays(), all.limits().known().nominal()))
          .add(DATA_LIMIT, "m sin i without and with stability.", DynamicalLimit::dataLimitEarth)
          .and(LIMIT, DynamicalLimit::limitEarth)
          .add(
              REASON,
              "`data` where the data-driven limit stands; else the criterion that most often failed the lightest excluded mass.",
              StabilityColumns::reason)
          .add(ORBITS, "The shapes that were tried.", (all, _) -> all.orbits())
          .add(YEARS, "The length of the longest test.", DynamicalLimit::integratedYears);

  public static final Columns<Tested, PeriodInterval> EXCLUDED =
      Columns.of(
              "excluded.csv",
              "The ranges that hold no planet but a co-orbital.",
              (Tested all) -> all.limits().excluded())
          .add(PERIOD_LO, "The range, and its number of tested periods.", PeriodInterval::loDays)
          .and(PERIOD_HI, PeriodInterval::hiDays)
          .and("periods_tested", PeriodInterval::count)
          .add(
              REASON,
              "The commonest criterion.",
              (all, zone) -> all.limits().commonestReason(zone).label())
          .add(ORBITS, "As in `dynamical-limits.csv`.", (all, _) -> all.orbits())
          .and(YEARS, (all, zone) -> all.limits().integratedYears(zone));

  public static final Columns<StabilityLimits, Trojan> TROJANS =
      Columns.of(
              "trojans.csv",
              "The limit on a Trojan of each known planet.",
              StabilityColumns::trojans)
          .add(PLANET, "The known planet.", row -> row.host().name())
          .and(PERIOD, row -> row.limit().periodDays())
          .add(
              PERIOD_LO,
              "Where co-orbitals are not ruled out.",
              row -> row.host().periodDays() / row.ratio())
          .and(PERIOD_HI, row -> row.host().periodDays() * row.ratio())
          .add(DATA_LIMIT, "As in `dynamical-limits.csv`.", row -> row.limit().dataLimitEarth())
          .and(LIMIT, row -> row.limit().limitEarth())
          .and(REASON, row -> reason(row.limit()))
          .and(YEARS, row -> row.limit().integratedYears());

  public static final Columns<StabilityLimits, StabilityTest> TESTS =
      Columns.of("stability-tests.csv", "Each test that a limit rests on.", StabilityLimits::tests)
          .add(
              PERIOD,
              "The injected planet, with its true mass.",
              test -> test.injected().periodDays())
          .and(MASS, test -> test.injected().massEarth())
          .and(LONGITUDE, test -> test.injected().meanLongitudeDeg())
          .add("stable", "As in `verdicts.csv`.", test -> test.verdict().stable())
          .and("criterion", test -> test.verdict().criterion().label())
          .and("drift", test -> test.verdict().drift())
          .add(ECC, "The planet's orbit.", test -> test.injected().ecc())
          .and(OMEGA, test -> test.injected().omegaDeg())
          .and(INC, test -> test.injected().incDeg())
          .add("draw", "Which draw of the known system.", StabilityTest::draw)
          .add(
              "capped",
              "Whether `--max-steps` cut the test short.",
              test -> test.verdict().capped())
          .add("node_deg", "The planet's ascending node.", test -> test.injected().nodeDeg())
          .add("trojan", "Whether it is a Trojan.", StabilityTest::trojan)
          .add("integrated_days", "The time integrated.", StabilityColumns::integratedDays)
          .add(
              "planets_folded",
              "The inner planets folded into the star.",
              (all, test) -> all.planetsFolded(test))
          .add("lenient", "Marks a known system other than the best fit.", StabilityTest::lenient);

  public static final Columns<Completeness, Integer> MAP =
      Columns.of(
              "completeness.csv",
              "The map of `--map`.",
              (Completeness map) -> Columns.indices(map.cells().size()))
          .add(PERIOD, "The cell's centre.", (map, i) -> map.cells().get(i).periodDays())
          .and(MSINI, (map, i) -> map.cells().get(i).msiniEarth())
          .add(
              P_DETECTED,
              "The chances to be detected, stable, and stable yet missed.",
              (map, i) -> map.cells().get(i).detected())
          .and(P_STABLE, (map, i) -> map.cells().get(i).stable())
          .and(P_MISS, (map, i) -> map.cells().get(i).missed())
          .add(TESTED, "If false, `p_stable` is 1.", (map, i) -> map.cells().get(i).tested())
          .add(
              P_KEPLERIAN,
              "The chance that a Keplerian search finds it, which rates use.",
              (map, i) -> map.keplerian().isEmpty() ? "" : map.keplerian().get(i));

  private StabilityColumns() {}

  private static List<Trojan> trojans(StabilityLimits limits) {
    PlanetarySystem known = limits.known().nominal();
    return known.planets().stream()
        .flatMap(host ->
            Stream.ofNullable(limits.trojans().get(host.name()))
                .map(limit ->
                    new Trojan(host, limit, AnalyticCriteria.coorbitalRatio(known.star(), host))))
        .toList();
  }

  private static String reason(DynamicalLimit limit) {
    return limit.loweredBy().map(Criterion::label).orElse("data");
  }

  private static double integratedDays(StabilityTest test) {
    Verdict.Evidence evidence = test.verdict().evidence();
    return evidence == null ? 0 : evidence.fate().survivedDays();
  }
}

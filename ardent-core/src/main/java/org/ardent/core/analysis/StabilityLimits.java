package org.ardent.core.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.stability.Criterion;
import org.ardent.core.stability.DynamicalLimit;
import org.ardent.core.stability.KnownSystem;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.StabilityTest;
import org.ardent.core.stability.Verdict;

/** The result of the dynamical stage. */
public final class StabilityLimits {
  private final KnownSystem known;
  private final StabilitySettings settings;
  private final LimitCurve curve;
  private final List<DynamicalLimit> limits;
  private final Map<String, DynamicalLimit> trojans;
  private final Set<Double> withoutEarth;

  StabilityLimits(
      KnownSystem known,
      StabilitySettings settings,
      LimitCurve curve,
      List<DynamicalLimit> limits,
      Map<String, DynamicalLimit> trojans,
      Set<Double> withoutEarth) {
    this.withoutEarth = withoutEarth;
    this.trojans = trojans;
    this.known = known;
    this.settings = settings;
    this.curve = curve;
    this.limits = limits;
  }

  /** The systems that planets were injected into. */
  public KnownSystem known() {
    return known;
  }

  public StabilitySettings settings() {
    return settings;
  }

  /** The data-driven limits that were lowered. */
  LimitCurve curve() {
    return curve;
  }

  /** The limit at any period of the range. */
  double at(double periodDays) {
    return Math.min(curve.at(periodDays), unstableFrom(periodDays));
  }

  /** Whether nothing shows an Earth on a circular orbit to be unstable. */
  boolean holdsEarth(double periodDays) {
    return unstableFrom(periodDays) > 1
        && nearest(periodDays).filter(near -> withoutEarth.contains(near.periodDays())).isEmpty();
  }

  /** The lightest mass that failed near a period; infinite if none did. */
  public double unstableFrom(double periodDays) {
    return nearest(periodDays)
        .filter(near -> near.loweredBy().isPresent())
        .map(DynamicalLimit::limitEarth)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The nearest tested period, if that is close. */
  private Optional<DynamicalLimit> nearest(double periodDays) {
    return limits.stream()
        .min(
            Comparator.comparingDouble(
                limit -> Math.abs(StrictMath.log(limit.periodDays() / periodDays))))
        .filter(near ->
            DynamicalLimit.areClose(
                Math.min(periodDays, near.periodDays()), Math.max(periodDays, near.periodDays())));
  }

  /** The limit at each tested period, by rising period. */
  public List<DynamicalLimit> limits() {
    return limits;
  }

  /**
   * The limit on a Trojan of each known planet within the range, by its name. The others leave
   * those out.
   */
  public Map<String, DynamicalLimit> trojans() {
    return trojans;
  }

  /** Every test that a limit rests on, with the Trojans' last. */
  public List<StabilityTest> tests() {
    return Stream.concat(limits.stream(), trojans.values().stream())
        .flatMap(limit -> limit.tests().stream())
        .toList();
  }

  /** How long the longest test was followed, Trojans aside. */
  public double integratedYears() {
    return limits.stream().mapToDouble(DynamicalLimit::integratedYears).reduce(0, Math::max);
  }

  /** How long the longest test within an interval was followed. */
  public double integratedYears(PeriodInterval stretch) {
    return within(stretch).mapToDouble(DynamicalLimit::integratedYears).reduce(0, Math::max);
  }

  private Stream<DynamicalLimit> within(PeriodInterval stretch) {
    return limits.stream()
        .filter(limit ->
            limit.periodDays() >= stretch.loDays() && limit.periodDays() <= stretch.hiDays());
  }

  /** How many inner planets a test's integration folded into the star. */
  public int planetsFolded(StabilityTest test) {
    Verdict.Evidence evidence = test.verdict().evidence();
    return evidence == null ? 0 : test.known().size() + 1 - evidence.integration().planets();
  }

  /** How many tests were cut short, and count as stable. */
  public long cappedTests() {
    return tests().stream().filter(test -> test.verdict().capped()).count();
  }

  /**
   * Where stability rules out any further planet but a co-orbital. No two tested periods in one are
   * 3% apart.
   */
  public List<PeriodInterval> excluded() {
    return stretches(limit -> limit.limitEarth() == 0);
  }

  /** Where it lowers the limit, but not to 0. */
  public List<PeriodInterval> lowered() {
    return stretches(limit -> limit.limitEarth() > 0 && limit.loweredBy().isPresent());
  }

  /** What excluded the lightest planets in a stretch most often; of equals, the first. */
  public Criterion commonestReason(PeriodInterval stretch) {
    Map<Criterion, Long> counts =
        within(stretch)
            .flatMap(limit -> limit.loweredBy().stream())
            .collect(
                Collectors.groupingBy(reason -> reason, LinkedHashMap::new, Collectors.counting()));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private List<PeriodInterval> stretches(Predicate<DynamicalLimit> chosen) {
    return PeriodInterval.of(
        limits,
        chosen,
        (a, b) -> DynamicalLimit.areClose(a.periodDays(), b.periodDays()),
        DynamicalLimit::periodDays,
        DynamicalLimit::periodDays);
  }
}

package org.ardent.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.cli.report.PrintedTable.Column;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.Recorded.RecordedCaveat;
import org.ardent.cli.results.Recorded.RecordedPlanet;
import org.ardent.cli.results.RunKeys;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.analysis.HabitableLimit;
import org.ardent.core.analysis.PeriodInterval;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.orbit.HabitableZone.Bounds;
import org.ardent.core.orbit.Units;
import org.ardent.core.periodogram.PeriodRange;
import org.jspecify.annotations.Nullable;

/**
 * The few numbers of a folder that its summary and its paragraph quote. Rounding never adds to a
 * claim: limits go up, and the ends of an empty range go inwards.
 */
record Answer(ResultFolder results, LimitCurves curves, boolean inJupiters) {
  private static final int MOST_ROWS = 7, MOST_RANGES = 4;

  /** An empty range is a main one from this ratio of its ends. */
  private static final double WIDE = 1.05;

  static Answer of(ResultFolder results, boolean inJupiters) {
    return new Answer(results, LimitCurves.of(results).orElseThrow(), inJupiters);
  }

  /** The periods that have limits. */
  PeriodRange range() {
    double[] periods = curves.periods();
    return new PeriodRange(periods[0], periods[periods.length - 1]);
  }

  /** Round periods within that range, or else its middle. */
  List<Double> roundPeriods() {
    PeriodRange range = range();
    return Stream.of(List.of(1, 2, 5), List.of(1, 3), List.of(1))
        .map(leading ->
            IntStream.rangeClosed(-2, 6)
                .boxed()
                .flatMap(power -> leading.stream().map(digit -> Numbers.parse(digit + "e" + power)))
                .filter(range::contains)
                .toList())
        .filter(periods -> !periods.isEmpty() && periods.size() <= MOST_ROWS)
        .findFirst()
        .orElse(
            List.of(Math.clamp(Numbers.up(range.at(0.5), 3), range.minDays(), range.maxDays())));
  }

  /** The limits at round periods, and where an Earth may be in the habitable zone. */
  PrintedTable table() {
    Map<String, DoubleUnaryOperator> limits = new LinkedHashMap<>();
    Kind quoted = curves.quoted();
    limits.put(
        quoted == Kind.UPPER
            ? "ruled out"
            : quoted == Kind.DETECTION ? "would be found" : quoted.words(),
        curves::data);
    if (curves.hasStability()) {
      limits.put("with stability", curves::combined);
    }
    if (curves.isCurve()) {
      limits.putIfAbsent("ruled out", curves::upper);
      limits.putIfAbsent("would be found", curves::detection);
    }
    List<List<String>> rows = new ArrayList<>();
    BiConsumer<String, Function<String, Double>> row =
        (name, ofColumn) ->
            rows.add(
                Stream.concat(
                        Stream.of(name), limits.keySet().stream().map(ofColumn).map(this::cell))
                    .toList());
    roundPeriods()
        .forEach(days ->
            row.accept(
                Numbers.exact(days) + " d",
                column -> Objects.requireNonNull(limits.get(column)).applyAsDouble(days)));
    results
        .zone(Bounds.CONSERVATIVE)
        .filter(zone -> zone.isWhole() && !zone.open().isEmpty())
        .ifPresent(zone -> {
          for (boolean worst : List.of(false, true)) {
            row.accept(
                "habitable zone, " + (worst ? "worst" : "median"),
                column ->
                    column.equals("with stability") && zone.stableShare() != null
                        ? orInfinite(worst ? zone.worstEarth() : zone.medianEarth())
                        : HabitableLimit.quantile(
                            zone.open(),
                            Objects.requireNonNull(limits.get(column)),
                            worst ? 1 : 0.5));
          }
        });
    return new PrintedTable(
        "",
        Stream.concat(Stream.of("m sin i, " + unit()), limits.keySet().stream())
            .map(name -> new Column(name, ""))
            .toList(),
        rows);
  }

  private String cell(double msiniEarth) {
    return msiniEarth == 0
        ? "any mass"
        : limitsPlanets(msiniEarth) ? ">" + number(msiniEarth) : "no limit";
  }

  static boolean limitsPlanets(double msiniEarth) {
    return msiniEarth <= CellLimits.STAR_EARTH;
  }

  static double orInfinite(@Nullable Double limit) {
    return Objects.requireNonNullElse(limit, Double.POSITIVE_INFINITY);
  }

  String unit() {
    return inJupiters ? "Jupiter masses" : "Earth masses";
  }

  /** A limit in that unit. */
  String number(double msiniEarth) {
    double value = inJupiters ? msiniEarth / Units.JUPITER_MASS_EARTH : msiniEarth;
    return Numbers.exact(Numbers.up(value, value < 100 || value >= 1000 ? 2 : 3));
  }

  /** A share that is 0 or 100% only if it is exactly so. */
  static String percent(double share) {
    return (share <= 0 ? 0 : share > 1 - 1e-9 ? 100 : Math.clamp(Math.round(100 * share), 1, 99))
        + "%";
  }

  static String periods(Facts.Zone zone) {
    return Words.number(zone.loDays()) + " to " + Words.number(zone.hiDays()) + " d";
  }

  private List<Facts.Periods> empty() {
    return results.get(Facts.EXCLUDED);
  }

  /** The widest of the ranges that hold no planet, by rising period. */
  List<PeriodInterval> mainEmptyRanges() {
    List<Facts.Periods> widest =
        empty().stream()
            .sorted(Comparator.comparingDouble(range -> range.loDays() / range.hiDays()))
            .toList();
    return widest.stream()
        .filter(range -> range.equals(widest.getFirst()) || range.hiDays() > WIDE * range.loDays())
        .limit(MOST_RANGES)
        .sorted(Comparator.comparingDouble(Facts.Periods::loDays))
        .map(range ->
            Numbers.up(range.loDays(), 3) < Numbers.down(range.hiDays(), 3)
                ? new PeriodInterval(
                    Numbers.up(range.loDays(), 3), Numbers.down(range.hiDays(), 3), 0)
                : new PeriodInterval(range.loDays(), range.hiDays(), 0))
        .toList();
  }

  int otherEmptyRanges() {
    return empty().size() - mainEmptyRanges().size();
  }

  /** {@code 9.64, 308 and 645 d}. */
  private static String days(DoubleStream periodsDays) {
    return Words.list(periodsDays.sorted().mapToObj(Words::number).toList()) + " d";
  }

  String planetPeriods() {
    return days(results.planets().stream().mapToDouble(RecordedPlanet::periodDays));
  }

  String signalPeriods() {
    return days(results.get(Facts.SIGNALS).stream().mapToDouble(Facts.Signal::periodDays));
  }

  Stream<RecordedCaveat> caveats(Caveat.Kind... kinds) {
    return results.get(RunKeys.CAVEATS).stream()
        .filter(caveat -> Stream.of(kinds).anyMatch(kind -> kind.key().equals(caveat.kind())));
  }

  /** How many velocities were left out as outliers. */
  int outliers() {
    return results.caveats().stream()
        .filter(caveat -> caveat.kind() == Caveat.Kind.CLIPPED)
        .mapToInt(caveat -> caveat.figures().getOrDefault("velocities", 0.0).intValue())
        .max()
        .orElse(0);
  }
}

package org.ardent.cli.results.columns;

import static org.ardent.cli.results.columns.Names.MSINI;
import static org.ardent.cli.results.columns.Names.PERIOD;
import static org.ardent.cli.results.columns.Names.REASON;
import static org.ardent.cli.results.columns.Names.STAR;
import static org.ardent.cli.results.columns.Names.STATUS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ardent.core.Numbers;

/** The tables of {@code ardent survey}. */
public final class SurveyColumns {
  public static final String FOLDER = "folder";
  public static final String OBSERVATIONS = "observations";
  public static final String KNOWN_PLANETS = "known_planets";
  public static final String BOX_FROM_DATA = "box_completeness_data";
  public static final String BOX_WITH_STABILITY = "box_completeness_with_stability";
  public static final String HAS_PEAK = "significant_peak";
  public static final String PEAK_PERIOD = "peak_period_days";
  public static final String TESTS = "stability_tests";
  public static final String CAPPED_TESTS = "capped_tests";
  public static final String WARNINGS = "warnings";
  public static final String QUALITY = "quality";
  public static final String QUALITY_REASONS = "quality_reasons";
  public static final String SIGNALS = "signal_periods_days";
  public static final String FROM_DATA = "completeness_data";
  public static final String WITH_STABILITY = "completeness_with_stability";
  public static final String STAR_COUNT = "stars";

  /** A star of the survey. One that failed has a reason, and no findings. */
  public record Row(
      String name,
      String reason,
      String folder,
      Optional<Integer> observations,
      Optional<Found> found) {}

  /** What was found at a star. A mean over the box is NaN if the map does not reach the box. */
  public record Found(
      int planets,
      double fromData,
      double withStability,
      Optional<Double> peakDays,
      int tests,
      long cappedTests,
      int warnings,
      boolean good,
      String doubts,
      List<Double> signalsDays,
      Optional<Zone> zone,
      Optional<Zone> optimisticZone) {}

  /** A habitable zone, which has a stable share only if the survey's periods cover all of it. */
  public record Zone(
      double searchedShare, Optional<Double> stableShare, double medianEarth, double worstEarth) {
    private Optional<Double> median() {
      return stableShare.filter(share -> share != 0).map(_ -> medianEarth);
    }

    private Optional<Double> worst() {
      return stableShare.map(_ -> worstEarth);
    }
  }

  /** A cell of the mean map. */
  public record Mean(
      double periodDays, double msiniEarth, double fromData, double withStability, int stars) {}

  /** What the catalogues say of a star, by the names of their columns. */
  public record Listed(String folder, Map<String, String> values) {}

  public static final Columns<List<Row>, Row> STARS =
      Columns.<Row>of("survey.csv", "A survey's stars, in the order given.")
          .add(STAR, "Its name.", Row::name)
          .add(
              STATUS,
              "`ok`, or `failed` and why.",
              row -> row.found().isPresent() ? "ok" : "failed")
          .and(REASON, Row::reason)
          .add(FOLDER, "Its results.", Row::folder)
          .add(
              OBSERVATIONS,
              "Its velocities, after binning and without outliers.",
              Row::observations)
          .add(
              KNOWN_PLANETS,
              "Its planets, with any candidates of `--search`.",
              found(Found::planets))
          .add(
              BOX_FROM_DATA,
              "Its means over the box, from 0 to 1.",
              found(star -> Columns.unlessNaN(star.fromData())))
          .and(BOX_WITH_STABILITY, found(star -> Columns.unlessNaN(star.withStability())))
          .add(
              HAS_PEAK,
              "A peak that was not fitted, as under a preset. The star's detection limits may be too high, but it counts in the mean.",
              found(star -> star.peakDays().isPresent()))
          .and(PEAK_PERIOD, row -> row.found().flatMap(Found::peakDays))
          .add(
              TESTS,
              "The tests behind its limits, and those that `--max-steps` cut short.",
              found(Found::tests))
          .and(CAPPED_TESTS, found(Found::cappedTests))
          .add(WARNINGS, "How many its report has.", found(Found::warnings))
          .add(
              QUALITY,
              "`good`, or `doubtful` and why, with `;` between reasons. Empty if it failed.",
              found(star -> star.good() ? "good" : "doubtful"))
          .and(QUALITY_REASONS, found(Found::doubts))
          .add(
              SIGNALS,
              "The signals found, with spaces between. They do not count as planets.",
              found(star -> spaced(star.signalsDays())))
          .add(
              "hz_searched_share",
              "The habitable zone's shares, and its median and highest limit. All but the first need periods that cover it, as `--period-range hz` gives.",
              row -> zone(row).map(Zone::searchedShare))
          .and("hz_stable_share", row -> zone(row).flatMap(Zone::stableShare))
          .and("hz_median_limit_earth", row -> zone(row).flatMap(Zone::median))
          .and("hz_limit_earth", row -> zone(row).flatMap(Zone::worst))
          .add(
              "optimistic_hz_searched_share",
              "The wider zone's.",
              row -> wider(row).map(Zone::searchedShare))
          .and("optimistic_hz_stable_share", row -> wider(row).flatMap(Zone::stableShare))
          .and("optimistic_hz_median_limit_earth", row -> wider(row).flatMap(Zone::median))
          .and("optimistic_hz_limit_earth", row -> wider(row).flatMap(Zone::worst));

  public static final Columns<List<Mean>, Mean> MAP =
      Columns.<Mean>of("survey-completeness.csv", "The mean of the stars' maps.")
          .add(PERIOD, "The cell's centre.", Mean::periodDays)
          .and(MSINI, Mean::msiniEarth)
          .add(FROM_DATA, "The means of `p_detected` and of 1 - `p_miss`.", Mean::fromData)
          .and(WITH_STABILITY, Mean::withStability)
          .add(STAR_COUNT, "How many were averaged.", Mean::stars);

  public static final Columns<List<Listed>, Listed> CATALOGUE =
      Columns.<Listed>of(
              "star-columns.csv", "What the catalogues say of each star, for `occurrence --split`.")
          .add(FOLDER, "As in `survey.csv`.", Listed::folder)
          .forEach(
              SurveyColumns::catalogued,
              "st_mass",
              (columns, name) ->
                  columns.add(
                      name,
                      "An example: each of their columns has one.",
                      star -> star.values().getOrDefault(name, "")));

  private SurveyColumns() {}

  /** A cell that is empty for a star that failed. */
  private static Function<Row, Object> found(Function<Found, Object> cell) {
    return row -> row.found().map(cell);
  }

  private static Optional<Zone> zone(Row row) {
    return row.found().flatMap(Found::zone);
  }

  private static Optional<Zone> wider(Row row) {
    return row.found().flatMap(Found::optimisticZone);
  }

  private static String spaced(List<Double> periodsDays) {
    return periodsDays.stream()
        .map(days -> Numbers.rounded(days, 6))
        .collect(Collectors.joining(" "));
  }

  private static List<String> catalogued(List<Listed> stars) {
    return stars.stream()
        .flatMap(star -> star.values().keySet().stream())
        .filter(name -> !name.equals(FOLDER))
        .distinct()
        .sorted()
        .toList();
  }
}

package org.ardent.cli.commands.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.options.InjectionOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.results.Folders;
import org.ardent.cli.results.RunRecord;
import org.ardent.cli.results.columns.SurveyColumns;
import org.ardent.cli.results.columns.SurveyColumns.Found;
import org.ardent.cli.results.columns.SurveyColumns.Mean;
import org.ardent.cli.results.columns.SurveyColumns.Row;
import org.ardent.cli.results.columns.SurveyColumns.Zone;
import org.ardent.core.BadInputException;
import org.ardent.core.orbit.HabitableZone;
import org.ardent.core.population.MeanCompleteness;
import org.ardent.core.population.PeriodMassRange;
import org.ardent.core.population.PlanetBox;
import org.ardent.core.stability.CompletenessMap.Grid;
import org.jspecify.annotations.Nullable;

/** The survey's own results: a row for each star, and the mean of their maps. */
final class Summary {

  private static final int NAMES_SHOWN = 8;

  private final ResultWriter results;
  private final PeriodMassRange box;
  private final @Nullable Grid grid;
  private final List<Row> rows = new ArrayList<>();
  private final List<StarOutcome.Findings> found = new ArrayList<>();
  private final List<String> failed = new ArrayList<>();
  private final List<String> peaked = new ArrayList<>();
  private final List<String> signalled = new ArrayList<>();
  private final Set<String> orbits = new TreeSet<>();
  private final Set<Map<String, String>> options = new LinkedHashSet<>();
  private final List<String> doubted = new ArrayList<>();
  private final List<String> doubtful = new ArrayList<>();

  private final @Nullable MeanCompleteness mean;
  private final @Nullable MeanCompleteness meanOfGood;
  private final Map<String, Map<String, String>> checksums = new HashMap<>();
  private int cutZones;

  /**
   * @param grid null if no star could be run
   */
  Summary(ResultWriter results, PeriodMassRange box, @Nullable Grid grid) {
    this.results = results;
    this.box = box;
    this.grid = grid;
    mean = grid == null ? null : new MeanCompleteness(grid);
    meanOfGood = grid == null ? null : new MeanCompleteness(grid);
  }

  void add(StarWork star, StarOutcome outcome) {
    StarPlan plan = star.plan();
    StarOutcome.Findings findings = outcome.findings();
    String folder = Survey.STARS + "/" + Folders.name(plan.folder());
    Found figures = null;
    if (findings == null || grid == null || mean == null) {
      failed.add(plan.title());
    } else {
      List<double[]> map = star.probabilities();
      double[] detected = map.getFirst();
      double[] ruledOut = MeanCompleteness.ruledOut(detected, map.getLast());
      mean.add(detected, map.getLast());
      Double peak = findings.peakDays();
      if (peak != null) {
        peaked.add(plan.title());
      }
      if (!plan.whenReady().warnings().isEmpty()) {
        doubted.add(plan.title());
      }
      found.add(findings);
      checksums.put(
          folder, Map.of("map", outcome.checksum(), "velocities", plan.whenReady().velocities()));
      Quality quality =
          Quality.of(
              plan.folder(),
              new PlanetBox(false, box.minDays(), box.maxDays(), box.minEarth(), box.maxEarth()),
              peak,
              findings.cappedTests(),
              findings.tests());
      OptionValues choices = InjectionOptions.withPlane(plan.whenReady().call().options());
      orbits.add(Assumptions.detectionOrbits(choices.resolved()));
      options.add(choices.resolved(Option.all(InjectionOptions.ALL, InjectionOptions.PLANE)));
      if (!quality.signalsDays().isEmpty()) {
        signalled.add(plan.title());
      }
      if (quality.isGood()) {
        Objects.requireNonNull(meanOfGood).add(detected, map.getLast());
      } else {
        doubtful.add(plan.title());
      }
      figures =
          new Found(
              findings.planets(),
              box.mean(grid, detected),
              box.mean(grid, ruledOut),
              Optional.ofNullable(peak),
              findings.tests(),
              findings.cappedTests(),
              findings.warnings(),
              quality.isGood(),
              quality.words(),
              quality.signalsDays(),
              zone(plan, HabitableZone.Bounds.CONSERVATIVE),
              zone(plan, HabitableZone.Bounds.OPTIMISTIC));
      if (figures.zone().filter(zone -> zone.stableShare().isEmpty()).isPresent()) {
        cutZones++;
      }
    }
    rows.add(
        new Row(
            plan.source().name(),
            outcome.reason(),
            folder,
            plan.canRun() ? Optional.of(plan.whenReady().observations()) : Optional.empty(),
            Optional.ofNullable(figures)));
  }

  private static Optional<Zone> zone(StarPlan plan, HabitableZone.Bounds bounds) {
    try {
      return ResultFolder.open(plan.folder())
          .facts()
          .zone(bounds)
          .map(zone ->
              new Zone(
                  zone.searchedShare(),
                  Optional.ofNullable(zone.stableShare()),
                  Objects.requireNonNullElse(zone.medianEarth(), Double.POSITIVE_INFINITY),
                  Objects.requireNonNullElse(zone.worstEarth(), Double.POSITIVE_INFINITY)));
    } catch (BadInputException e) {
      return Optional.empty(); // its quality tells of the damage
    }
  }

  boolean anyFailed() {
    return !failed.isEmpty();
  }

  /** Writes the tables, and records their figures and sentences. */
  void write() {
    results.write(SurveyColumns.STARS, rows);
    RunRecord record = results.record();
    record.put("stars", "given", rows.size());
    record.put("stars", "done", found.size());
    record.put("stars", "failed", failed.size());
    record.put("stars", "good", found.size() - doubtful.size());
    record.put("stars", "doubtful", doubtful.size());
    record.put("integrations", found.stream().mapToLong(StarOutcome.Findings::integrations).sum());
    record.put("system_steps", found.stream().mapToLong(StarOutcome.Findings::systemSteps).sum());
    results.log().say("Stars with limits: " + found.size() + " of " + rows.size() + ".");
    results.log().fact("failed_stars", failed);
    results.log().fact("stars_with_significant_peak", peaked);
    results.log().fact("stars_with_signals", signalled);
    results.log().fact("doubtful_stars", doubtful);
    results.log().fact("star_checksums", checksums);
    if (anyFailed()) {
      results
          .log()
          .say(
              "Failed, and left out of the mean: "
                  + names(failed)
                  + ". The reasons are in survey.csv.");
    }
    if (grid == null || mean == null || found.isEmpty()) {
      return;
    }
    record.put(
        "backend",
        found.stream()
            .map(StarOutcome.Findings::backend)
            .distinct()
            .collect(Collectors.joining(", ")));
    results.log().fact("detection_orbits", String.join(" or ", orbits));
    writeMean(grid, mean);
    double years =
        found.stream().mapToDouble(StarOutcome.Findings::mapIntegratedYears).max().orElseThrow();
    String shares =
        options.stream()
            .map(own -> Assumptions.ofShares(own, years))
            .collect(Collectors.joining(" "));
    results.log().say(shares);
    results.log().fact("stable_shares", shares);
    tellQuality(grid, Objects.requireNonNull(meanOfGood));
    results
        .log()
        .say(
            "The completeness with stability, 1 - P_miss, counts planets that cannot exist, so it is no denominator for an occurrence rate. 'ardent occurrence' on this folder gives rates.");
    if (cutZones > 0) {
      results
          .log()
          .say(
              "The habitable zones of "
                  + cutZones
                  + " of the stars reach beyond the period range, so survey.csv has no figures for them; --period-range hz covers them all.");
    }
    if (!signalled.isEmpty()) {
      results
          .log()
          .say(
              "Signals were found and fitted at "
                  + names(signalled)
                  + "; their periods are in survey.csv. The limits allow for them, and they do not count as planets.");
    }
    if (!peaked.isEmpty()) {
      results
          .log()
          .warn(
              "The residuals of "
                  + names(peaked)
                  + " still hold a significant peak, so their detection maps mean little, yet they count in the mean; add it to the star as a planet or a signal.");
    }
    if (!doubted.isEmpty()) {
      results
          .log()
          .warn(
              "The catalogue leaves doubts about "
                  + names(doubted)
                  + "; each star's report says what was assumed or left out.");
    }
    long capped = found.stream().filter(star -> star.cappedTests() > 0).count();
    results.log().fact("stars_with_capped_tests", capped);
    if (capped > 0) {
      results
          .log()
          .say(
              "For "
                  + capped
                  + (capped == 1 ? " star" : " stars")
                  + ", tests were capped by --max-steps and count as stable; the full span could only raise the completeness.");
    }
  }

  private void writeMean(Grid cells, MeanCompleteness means) {
    double[] meanData = means.fromData();
    double[] meanBoth = means.withStability();
    List<Mean> averaged = new ArrayList<>();
    for (int i = 0; i < meanData.length; i++) {
      int column = i / cells.massCells();
      averaged.add(
          new Mean(
              cells.periodDays(column + 0.5),
              cells.msiniEarth(i % cells.massCells() + 0.5),
              meanData[i],
              meanBoth[i],
              found.size()));
    }
    results.write(SurveyColumns.MAP, averaged);
    RunRecord record = results.record();
    record.options(Map.of(RangeOptions.PERIODS.name(), cells.periods().text()));
    box.within(cells)
        .ifPresent(part -> {
          record.put("box", "period_lo_days", part.minDays());
          record.put("box", "period_hi_days", part.maxDays());
          record.put("box", "msini_lo_earth", part.minEarth());
          record.put("box", "msini_hi_earth", part.maxEarth());
          results
              .log()
              .say(
                  "For planets of "
                      + part.words()
                      + ", "
                      + String.join(" or ", orbits)
                      + ", the mean completeness is "
                      + inBox(cells, means, "")
                      + ".");
        });
  }

  /** Names the doubtful stars, and says how the mean moves without them. */
  private void tellQuality(Grid cells, MeanCompleteness ofGood) {
    int good = found.size() - doubtful.size();
    String means =
        good > 0 && box.within(cells).isPresent() ? inBox(cells, ofGood, "_of_good_stars") : "";
    if (doubtful.isEmpty()) {
      results.log().say("No star is doubtful.");
      return;
    }
    String without =
        means.isEmpty()
            ? ""
            : " Without them, the mean of the other " + good + " is " + means + ".";
    results
        .log()
        .say(
            "Doubtful stars: "
                + doubtful.size()
                + " of "
                + found.size()
                + " ("
                + names(doubtful)
                + "). They count in the mean, and the reasons are in survey.csv."
                + (good == 0 ? " No mean can be given without them." : without));
  }

  /** Records the two means over the box under keys with this ending, and puts them in words. */
  private String inBox(Grid cells, MeanCompleteness means, String ending) {
    double fromData = box.mean(cells, means.fromData());
    double withStability = box.mean(cells, means.withStability());
    results.record().put("box", "completeness_data" + ending, fromData);
    results.record().put("box", "completeness_with_stability" + ending, withStability);
    return String.format(
        Locale.ROOT,
        "%.1f%% from the data, and %.1f%% with stability",
        100 * fromData,
        100 * withStability);
  }

  private static String names(List<String> stars) {
    int hidden = stars.size() - NAMES_SHOWN;
    return String.join(", ", stars.stream().limit(NAMES_SHOWN).toList())
        + (hidden > 0 ? " and " + hidden + " more" : "");
  }
}

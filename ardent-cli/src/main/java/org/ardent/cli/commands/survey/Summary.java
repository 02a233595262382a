package org.ardent.cli.commands.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.options.InjectionOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.Folders;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.RunRecord;
import org.ardent.cli.results.columns.SurveyColumns;
import org.ardent.cli.results.columns.SurveyColumns.Found;
import org.ardent.cli.results.columns.SurveyColumns.Mean;
import org.ardent.cli.results.columns.SurveyColumns.Row;
import org.ardent.cli.results.columns.SurveyColumns.Zone;
import org.ardent.core.BadInputException;
import org.ardent.core.Words;
import org.ardent.core.orbit.HabitableZone;
import org.ardent.core.population.Duplicates;
import org.ardent.core.population.MeanCompleteness;
import org.ardent.core.population.PlanetBox;
import org.ardent.core.stability.CompletenessMap.Grid;
import org.jspecify.annotations.Nullable;

/** The survey's own results: a row for each star, and the mean of their maps. */
final class Summary {
  private final ResultWriter results;
  private final RunLog log;
  private final PlanetBox box;
  private final @Nullable Grid grid;
  private final List<Row> rows = new ArrayList<>();
  private final List<Done> done = new ArrayList<>();
  private final List<String> failed = new ArrayList<>();
  private final Map<String, Facts.Checksums> checksums = new HashMap<>();

  /**
   * A star that has limits.
   *
   * @param map its P_detected and its P_stable
   */
  private record Done(
      StarPlan plan, StarOutcome.Findings findings, Found figures, List<double[]> map) {
    Set<String> identities() {
      return Duplicates.identities(
          Objects.requireNonNull(plan.system()).star().name(), plan.whenReady().velocities());
    }

    /** Those of the orbits that were injected. */
    Map<String, String> options() {
      return InjectionOptions.withPlane(plan.whenReady().call().options())
          .resolved(Option.all(InjectionOptions.ALL, InjectionOptions.PLANE));
    }
  }

  /**
   * @param grid null if no star could be run
   */
  Summary(ResultWriter results, PlanetBox box, @Nullable Grid grid) {
    this.results = results;
    this.box = box;
    this.grid = grid;
    log = results.log();
  }

  void add(StarWork star, StarOutcome outcome) {
    StarPlan plan = star.plan();
    StarOutcome.Findings findings = outcome.findings();
    String folder = Survey.STARS + "/" + Folders.name(plan.folder());
    Found figures = null;
    if (findings == null || grid == null) {
      failed.add(plan.title());
    } else {
      List<double[]> map = star.probabilities();
      Quality quality =
          Quality.of(
              plan.folder(), box, findings.peakDays(), findings.cappedTests(), findings.tests());
      figures =
          new Found(
              findings.planets(),
              box.mean(grid, map.getFirst()),
              box.mean(grid, MeanCompleteness.ruledOut(map.getFirst(), map.getLast())),
              Optional.ofNullable(findings.peakDays()),
              findings.tests(),
              findings.cappedTests(),
              findings.warnings(),
              quality.isGood(),
              quality.words(),
              quality.signalsDays(),
              zone(plan, HabitableZone.Bounds.CONSERVATIVE),
              zone(plan, HabitableZone.Bounds.OPTIMISTIC));
      done.add(new Done(plan, findings, figures, map));
      checksums.put(folder, new Facts.Checksums(outcome.checksum(), plan.whenReady().velocities()));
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
    List<String> peaked = titles(star -> star.figures().peakDays().isPresent());
    List<String> signalled = titles(star -> !star.figures().signalsDays().isEmpty());
    List<String> doubtful = titles(star -> !star.figures().good());
    results.write(SurveyColumns.STARS, rows);
    RunRecord record = results.record();
    record.put("stars", "given", rows.size());
    record.put("stars", "done", done.size());
    record.put("stars", "failed", failed.size());
    record.put("stars", "good", done.size() - doubtful.size());
    record.put("stars", "doubtful", doubtful.size());
    List<StarOutcome.Findings> found = done.stream().map(Done::findings).toList();
    record.put(
        RunKeys.INTEGRATIONS, found.stream().mapToLong(StarOutcome.Findings::integrations).sum());
    record.put(
        RunKeys.SYSTEM_STEPS, found.stream().mapToLong(StarOutcome.Findings::systemSteps).sum());
    log.say("Stars with limits: " + done.size() + " of " + rows.size() + ".");
    log.fact("failed_stars", failed);
    log.fact("stars_with_significant_peak", peaked);
    log.fact("stars_with_signals", signalled);
    log.fact("doubtful_stars", doubtful);
    log.fact(Facts.STAR_CHECKSUMS, checksums);
    if (anyFailed()) {
      log.say(
          "Failed, and left out of the mean: "
              + Words.some(failed)
              + ". The reasons are in survey.csv.");
    }
    if (grid == null || done.isEmpty()) {
      return;
    }
    record.put(
        RunKeys.BACKEND,
        found.stream()
            .map(StarOutcome.Findings::backend)
            .distinct()
            .collect(Collectors.joining(", ")));
    writeMean(grid);
    double years =
        found.stream().mapToDouble(StarOutcome.Findings::mapIntegratedYears).max().orElseThrow();
    String shares =
        done.stream()
            .map(Done::options)
            .distinct()
            .map(own -> Assumptions.ofShares(own, years))
            .collect(Collectors.joining(" "));
    log.say(shares);
    log.fact(Facts.STABLE_SHARES, shares);
    tellQuality(grid, doubtful);
    tellQualifications(signalled, peaked);
  }

  private void tellQualifications(List<String> signalled, List<String> peaked) {
    log.say(
        "The completeness with stability, 1 - P_miss, counts planets that cannot exist, so it is no denominator for an occurrence rate. 'ardent occurrence' on this folder gives rates.");
    List<String> cut =
        titles(
            star -> star.figures().zone().filter(zone -> zone.stableShare().isEmpty()).isPresent());
    if (!cut.isEmpty()) {
      log.say(
          "The habitable zones of "
              + cut.size()
              + " of the stars reach beyond the period range, so survey.csv has no figures for them; --period-range hz covers them all.");
    }
    if (!signalled.isEmpty()) {
      log.say(
          "Signals were found and fitted at "
              + Words.some(signalled)
              + "; their periods are in survey.csv. The limits allow for them, and they do not count as planets.");
    }
    if (!peaked.isEmpty()) {
      log.warn(
          "The residuals of "
              + Words.some(peaked)
              + " still hold a significant peak, so their detection maps mean little, yet they count in the mean; add it to the star as a planet or a signal.");
    }
    List<String> schedules = titles(star -> star.plan().whenReady().velocities().isEmpty());
    if (!schedules.isEmpty()) {
      log.warn(
          "The mean is a forecast, since "
              + Words.some(schedules)
              + " had only planned observations.");
    }
    List<String> doubted = titles(star -> !star.plan().whenReady().warnings().isEmpty());
    if (!doubted.isEmpty()) {
      log.warn(
          "The catalogue leaves doubts about "
              + Words.some(doubted)
              + "; each star's report says what was assumed or left out.");
    }
    int capped = titles(star -> star.figures().cappedTests() > 0).size();
    log.fact("stars_with_capped_tests", capped);
    if (capped > 0) {
      log.say(
          "For "
              + Words.count(capped, "star")
              + ", tests were capped by --max-steps and count as stable; the full span could only raise the completeness.");
    }
  }

  private void writeMean(Grid cells) {
    List<String> twice =
        duplicates(done).stream()
            .map(twin -> twin.entry().plan().title() + " (as " + twin.kept().plan().title() + ")")
            .toList();
    if (!twice.isEmpty()) {
      log.warn(
          "A star that is listed twice, by its name or its velocities, counts once in the mean: "
              + Words.some(twice)
              + ".");
    }
    String orbits =
        done.stream()
            .map(star -> Assumptions.detectionOrbits(star.options()))
            .distinct()
            .sorted()
            .collect(Collectors.joining(" or "));
    log.fact(Facts.DETECTION_ORBITS, orbits);
    MeanCompleteness means = mean(cells, done);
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
              means.stars()));
    }
    results.write(SurveyColumns.MAP, averaged);
    RunRecord record = results.record();
    record.options(Map.of(RangeOptions.PERIODS.name(), cells.periods().text()));
    PlanetBox part = box.within(cells).orElse(null);
    if (part != null) {
      record.put("box", "period_lo_days", part.inner());
      record.put("box", "period_hi_days", part.outer());
      record.put("box", "msini_lo_earth", part.minEarth());
      record.put("box", "msini_hi_earth", part.maxEarth());
      log.say(
          "For planets of "
              + part.words()
              + ", "
              + orbits
              + ", the mean completeness is "
              + inBox(cells, means, "")
              + ".");
    }
  }

  /** The mean of some stars' maps, with each star once. */
  private static MeanCompleteness mean(Grid cells, List<Done> stars) {
    Set<Path> twice =
        duplicates(stars).stream()
            .map(twin -> twin.entry().plan().folder())
            .collect(Collectors.toSet());
    var mean = new MeanCompleteness(cells);
    stars.stream()
        .filter(star -> !twice.contains(star.plan().folder()))
        .forEach(star -> mean.add(star.map().getFirst(), star.map().getLast()));
    return mean;
  }

  private static List<Duplicates.Duplicate<Done>> duplicates(List<Done> stars) {
    return Duplicates.among(stars, Done::identities, star -> star.figures().fromData());
  }

  /** Names the doubtful stars, and says how the mean moves without them. */
  private void tellQuality(Grid cells, List<String> doubtful) {
    MeanCompleteness good =
        mean(cells, done.stream().filter(star -> star.figures().good()).toList());
    String without = good.stars() == 0 ? " No mean can be given without them." : "";
    if (good.stars() > 0 && box.within(cells).isPresent()) {
      without =
          " Without them, the mean of the other "
              + good.stars()
              + " is "
              + inBox(cells, good, "_of_good_stars")
              + ".";
    }
    log.say(
        doubtful.isEmpty()
            ? "No star is doubtful."
            : "Doubtful stars: %s of %s (%s). They count in the mean, and the reasons are in survey.csv.%s"
                .formatted(doubtful.size(), done.size(), Words.some(doubtful), without));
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

  private List<String> titles(Predicate<Done> which) {
    return done.stream().filter(which).map(star -> star.plan().title()).toList();
  }
}

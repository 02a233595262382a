package org.ardent.cli.commands.star;

import static org.ardent.core.Words.number;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.columns.LimitColumns;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.Statistics;
import org.ardent.core.Words;
import org.ardent.core.analysis.DataLimits;
import org.ardent.core.analysis.HabitableLimit;
import org.ardent.core.analysis.PeriodInterval;
import org.ardent.core.detection.BinLimits.Status;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.detection.CellLimits.Kind;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.detection.SearchData;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.HabitableZone.Bounds;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.Units;

/** What the summary says of the data-driven limits, as sentences and as data. */
final class DataSummary {
  private DataSummary() {}

  private record Example(double periodDays, double msiniEarth) {}

  static void tell(DataLimits limits, Map<String, String> options, RunLog log) {
    SearchData data = limits.spectrum().data();
    Star star = limits.host().star();
    log.say(
        (star.name().isEmpty() ? "" : star.name() + ": ")
            + data.series().size()
            + (data.isSchedule() ? " planned observations over " : " velocities over ")
            + number(data.series().baselineDays())
            + (data.isSchedule()
                ? (data.noise().isWhite() ? " d, with errors of " : " d, with noise of ")
                : " d, with a residual rms of ")
            + number(data.rms())
            + " m/s.");
    log.fact(Facts.OBSERVATIONS, data.series().size());
    log.fact(Facts.IS_SCHEDULE, data.isSchedule());
    log.fact(Facts.BASELINE_DAYS, data.series().baselineDays());
    log.fact("rms_m_s", data.rms());
    data.noise().processes().stream()
        .reduce((_, rotation) -> rotation)
        .ifPresent(noise -> {
          if (!data.noiseIsFitted()) {
            log.say(
                "The limits allow for "
                    + noise.kernel().key()
                    + (noise.gains().isEmpty() ? " noise of " : " noise, by instrument, of up to ")
                    + number(noise.get(CorrelatedNoise.Term.AMPLITUDE_M_S))
                    + " m/s.");
          }
          log.fact(
              "noise",
              noise.values().entrySet().stream()
                  .collect(
                      Collectors.toMap(
                          term -> term.getKey().key(),
                          Map.Entry::getValue,
                          (a, _) -> a,
                          TreeMap::new)));
        });
    log.fact("limit_kind", Words.of(limits.settings().limit()));
    limits.cellLimits().ifPresent(curve -> upperLimits(limits, curve, options, log));
    detection(limits, options, log);
    limits.cellLimits().ifPresent(curve -> blindSpots(limits, curve, options, log));
    log.fact("extrapolated", data(limits.stretches(Status.EXTRAPOLATED), "bins"));
    log.fact("unconstrained", data(limits.stretches(Status.UNCONSTRAINED), "bins"));
    for (Bounds bounds : Bounds.values()) {
      HabitableLimit.of(star, bounds, limits.curve())
          .ifPresent(zone -> log.fact(Facts.zone(bounds, false), Facts.Zone.of(zone, false)));
    }
  }

  private static void detection(DataLimits limits, Map<String, String> options, RunLog log) {
    List<Example> examples =
        limits
            .cellLimits()
            .map(curve -> examples(curve, PeriodLimits::p95))
            .orElseGet(() ->
                spread(
                    limits.detection().bins().stream()
                        .filter(bin -> bin.status() == Status.OK)
                        .map(bin ->
                            new Example(bin.periodDays(), bin.level(95).msiniEarth().value()))
                        .toList()));
    double typical = limits.typicalAmplitude().orElse(Double.NaN);
    if (!examples.isEmpty()) {
      log.say(
          "The data would show 95% of planets "
              + Assumptions.detectionOrbits(options)
              + above(examples, typical));
    }
    log.fact("example_limits", facts(examples, LimitColumns.msini("95")));
    log.fact("typical_k95_m_s", typical);
  }

  private static void blindSpots(
      DataLimits limits, CellLimits curve, Map<String, String> options, RunLog log) {
    List<PeriodInterval> undetected = without(curve, PeriodLimits::p95);
    if (!undetected.isEmpty()) {
      log.say(Assumptions.undetected(undetected, options));
    }
    log.fact("no_detection_limit", data(undetected, "cells"));
    List<PeriodInterval> blind = limits.blindSpots();
    if (!blind.isEmpty()) {
      log.say(
          "The detection limit is over twice as high as at the periods around it "
              + PeriodInterval.words(blind)
              + ".");
    }
    log.fact("blind_spots", data(blind, "cells"));
  }

  private static void upperLimits(
      DataLimits limits, CellLimits curve, Map<String, String> options, RunLog log) {
    List<Example> examples = examples(curve, PeriodLimits::upper);
    double typical =
        Statistics.median(
            cells(curve, PeriodLimits::upper)
                .mapToDouble(cell -> cell.upper().kMetresPerSec())
                .toArray());
    if (!examples.isEmpty()) {
      log.say(
          "At 95% confidence, the data rule out planets "
              + Assumptions.upperOrbits(options)
              + above(examples, typical));
    }
    List<PeriodInterval> none = without(curve, PeriodLimits::upper);
    if (!none.isEmpty()) {
      log.say(
          "The data set no limit on planets "
              + PeriodInterval.words(none)
              + ", where they allow over 80 Jupiter masses.");
    }
    log.fact("typical_k_upper_m_s", typical);
    log.fact("example_upper_limits", facts(examples, LimitColumns.msini(LimitColumns.UPPER)));
    log.fact("upper_limit_quoted", data(limits.stretchesOf(Kind.UPPER), "cells"));
    log.fact("no_limit", data(limits.stretchesOf(Kind.NONE), "cells"));
  }

  /** In Jupiter masses from about three of those. */
  private static String mass(double msiniEarth) {
    return msiniEarth < 1000
        ? number(msiniEarth) + " Earth masses"
        : number(msiniEarth / Units.JUPITER_MASS_EARTH) + " Jupiter masses";
  }

  private static String above(List<Example> examples, double typicalK) {
    List<String> masses =
        examples.stream()
            .map(example ->
                mass(example.msiniEarth()) + " at " + number(example.periodDays()) + " d")
            .toList();
    return " above " + Words.list(masses) + "; typically, K above " + number(typicalK) + " m/s.";
  }

  private static List<Map<String, Double>> facts(List<Example> examples, String massKey) {
    return examples.stream()
        .map(example -> Map.of(Names.PERIOD, example.periodDays(), massKey, example.msiniEarth()))
        .toList();
  }

  private static List<Example> examples(
      CellLimits curve, Function<PeriodLimits, PeriodLimits.Size> limit) {
    return spread(
        cells(curve, limit)
            .map(cell -> new Example(cell.periodDays(), limit.apply(cell).msiniEarth()))
            .toList());
  }

  /** Those in which a limit is of planetary mass. */
  private static Stream<PeriodLimits> cells(
      CellLimits curve, Function<PeriodLimits, PeriodLimits.Size> limit) {
    return curve.cells().stream()
        .filter(cell -> limit.apply(cell).msiniEarth() <= CellLimits.STAR_EARTH);
  }

  private static List<PeriodInterval> without(
      CellLimits curve, Function<PeriodLimits, PeriodLimits.Size> limit) {
    return PeriodInterval.of(
        curve.cells(),
        cell -> limit.apply(cell).msiniEarth() > CellLimits.STAR_EARTH,
        (_, _) -> true,
        PeriodLimits::loDays,
        PeriodLimits::hiDays);
  }

  /** The first, the middle and the last. */
  private static List<Example> spread(List<Example> all) {
    return all.isEmpty()
        ? all
        : IntStream.of(0, all.size() / 2, all.size() - 1).distinct().mapToObj(all::get).toList();
  }

  private static List<Map<String, Number>> data(List<PeriodInterval> stretches, String counted) {
    return stretches.stream()
        .map(s ->
            Map.<String, Number>of(
                Names.PERIOD_LO, s.loDays(), Names.PERIOD_HI, s.hiDays(), counted, s.count()))
        .toList();
  }
}

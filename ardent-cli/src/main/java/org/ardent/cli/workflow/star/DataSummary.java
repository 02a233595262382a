package org.ardent.cli.workflow.star;

import static org.ardent.core.Words.number;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.workflow.Narration;
import org.ardent.core.Statistics;
import org.ardent.core.Words;
import org.ardent.core.analysis.DataLimits;
import org.ardent.core.analysis.Stretch;
import org.ardent.core.detection.BinLimits.Status;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.detection.SearchData;
import org.ardent.core.detection.Sensitivity;
import org.ardent.core.detection.Sensitivity.Kind;
import org.ardent.core.orbit.Star;
import org.ardent.core.orbit.Units;
import org.ardent.core.rv.CorrelatedNoise;

/** What the summary says of the data-driven limits, as sentences and as data. */
final class DataSummary {
  /** A limit in K this many times that of the periods around it is a blind spot. */
  private static final double BLIND = 2;

  /** So many cells to each side are around it: a factor of two in period. */
  private static final int AROUND = 24;

  private DataSummary() {}

  private record Example(double periodDays, double msiniEarth) {}

  static void tell(DataLimits limits, Map<String, String> options, Narration narration) {
    SearchData data = limits.spectrum().data();
    Star star = limits.host().star();
    narration.say(
        (star.name().isEmpty() ? "" : star.name() + ": ")
            + data.series().size()
            + (data.isSchedule() ? " planned observations over " : " velocities over ")
            + number(data.series().baselineDays())
            + (data.isSchedule()
                ? (data.noise().isWhite() ? " d, with errors of " : " d, with noise of ")
                : " d, with a residual rms of ")
            + number(data.rms())
            + " m/s.");
    narration.fact("observations", data.series().size());
    narration.fact("is_schedule", data.isSchedule());
    narration.fact("baseline_days", data.series().baselineDays());
    narration.fact("rms_m_s", data.rms());
    data.noise().processes().stream()
        .reduce((_, rotation) -> rotation)
        .ifPresent(noise -> {
          if (!data.noiseIsFitted()) {
            narration.say(
                "The limits allow for "
                    + Words.of(noise.kernel())
                    + (noise.gains().isEmpty() ? " noise of " : " noise, by instrument, of up to ")
                    + number(noise.get(CorrelatedNoise.Term.AMPLITUDE_M_S))
                    + " m/s.");
          }
          narration.fact(
              "noise",
              noise.values().entrySet().stream()
                  .collect(
                      Collectors.toMap(
                          term -> term.getKey().key(),
                          Map.Entry::getValue,
                          (a, _) -> a,
                          TreeMap::new)));
        });
    narration.fact("limit_kind", Words.of(limits.settings().limit()));
    limits.sensitivity().ifPresent(curve -> upperLimits(limits, curve, options, narration));
    detection(limits, options, narration);
    limits.sensitivity().ifPresent(curve -> blindSpots(curve, options, narration));
    narration.fact(
        "extrapolated", LimitSummary.data(limits.stretches(Status.EXTRAPOLATED), "bins"));
    narration.fact(
        "unconstrained", LimitSummary.data(limits.stretches(Status.UNCONSTRAINED), "bins"));
    ZoneFacts.tell(limits, narration);
  }

  private static void detection(
      DataLimits limits, Map<String, String> options, Narration narration) {
    List<Example> examples =
        spread(
            limits
                .sensitivity()
                .map(curve ->
                    cells(curve, PeriodLimits::most)
                        .map(cell -> new Example(cell.periodDays(), cell.most().msiniEarth())))
                .orElseGet(() ->
                    limits.detection().bins().stream()
                        .filter(bin -> bin.status() == Status.OK)
                        .map(bin ->
                            new Example(bin.periodDays(), bin.level(95).msiniEarth().value())))
                .toList());
    double typical = limits.typicalAmplitude().orElse(Double.NaN);
    if (!examples.isEmpty()) {
      narration.say(
          "The data would show 95% of planets "
              + Assumptions.detectionOrbits(options)
              + " above "
              + words(examples)
              + "; typically, K above "
              + number(typical)
              + " m/s.");
    }
    narration.fact(
        "example_limits",
        examples.stream()
            .map(example ->
                Map.of("period_days", example.periodDays(), "msini95_earth", example.msiniEarth()))
            .toList());
    narration.fact("typical_k95_m_s", typical);
  }

  private static void blindSpots(
      Sensitivity curve, Map<String, String> options, Narration narration) {
    List<Stretch> undetected = without(curve, PeriodLimits::most);
    if (!undetected.isEmpty()) {
      narration.say(Assumptions.undetected(undetected, options));
    }
    narration.fact("no_detection_limit", LimitSummary.data(undetected, "cells"));
    List<PeriodLimits> cells = cells(curve, PeriodLimits::most).toList();
    List<Stretch> blind =
        Stretch.of(
            IntStream.range(0, cells.size()).boxed().toList(),
            i -> {
              double[] around =
                  cells
                      .subList(Math.max(0, i - AROUND), Math.min(cells.size(), i + AROUND + 1))
                      .stream()
                      .mapToDouble(cell -> cell.most().kMetresPerSec())
                      .sorted()
                      .toArray();
              return cells.get(i).most().kMetresPerSec() > BLIND * around[around.length / 2];
            },
            (i, j) -> cells.get(i).hiDays() == cells.get(j).loDays(),
            i -> cells.get(i).loDays(),
            i -> cells.get(i).hiDays());
    if (!blind.isEmpty()) {
      narration.say(
          "The detection limit is over twice as high as at the periods around it "
              + Stretch.words(blind)
              + ".");
    }
    narration.fact("blind_spots", LimitSummary.data(blind, "cells"));
  }

  private static void upperLimits(
      DataLimits limits, Sensitivity curve, Map<String, String> options, Narration narration) {
    List<Example> examples =
        spread(
            cells(curve, PeriodLimits::upper)
                .map(cell -> new Example(cell.periodDays(), cell.upper().msiniEarth()))
                .toList());
    double typical =
        Statistics.median(
            cells(curve, PeriodLimits::upper)
                .mapToDouble(cell -> cell.upper().kMetresPerSec())
                .toArray());
    if (!examples.isEmpty()) {
      narration.say(
          "At 95% confidence, the data rule out planets "
              + Assumptions.upperOrbits(options)
              + " above "
              + words(examples)
              + "; typically, K above "
              + number(typical)
              + " m/s.");
    }
    List<Stretch> none = without(curve, PeriodLimits::upper);
    if (!none.isEmpty()) {
      narration.say(
          "The data set no limit on planets "
              + Stretch.words(none)
              + ", where they allow over 80 Jupiter masses.");
    }
    narration.fact("typical_k_upper_m_s", typical);
    narration.fact(
        "example_upper_limits",
        examples.stream()
            .map(example ->
                Map.of(
                    "period_days", example.periodDays(), "msini_upper_earth", example.msiniEarth()))
            .toList());
    narration.fact(
        "upper_limit_quoted", LimitSummary.data(limits.stretchesOf(Kind.UPPER), "cells"));
    narration.fact("no_limit", LimitSummary.data(limits.stretchesOf(Kind.NONE), "cells"));
  }

  /** In Jupiter masses from about three of those. */
  private static String mass(double msiniEarth) {
    return msiniEarth < 1000
        ? number(msiniEarth) + " Earth masses"
        : number(msiniEarth / Units.JUPITER_MASS_EARTH) + " Jupiter masses";
  }

  private static String words(List<Example> examples) {
    return Words.list(
        examples.stream()
            .map(example ->
                mass(example.msiniEarth()) + " at " + number(example.periodDays()) + " d")
            .toList());
  }

  /** Those in which a limit is of planetary mass. */
  private static Stream<PeriodLimits> cells(
      Sensitivity curve, Function<PeriodLimits, PeriodLimits.Size> limit) {
    return curve.cells().stream()
        .filter(cell -> limit.apply(cell).msiniEarth() <= Sensitivity.STAR_EARTH);
  }

  private static List<Stretch> without(
      Sensitivity curve, Function<PeriodLimits, PeriodLimits.Size> limit) {
    return Stretch.of(
        curve.cells(),
        cell -> limit.apply(cell).msiniEarth() > Sensitivity.STAR_EARTH,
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
}

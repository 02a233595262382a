package org.ardent.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.detection.BinLimits.Status;
import org.ardent.core.detection.CellLimits;
import org.ardent.core.detection.Detection;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.detection.Recovery;
import org.ardent.core.detection.SingleTrials;
import org.ardent.core.detection.Spectrum;
import org.ardent.core.orbit.PlanetarySystem;
import org.jspecify.annotations.Nullable;

/** The result of the data-driven stage. */
public final class DataLimits {
  /** With fewer injections to a bin, its limits scatter by over 10%. */
  private static final int FEW_INJECTIONS = 30;

  /** A limit in K this many times that of the periods around it is a blind spot. */
  private static final double BLIND = 2;

  /** So many cells to each side are around it: a factor of two in period. */
  private static final int AROUND = 24;

  private final Recovery recovery;
  private final Spectrum spectrum;
  private final Detection detection;

  private final @Nullable CellLimits cellLimits;
  private final PlanetarySystem host;

  DataLimits(
      Recovery recovery,
      Spectrum spectrum,
      Detection detection,
      @Nullable CellLimits cellLimits,
      PlanetarySystem host) {
    this.cellLimits = cellLimits;
    this.host = host;
    this.recovery = recovery;
    this.spectrum = spectrum;
    this.detection = detection;
  }

  /** The injections, and each bin's limits. */
  public Detection detection() {
    return detection;
  }

  /** Further injections, drawn as RVSearch draws them. The backend must still be open. */
  public List<SingleTrials.Outcome> singleTrials(Progress progress) {
    return SingleTrials.run(recovery, host, progress);
  }

  /** The limit curve, unless only the bins were asked for. */
  public Optional<CellLimits> cellLimits() {
    return Optional.ofNullable(cellLimits);
  }

  /** The limits that the dynamical stage starts from. */
  public LimitCurve curve() {
    return cellLimits != null ? cellLimits.curve() : detection.curve();
  }

  /** The periods of the curve's cells whose quoted limit is of a kind. */
  public List<PeriodInterval> stretchesOf(CellLimits.Kind kind) {
    CellLimits cells = cellLimits().orElseThrow();
    return PeriodInterval.of(
        cells.cells(),
        cell -> cells.kind(cell) == kind,
        (_, _) -> true,
        PeriodLimits::loDays,
        PeriodLimits::hiDays);
  }

  /** The periods of the curve whose detection limit stands far above that of their neighbours. */
  public List<PeriodInterval> blindSpots() {
    List<PeriodLimits> cells =
        cellLimits().orElseThrow().cells().stream()
            .filter(cell -> cell.p95().msiniEarth() <= CellLimits.STAR_EARTH)
            .toList();
    double[] limits = cells.stream().mapToDouble(cell -> cell.p95().kMetresPerSec()).toArray();
    return PeriodInterval.of(
        IntStream.range(0, limits.length).boxed().toList(),
        i -> {
          double[] around =
              Arrays.copyOfRange(
                  limits, Math.max(0, i - AROUND), Math.min(limits.length, i + AROUND + 1));
          Arrays.sort(around);
          return limits[i] > BLIND * around[around.length / 2];
        },
        (i, j) -> cells.get(i).hiDays() == cells.get(j).loDays(),
        i -> cells.get(i).loDays(),
        i -> cells.get(i).hiDays());
  }

  /** The residuals that were searched, and their periodogram. */
  public Spectrum spectrum() {
    return spectrum;
  }

  /** The known system by which semi-amplitudes became masses. */
  public PlanetarySystem host() {
    return host;
  }

  public DetectionSettings settings() {
    return recovery.settings();
  }

  /** The search that they come from. */
  public Recovery recovery() {
    return recovery;
  }

  /** The periods of the bins that have a status. */
  public List<PeriodInterval> stretches(Status status) {
    return PeriodInterval.of(
        detection.bins(),
        bin -> bin.status() == status,
        (_, _) -> true,
        bin -> bin.periods().minDays(),
        bin -> bin.periods().maxDays());
  }

  /** The median 95% limit in K, in m/s, over the cells or bins that have one. */
  public OptionalDouble typicalAmplitude() {
    DoubleStream all =
        cellLimits != null
            ? cellLimits.cells().stream()
                .filter(cell -> cell.p95().msiniEarth() <= CellLimits.STAR_EARTH)
                .mapToDouble(cell -> cell.p95().kMetresPerSec())
            : detection.bins().stream().mapToDouble(bin -> bin.level(95).kMetresPerSec().value());
    double[] amplitudes = all.filter(Double::isFinite).sorted().toArray();
    return amplitudes.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(amplitudes[amplitudes.length / 2]);
  }

  List<Caveat> caveats() {
    return cellLimits == null ? ofBins() : List.of();
  }

  private List<Caveat> ofBins() {
    List<Caveat> caveats = new ArrayList<>();
    flag(
            Status.EXTRAPOLATED,
            Caveat.Kind.EXTRAPOLATED,
            "The limits are extrapolated, not measured, ")
        .ifPresent(caveats::add);
    flag(Status.UNCONSTRAINED, Caveat.Kind.UNCONSTRAINED, "The injections give no limit ")
        .ifPresent(caveats::add);
    double perBin = settings().samples() / (double) settings().bins();
    if (perBin < FEW_INJECTIONS) {
      caveats.add(
          new Caveat(
              Caveat.Kind.FEW_INJECTIONS,
              "With under " + FEW_INJECTIONS + " injections to a bin the limits are rough.",
              Map.of("injections_per_bin", perBin)));
    }
    return caveats;
  }

  private Optional<Caveat> flag(Status status, Caveat.Kind kind, String what) {
    List<PeriodInterval> stretches = stretches(status);
    double bins = stretches.stream().mapToInt(PeriodInterval::count).sum();
    return bins == 0
        ? Optional.empty()
        : Optional.of(
            new Caveat(kind, what + PeriodInterval.words(stretches) + ".", Map.of("bins", bins)));
  }
}

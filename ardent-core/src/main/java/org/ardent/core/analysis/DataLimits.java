package org.ardent.core.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ardent.core.Numbers;
import org.ardent.core.detection.BinLimits.Status;
import org.ardent.core.detection.Detection;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.Recovery;
import org.ardent.core.detection.Spectrum;
import org.ardent.core.orbit.PlanetarySystem;

/** The result of the data-driven stage. */
public final class DataLimits {
  /** With fewer injections to a bin, its limits scatter by over 10%. */
  private static final int FEW_INJECTIONS = 30;

  private final Recovery recovery;
  private final Spectrum spectrum;
  private final Detection detection;

  private final PlanetarySystem host;

  DataLimits(Recovery recovery, Spectrum spectrum, Detection detection, PlanetarySystem host) {
    this.host = host;
    this.recovery = recovery;
    this.spectrum = spectrum;
    this.detection = detection;
  }

  /** The injections, and each bin's limits. */
  public Detection detection() {
    return detection;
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

  Recovery recovery() {
    return recovery;
  }

  /** The periods of the bins that have a status. */
  public List<Stretch> stretches(Status status) {
    return Stretch.of(
        detection.bins(),
        bin -> bin.status() == status,
        (_, _) -> true,
        bin -> bin.periods().minDays(),
        bin -> bin.periods().maxDays());
  }

  /** The median 95% limit in K, in m/s, over the bins that have a limit. */
  public OptionalDouble typicalAmplitude() {
    double[] amplitudes =
        detection.bins().stream()
            .filter(bin -> bin.status() != Status.UNCONSTRAINED)
            .mapToDouble(bin -> bin.level(95).kMetresPerSec().value())
            .sorted()
            .toArray();
    return amplitudes.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(amplitudes[amplitudes.length / 2]);
  }

  /** A signal that is left in the residuals, and so takes the place of every weaker one. */
  static Optional<Caveat> significantPeak(Spectrum spectrum, double fap) {
    return spectrum
        .higherBeyond()
        .or(() -> spectrum.peaks(1).stream().findFirst())
        .filter(peak -> peak.fap() < fap)
        .map(peak ->
            new Caveat(
                Caveat.Kind.SIGNIFICANT_PEAK,
                "THE RESIDUALS STILL HOLD A SIGNIFICANT PEAK, at "
                    + Numbers.rounded(peak.periodDays(), 4)
                    + " d (false-alarm probability "
                    + peak.fapText()
                    + "), so the limits mean little.",
                Map.of("period_days", peak.periodDays(), "fap", peak.fap())));
  }

  List<Caveat> caveats() {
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
    List<Stretch> stretches = stretches(status);
    double bins = stretches.stream().mapToInt(Stretch::count).sum();
    return bins == 0
        ? Optional.empty()
        : Optional.of(
            new Caveat(kind, what + Stretch.words(stretches) + ".", Map.of("bins", bins)));
  }
}

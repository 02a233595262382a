package org.ardent.cli.report;

import com.google.gson.annotations.SerializedName;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ardent.cli.results.Recorded;
import org.ardent.core.orbit.HabitableZone;
import org.ardent.core.periodogram.PeriodRange;
import org.jspecify.annotations.Nullable;

/**
 * Those of the facts in {@code run.json} that sentences and figures need. An absent number is 0.
 *
 * @param stableShares the sentence on what the stable shares of its map hold for
 * @param integratedYears how long the longest test of its limits was followed
 * @param mapIntegratedYears how long the longest test of its map was followed
 */
public record Facts(
    int observations,
    double baselineDays,
    boolean planetsFromSearch,
    boolean takenForResiduals,
    boolean isSchedule,
    @Nullable List<Signal> signals,
    @Nullable String givenLimitKind,
    @Nullable String detectionOrbits,
    @Nullable String stableShares,
    double integratedYears,
    double mapIntegratedYears,
    @SerializedName("mean_completeness_data") @Nullable Double meanFromData,
    @SerializedName("mean_completeness_with_stability") double meanWithStability,
    @Nullable Map<String, Checksums> starChecksums,
    @Nullable List<Periods> excluded,
    @SerializedName("habitable_zone") @Nullable Zone zone,
    @SerializedName("optimistic_habitable_zone") @Nullable Zone optimisticZone,
    @SerializedName("habitable_zone_with_stability") @Nullable Zone stableZone,
    @SerializedName("optimistic_habitable_zone_with_stability")
        @Nullable Zone stableOptimisticZone) {
  static final Facts NONE = Recorded.GSON.fromJson("{}", Facts.class);

  /** A periodic signal that is not taken for a planet. */
  public record Signal(double periodDays, @SerializedName("k_m_s") double kMetresPerSec) {}

  /** Those of a survey's star: of its {@code completeness.csv}, and of its velocities, if any. */
  public record Checksums(@Nullable String map, @Nullable String velocities) {}

  /** A stretch of periods. */
  public record Periods(
      @SerializedName("period_lo_days") double loDays,
      @SerializedName("period_hi_days") double hiDays) {}

  /** The limits in a habitable zone. One that is infinite, or was not measured, is null. */
  public record Zone(
      @SerializedName("period_lo_days") double loDays,
      @SerializedName("period_hi_days") double hiDays,
      double searchedShare,
      @Nullable Double stableShare,
      @Nullable List<Periods> stable,
      @SerializedName("median_limit_earth") @Nullable Double medianEarth,
      @SerializedName("limit_earth") @Nullable Double worstEarth) {
    public boolean isWhole() {
      return searchedShare == 1;
    }

    /** The parts in which an Earth is not known to be unstable. */
    List<PeriodRange> open() {
      return (stable == null ? List.of(new Periods(loDays, hiDays)) : stable)
          .stream().map(part -> new PeriodRange(part.loDays, part.hiDays)).toList();
    }
  }

  /** A zone's limits, with stability if that was tested there. */
  public Optional<Zone> zone(HabitableZone.Bounds bounds) {
    boolean optimistic = bounds == HabitableZone.Bounds.OPTIMISTIC;
    return Optional.ofNullable(optimistic ? stableOptimisticZone : stableZone)
        .or(() -> Optional.ofNullable(optimistic ? optimisticZone : zone));
  }
}

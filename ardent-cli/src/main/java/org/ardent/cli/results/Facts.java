package org.ardent.cli.results;

import com.google.gson.annotations.SerializedName;
import java.util.List;
import java.util.Map;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.analysis.HabitableLimit;
import org.ardent.core.analysis.PeriodInterval;
import org.ardent.core.orbit.HabitableZone.Bounds;
import org.ardent.core.periodogram.PeriodRange;
import org.jspecify.annotations.Nullable;

/** Those of the {@code facts} in {@code run.json} that are read back. */
public final class Facts {
  public static final Key<Integer> OBSERVATIONS =
      Key.of("observations", Integer.class).orElse(0).asFact();
  public static final Key<Double> BASELINE_DAYS = number("baseline_days");
  public static final Key<Boolean> PLANETS_FROM_SEARCH = flag("planets_from_search");
  public static final Key<Boolean> TAKEN_FOR_RESIDUALS = flag("taken_for_residuals");
  public static final Key<Boolean> IS_SCHEDULE = flag("is_schedule");
  public static final Key<List<Signal>> SIGNALS = Key.list("signals", Signal.class).asFact();
  public static final Key<String> GIVEN_LIMIT_KIND =
      Key.of("given_limit_kind", String.class).asFact();
  public static final Key<String> DETECTION_ORBITS =
      Key.of("detection_orbits", String.class).asFact();
  public static final Key<List<Periods>> EXCLUDED = Key.list("excluded", Periods.class).asFact();

  /** The sentence on what the stable shares of a map hold for. */
  public static final Key<String> STABLE_SHARES = Key.of("stable_shares", String.class).asFact();

  /** How long the longest test of the limits was followed, and that of the map. */
  public static final Key<Double> INTEGRATED_YEARS = number("integrated_years"),
      MAP_INTEGRATED_YEARS = number("map_integrated_years");

  public static final Key<Double> MEAN_FROM_DATA = number("mean_completeness_data"),
      MEAN_WITH_STABILITY = number("mean_completeness_with_stability");
  public static final Key<Map<String, Checksums>> STAR_CHECKSUMS =
      Key.map("star_checksums", Checksums.class).asFact();

  /** A periodic signal that is not taken for a planet. */
  public record Signal(double periodDays, @SerializedName("k_m_s") double kMetresPerSec) {}

  /** Those of a survey's star: of its {@code completeness.csv}, and of its velocities, if any. */
  public record Checksums(@Nullable String map, @Nullable String velocities) {}

  /** A stretch of periods, and how many of them were tested, if that is told. */
  public record Periods(
      @SerializedName(Names.PERIOD_LO) double loDays,
      @SerializedName(Names.PERIOD_HI) double hiDays,
      @Nullable Integer periodsTested)
      implements Recorded.Sparse {
    public static List<Periods> tested(List<PeriodInterval> stretches) {
      return stretches.stream().map(s -> new Periods(s.loDays(), s.hiDays(), s.count())).toList();
    }
  }

  /** The limits in a habitable zone. One that is infinite, or was not measured, is read as null. */
  public record Zone(
      @SerializedName(Names.PERIOD_LO) double loDays,
      @SerializedName(Names.PERIOD_HI) double hiDays,
      @Nullable Double searchedLoDays,
      @Nullable Double searchedHiDays,
      double searchedShare,
      @Nullable Double stableShare,
      @Nullable List<Periods> stable,
      @SerializedName("median_limit_earth") @Nullable Double medianEarth,
      @SerializedName("limit_earth") @Nullable Double worstEarth)
      implements Recorded.Sparse {
    public static Zone of(HabitableLimit limit, boolean withStability) {
      List<Periods> stable =
          limit.stable().stream()
              .map(part -> new Periods(part.minDays(), part.maxDays(), null))
              .toList();
      return new Zone(
          limit.zone().minDays(),
          limit.zone().maxDays(),
          limit.searched().map(PeriodRange::minDays).orElse(null),
          limit.searched().map(PeriodRange::maxDays).orElse(null),
          limit.searchedShare(),
          withStability ? limit.stableShare() : null,
          withStability ? stable : null,
          limit.medianEarth(),
          limit.msiniEarth());
    }

    @Override
    public boolean omits(String key) {
      return stable == null && key.startsWith("stable");
    }

    public boolean isWhole() {
      return searchedShare == 1;
    }

    /** The parts in which an Earth is not known to be unstable. */
    public List<PeriodRange> open() {
      return stable == null
          ? List.of(new PeriodRange(loDays, hiDays))
          : stable.stream().map(part -> new PeriodRange(part.loDays, part.hiDays)).toList();
    }
  }

  private Facts() {}

  /** The key of a habitable zone's limits. */
  public static Key<Zone> zone(Bounds bounds, boolean withStability) {
    String name = (bounds == Bounds.OPTIMISTIC ? "optimistic_" : "") + "habitable_zone";
    return Key.of(withStability ? name + "_with_stability" : name, Zone.class).asFact();
  }

  private static Key<Double> number(String name) {
    return Key.of(name, Double.class).orElse(0.0).asFact();
  }

  private static Key<Boolean> flag(String name) {
    return Key.of(name, Boolean.class).orElse(false).asFact();
  }
}

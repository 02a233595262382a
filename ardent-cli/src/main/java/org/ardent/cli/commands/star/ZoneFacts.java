package org.ardent.cli.commands.star;

import java.util.HashMap;
import java.util.Map;
import org.ardent.cli.commands.RunLog;
import org.ardent.core.analysis.DataLimits;
import org.ardent.core.analysis.HabitableLimit;
import org.ardent.core.analysis.StabilityLimits;
import org.ardent.core.orbit.HabitableZone.Bounds;
import org.ardent.core.periodogram.PeriodRange;

/** The limits in the habitable zones, as data. */
final class ZoneFacts {
  private ZoneFacts() {}

  static void tell(DataLimits limits, RunLog log) {
    for (Bounds bounds : Bounds.values()) {
      HabitableLimit.of(limits.host().star(), bounds, limits.curve())
          .ifPresent(zone -> log.fact(name(bounds), data(zone)));
    }
  }

  static void tell(StabilityLimits limits, RunLog log) {
    for (Bounds bounds : Bounds.values()) {
      HabitableLimit.of(limits, bounds)
          .filter(zone -> zone.searched().isPresent())
          .ifPresent(zone -> {
            Map<String, Object> data = data(zone);
            data.put("stable_share", zone.stableShare());
            data.put(
                "stable",
                zone.stable().stream()
                    .map(part ->
                        Map.of("period_lo_days", part.minDays(), "period_hi_days", part.maxDays()))
                    .toList());
            log.fact(name(bounds) + "_with_stability", data);
          });
    }
  }

  private static String name(Bounds bounds) {
    return (bounds == Bounds.OPTIMISTIC ? "optimistic_" : "") + "habitable_zone";
  }

  private static Map<String, Object> data(HabitableLimit zone) {
    return new HashMap<>(
        Map.of(
            "period_lo_days", zone.zone().minDays(),
            "period_hi_days", zone.zone().maxDays(),
            "searched_lo_days", zone.searched().map(PeriodRange::minDays).orElse(Double.NaN),
            "searched_hi_days", zone.searched().map(PeriodRange::maxDays).orElse(Double.NaN),
            "searched_share", zone.searchedShare(),
            "limit_earth", zone.msiniEarth(),
            "median_limit_earth", zone.medianEarth()));
  }
}

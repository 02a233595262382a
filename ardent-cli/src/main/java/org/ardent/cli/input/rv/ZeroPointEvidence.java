package org.ardent.cli.input.rv;

import static org.ardent.cli.input.rv.Magnitudes.median;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ardent.core.rv.Observation;

/**
 * Whether groups of velocities differ in zero point, with the star's planets still in them. A
 * change of velocity from one group to the next is compared with the changes within groups over as
 * long a time, which hold all that the star does.
 */
final class ZeroPointEvidence {
  private static final double SIGMAS = 5;

  /** So many changes within groups give the scale at one lag. */
  private static final int NEIGHBOURS = 25, LEAST_NEIGHBOURS = 4;

  /** A normal deviate's median size, and how much more a median scatters than a mean. */
  private static final double MEDIAN_SIZE = 0.6745, MEDIAN_SCATTER = 1.25;

  private record Change(double lagDays, double metresPerSec) {}

  private final List<List<Observation>> groups;

  /** Sorted by lag. */
  private final List<Change> within = new ArrayList<>();

  private final double[] lags;
  private final double leastScale;

  /** Of velocities sorted by time, whose instruments are the groups. */
  ZeroPointEvidence(List<Observation> velocities) {
    Map<String, List<Observation>> byLabel =
        velocities.stream().collect(Collectors.groupingBy(Observation::instrument));
    groups = byLabel.keySet().stream().sorted().map(byLabel::get).toList();
    for (List<Observation> group : groups) {
      for (int step = 1; step < group.size(); step *= 2) {
        for (int i = step; i < group.size(); i++) {
          within.add(change(group.get(i - step), group.get(i)));
        }
      }
    }
    within.sort(Comparator.comparingDouble(Change::lagDays));
    lags = within.stream().mapToDouble(Change::lagDays).toArray();
    leastScale = Math.sqrt(2) * median(velocities, Observation::errorMetresPerSec);
  }

  /** The largest significant difference between two groups' zero points, or 0 if there is none. */
  double largestOffset() {
    double largest = 0;
    for (int a = 0; a < groups.size() && within.size() >= LEAST_NEIGHBOURS; a++) {
      for (int b = 0; b < a; b++) {
        largest = Math.max(largest, offset(groups.get(a), groups.get(b)));
      }
    }
    return largest;
  }

  /** Whether each group has a stretch of time almost to itself. */
  boolean differInDates() {
    List<Observation> all = merged(groups);
    int handovers = 0;
    for (int i = 1; i < all.size(); i++) {
      handovers += all.get(i).instrument().equals(all.get(i - 1).instrument()) ? 0 : 1;
    }
    // One velocity in fifty may stray into another group's time, and makes two handovers.
    long strays = Math.round(all.size() / 50.0);
    return groups.stream().filter(group -> group.size() > 2).count() > 1
        && handovers <= groups.size() - 1 + 2 * strays;
  }

  private double offset(List<Observation> one, List<Observation> other) {
    if (one.size() < 2 || other.size() < 2) {
      return 0;
    }
    List<Observation> both = merged(List.of(one, other));
    String first = one.getFirst().instrument();
    List<Change> across = new ArrayList<>();
    for (int i = 1; i < both.size(); i++) {
      if (!both.get(i).instrument().equals(both.get(i - 1).instrument())) {
        Change change = change(both.get(i - 1), both.get(i));
        double sign = both.get(i).instrument().equals(first) ? 1 : -1;
        across.add(new Change(change.lagDays, sign * change.metresPerSec));
        i++; // no velocity counts twice
      }
    }
    double offset = median(across, Change::metresPerSec);
    double sigmas =
        Math.abs(median(across, change -> change.metresPerSec / scale(change.lagDays)))
            * Math.sqrt(across.size())
            / (across.size() > 2 ? MEDIAN_SCATTER : 1);
    // An outlier where one group ends does not move the rest of it.
    double overall =
        median(one, Observation::rvMetresPerSec) - median(other, Observation::rvMetresPerSec);
    return sigmas > SIGMAS && (across.size() > 4 || overall / offset > 0.5) ? Math.abs(offset) : 0;
  }

  /** The standard deviation of a change within a group over about this time. */
  private double scale(double lagDays) {
    int place = Arrays.binarySearch(lags, lagDays);
    int count = Math.min(NEIGHBOURS, lags.length);
    // Longer lags are preferred, since they can only overstate it.
    int from = Math.clamp((place < 0 ? -place - 1 : place) - count / 4, 0, lags.length - count);
    return Math.max(
        leastScale,
        median(within.subList(from, from + count), c -> Math.abs(c.metresPerSec)) / MEDIAN_SIZE);
  }

  private static Change change(Observation from, Observation to) {
    return new Change(to.timeDays() - from.timeDays(), to.rvMetresPerSec() - from.rvMetresPerSec());
  }

  private static List<Observation> merged(List<List<Observation>> groups) {
    return groups.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(Observation::timeDays))
        .toList();
  }
}

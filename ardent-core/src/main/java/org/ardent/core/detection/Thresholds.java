package org.ardent.core.detection;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.ardent.core.Progress;
import org.ardent.core.Seeds;
import org.ardent.core.orbit.OrbitPrior.Shape;
import org.ardent.core.periodogram.Contenders;
import org.ardent.core.periodogram.Family;

/**
 * Finds the semi-amplitude above which a planet is recovered. One peak search serves every
 * amplitude, so the threshold follows from it by bisection.
 */
final class Thresholds {
  private static final int DOUBLINGS = 12, HALVINGS = 10;

  /**
   * The way down to the last failure takes steps of this factor, and ends at this share of a
   * significant amplitude.
   */
  private static final double DESCENT = 0.85, FLOOR = 0.01;

  /**
   * An added planet can tip an ambiguous fit another way, and then needs more amplitude. That share
   * more is at most this, and goes as the fourth power of an even draw. It was set by refitting
   * made-up active stars.
   */
  private static final double MOST_SETBACK = 0.6;

  private final Recovery recovery;
  private final double setback;

  /**
   * A planet at evenly spaced phases.
   *
   * @param firstPhase as a share of the spacing
   * @param draw tells apart the noise that probes of one period get from a schedule
   */
  record Probe(double periodDays, Shape shape, int phases, double firstPhase, int draw) {
    double phaseRad(int index) {
      return Math.TAU * (index + firstPhase) / phases;
    }
  }

  Thresholds(Recovery recovery) {
    this.recovery = recovery;
    var _ = recovery.data().requireScatter();
    setback = recovery.data().isAmbiguous() ? MOST_SETBACK : 0;
  }

  /** The thresholds of some groups of probes, which are all searched together. */
  List<List<double[]>> byGroup(List<List<Probe>> groups, Progress progress) {
    Iterator<double[]> next =
        of(groups.stream().flatMap(List::stream).toList(), progress).iterator();
    return groups.stream()
        .map(group -> Stream.generate(next::next).limit(group.size()).toList())
        .toList();
  }

  /** Each probe's thresholds in m/s, by phase. */
  List<double[]> of(List<Probe> probes, Progress progress) {
    List<Part> parts =
        Part.of(probes.size(), i -> probes.get(i).phases(), i -> probes.get(i).shape().ecc() == 0);
    List<double[]> found = probes.stream().map(probe -> new double[probe.phases()]).toList();
    recovery
        .batches()
        .search(
            parts.size(),
            i -> family(probes.get(parts.get(i).planet()), parts.get(i)),
            (i, family, signals) -> {
              Part part = parts.get(i);
              solve(
                  probes.get(part.planet()),
                  part.from(),
                  family,
                  signals,
                  found.get(part.planet()));
            },
            progress);
    return found;
  }

  private Family family(Probe probe, Part part) {
    SearchData data = recovery.data();
    double[] noise = null;
    if (data.isSchedule()) {
      long period = Double.doubleToLongBits(probe.periodDays());
      long seed = recovery.settings().seed();
      noise =
          data.gls()
              .reduce(
                  data.drawNoise(
                      Seeds.stream(seed, Seeds.Use.CURVE, period, probe.draw(), part.from() / 2)));
    }
    double[] phasesRad = part.phases().mapToDouble(probe::phaseRad).toArray();
    return recovery.family(probe.periodDays(), probe.shape(), phasesRad, noise);
  }

  private void solve(
      Probe probe, int from, Family family, List<Contenders> signals, double[] thresholds) {
    double period = probe.periodDays();
    double level = recovery.level(period);
    for (int phase = from; phase < from + signals.size(); phase++) {
      double measured =
          recovery.leastAmplitude(period, probe.shape(), probe.phaseRad(phase), family::noise);
      double draw = (probe.draw() * probe.phases() + phase) * Math.sqrt(2) % 1;
      thresholds[phase] =
          Math.max(threshold(signals.get(phase - from), period, level), measured)
              * (1 + setback * (draw * draw) * (draw * draw));
    }
  }

  /** An alias can overtake a planet that was already found, so this comes down from far above. */
  private double threshold(Contenders signal, double periodDays, double level) {
    double scale = signal.scale();
    double high = Math.scalb(scale, DOUBLINGS);
    if (!Double.isFinite(high) || !recovery.isFound(signal, high, periodDays, level)) {
      return Double.POSITIVE_INFINITY;
    }
    while (high > scale && recovery.isFound(signal, high / 2, periodDays, level)) {
      high /= 2;
    }
    while (recovery.isFound(signal, DESCENT * high, periodDays, level)) {
      high *= DESCENT;
      if (high <= FLOOR * scale) {
        return Double.POSITIVE_INFINITY; // what is found there is a peak of the velocities' own
      }
    }
    double low = DESCENT * high;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (recovery.isFound(signal, middle, periodDays, level)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}

package org.ardent.core.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ardent.core.Progress;
import org.ardent.core.Seeds;
import org.ardent.core.Workers;
import org.ardent.core.orbit.OrbitPrior.Shape;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.PeakSearch.Mix;
import org.jspecify.annotations.Nullable;

/**
 * Finds the semi-amplitude above which a planet is recovered, for many periods and phases in one
 * pass over the frequencies.
 */
final class Thresholds {
  /**
   * Each pass holds about so many numbers of the solvers' vectors, and so many of their competing
   * peaks.
   */
  private static final double MOST_VALUES = 1 << 23, MOST_COMPETITORS = 1e6;

  private static final int LEAST_SOLVERS = 256;

  /**
   * An added planet can tip an ambiguous fit another way, and then needs more amplitude. That share
   * more is at most this, and goes as the fourth power of an even draw. It was set by refitting
   * made-up active stars.
   */
  private static final double MOST_SETBACK = 0.6;

  private final Recovery recovery;
  private final Gls gls;
  private final double @Nullable [] noise;
  private final List<double[]> highestPeak;

  /**
   * A planet at evenly spaced phases.
   *
   * @param phases an even number
   * @param firstPhase as a share of the spacing
   * @param draw tells apart the noise that probes of one period get from a schedule
   */
  record Probe(double periodDays, Shape shape, int phases, double firstPhase, int draw) {
    double phaseRad(int index) {
      return Math.TAU * (index + firstPhase) / phases;
    }

    /**
     * A cosine and a sine serve every phase of a circular orbit. Other orbits go two phases at a
     * time.
     */
    int solvers() {
      return shape.ecc() == 0 ? 1 : phases / 2;
    }
  }

  /** The phases of a probe that one solver holds. */
  private record Part(Probe probe, int index) {}

  Thresholds(Recovery recovery, Spectrum spectrum) {
    this.recovery = recovery;
    SearchData data = recovery.data();
    var _ = data.requireScatter();
    gls = data.gls();
    noise = data.isSchedule() ? null : gls.reduce(data.series().velocities());
    double[] powers = spectrum.powers();
    highestPeak =
        IntStream.range(0, powers.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> powers[i]))
            .map(this::pairAt)
            .orElse(List.of());
  }

  private List<double[]> pairAt(int index) {
    List<double[]> pair = List.of(new double[gls.size()], new double[gls.size()]);
    recovery.basis().from(index).next(pair.getFirst(), pair.getLast());
    return pair;
  }

  /** Each probe's thresholds in m/s, by phase. */
  List<double[]> of(List<Probe> probes, Progress progress) {
    List<Part> all = new ArrayList<>();
    probes.forEach(
        probe -> IntStream.range(0, probe.solvers()).forEach(i -> all.add(new Part(probe, i))));
    // The fewer the velocities, the more frequencies come near to winning.
    double timely = MOST_COMPETITORS * gls.degreesOfFreedom() / recovery.basis().frequencies();
    int batch =
        (int) Math.max(1, Math.min(MOST_VALUES / gls.size(), Math.max(LEAST_SOLVERS, timely)));
    double[][] found = new double[all.size()][];
    try (var workers = new Workers(recovery.threads())) {
      for (int start = 0; start < all.size(); start += batch) {
        int from = start;
        var solvers = new ThresholdSolver[Math.min(batch, all.size() - from)];
        workers.forEach(
            solvers.length,
            i -> solvers[i] = solver(all.get(from + i).probe(), all.get(from + i).index()));
        new PeakProjection(recovery.basis(), List.of(solvers), noise)
            .run(workers, progress.part(from, solvers.length, all.size() - from - solvers.length));
        workers.forEach(
            solvers.length, i -> found[from + i] = thresholds(all.get(from + i), solvers[i]));
      }
    }
    List<double[]> byProbe = new ArrayList<>();
    int next = 0;
    for (Probe probe : probes) {
      byProbe.add(
          Arrays.stream(found, next, next + probe.solvers())
              .flatMapToDouble(Arrays::stream)
              .toArray());
      next += probe.solvers();
    }
    return byProbe;
  }

  private double[] thresholds(Part part, ThresholdSolver solver) {
    Probe probe = part.probe();
    double[] found = solver.thresholds();
    for (int i = 0; i < found.length; i++) {
      double phase = probe.phaseRad(part.index() * found.length + i);
      found[i] =
          Math.max(
              found[i],
              recovery.leastAmplitude(
                  probe.periodDays(), probe.shape(), phase, () -> solver.noise));
      double draw =
          (probe.draw() * probe.phases() + part.index() * found.length + i) * Math.sqrt(2) % 1;
      found[i] *= recovery.data().isAmbiguous() ? 1 + MOST_SETBACK * Math.pow(draw * draw, 2) : 1;
    }
    return found;
  }

  private ThresholdSolver solver(Probe probe, int part) {
    double[] one = new double[gls.size()];
    double[] other = new double[gls.size()];
    List<Mix> mixes = List.of(new Mix(1, 0), new Mix(0, 1));
    if (probe.shape().ecc() == 0) {
      gls.wave(1 / probe.periodDays(), one, other);
      mixes =
          IntStream.range(0, probe.phases())
              .mapToObj(i ->
                  new Mix(StrictMath.cos(probe.phaseRad(i)), -StrictMath.sin(probe.phaseRad(i))))
              .toList();
    } else {
      var planet = new Injection(probe.periodDays(), 1, Double.NaN, probe.shape());
      Arrays.setAll(one, i -> planet.velocity(gls.timeDays(i), probe.phaseRad(2 * part)));
      Arrays.setAll(other, i -> planet.velocity(gls.timeDays(i), probe.phaseRad(2 * part + 1)));
    }
    double[] own =
        noise != null
            ? noise
            : gls.reduce(
                recovery
                    .data()
                    .drawNoise(
                        Seeds.stream(
                            recovery.settings().seed(),
                            Seeds.Use.CURVE,
                            Double.doubleToLongBits(probe.periodDays()),
                            probe.draw(),
                            part)));
    return new ThresholdSolver(recovery, probe.periodDays(), one, other, mixes, own, highestPeak);
  }
}

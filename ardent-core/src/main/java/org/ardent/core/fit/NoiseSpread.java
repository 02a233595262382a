package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ardent.core.Rows;
import org.ardent.core.fit.NoiseSpace.Axis;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.periodogram.LinearModel;
import org.ardent.core.periodogram.NoiseEnsemble;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.jspecify.annotations.Nullable;

/** How far the velocities let fitted noise stray from its maximum: its errors, and its ensemble. */
final class NoiseSpread {
  /**
   * An ensemble reaches this far in -2 ln(likelihood). Noise that is still less likely cannot
   * explain away a peak at any usual false-alarm probability.
   */
  private static final double REACH = 32;

  /** A lattice's spacing, in standard deviations. Its sum is then within 4% of the integral. */
  private static final double SPACING = 2.2;

  private static final int MOST_NODES = 250;

  private final NoiseFit fit;
  private final LinearModel data;
  private final NoiseSpace space;

  NoiseSpread(NoiseFit fit, LinearModel data) {
    this.fit = fit;
    this.data = data;
    space = fit.space(data);
  }

  /** The lattices alone, which is all that a search for signals needs. */
  NoiseEnsemble lattices() {
    return new NoiseEnsemble(
        fit.noise(), space.planes().stream().map(this::lattice).toList(), fit.noise());
  }

  /**
   * A planet obscures a rotation that is only just significant, and must then be found without it.
   */
  NoiseModel fallback() {
    CorrelatedNoise rotation = fit.noise().rotation();
    if (rotation == null
        || fit.noise().slow() == null
        || !rotation.kernel().equals(RotationSearch.KERNEL)
        || rotation.fixed().contains(Term.ROTATION_DAYS)) {
      return fit.noise();
    }
    NoiseFit without = RotationSearch.without(fit, data);
    return without.deviance(data) - fit.deviance(data) < REACH ? without.noise() : fit.noise();
  }

  private double scaledDeviance(NoiseModel noise) {
    return fit.scaledDeviance(data, noise);
  }

  /** The step, at most 1, over which the deviance rises as over so many standard deviations. */
  private double step(Axis axis, double sigmas, ToDoubleFunction<NoiseModel> deviance) {
    double at = axis.of(fit.noise());
    double least = deviance.applyAsDouble(fit.noise());
    for (double step = 1; ; ) {
      double rise =
          (deviance.applyAsDouble(axis.moved(fit.noise(), at - step))
                      + deviance.applyAsDouble(axis.moved(fit.noise(), at + step)))
                  / 2
              - least;
      if (rise < 1.2 * sigmas * sigmas || step < 1e-5) {
        return step;
      }
      step *= Math.max(0.2, sigmas / Math.sqrt(rise));
    }
  }

  private List<NoiseModel> lattice(List<Axis> plane) {
    double[] steps =
        plane.stream().mapToDouble(axis -> step(axis, SPACING, this::scaledDeviance)).toArray();
    while (true) {
      List<NoiseModel> nodes = flood(plane, steps);
      if (nodes.size() <= MOST_NODES) {
        return nodes;
      }
      Rows.scale(steps, 1.4);
    }
  }

  /** The nodes within reach that join up with the maximum. They divide the axes' ranges evenly. */
  private List<NoiseModel> flood(List<Axis> plane, double[] steps) {
    int[] counts = {1, 1};
    int[] start = {0, 0};
    double[] widths = new double[plane.size()];
    for (int k = 0; k < widths.length; k++) {
      Axis axis = plane.get(k);
      counts[k] = (int) Math.ceil((axis.high() - axis.low()) / steps[k]);
      widths[k] = (axis.high() - axis.low()) / counts[k];
      start[k] = Math.min(counts[k] - 1, (int) ((axis.of(fit.noise()) - axis.low()) / widths[k]));
    }
    double limit = scaledDeviance(fit.noise()) + REACH;
    var cursor = new NoiseSpace.Cursor(fit.noise(), plane);
    List<NoiseModel> nodes = new ArrayList<>();
    List<List<Integer>> waiting = new ArrayList<>(List.of(List.of(start[0], start[1])));
    Set<List<Integer>> seen = new HashSet<>(waiting);
    for (int next = 0; next < waiting.size() && nodes.size() <= MOST_NODES; next++) {
      List<Integer> place = waiting.get(next);
      double[] point = new double[widths.length];
      Arrays.setAll(point, k -> plane.get(k).low() + (place.get(k) + 0.5) * widths[k]);
      NoiseModel noise = cursor.at(point);
      if (scaledDeviance(noise) < limit) {
        nodes.add(noise);
        for (int i = Math.max(0, place.getFirst() - 1);
            i <= Math.min(counts[0] - 1, place.getFirst() + 1);
            i++) {
          for (int j = Math.max(0, place.getLast() - 1);
              j <= Math.min(counts[1] - 1, place.getLast() + 1);
              j++) {
            if (seen.add(List.of(i, j))) {
              waiting.add(List.of(i, j));
            }
          }
        }
      }
    }
    return nodes.isEmpty() ? List.of(fit.noise()) : nodes;
  }

  /** The parameters, with errors from the likelihood's curvature. One at a bound has none. */
  FittedNoise estimates(NoiseEnsemble ensemble) {
    NoiseModel noise = fit.noise();
    Map<Axis, Double> errors = errors();
    BiFunction<@Nullable Axis, Double, Estimate> estimate =
        (axis, value) ->
            new Estimate(
                value, axis == null ? 0 : errors.getOrDefault(axis, Double.POSITIVE_INFINITY));
    Map<String, Estimate> jitters = new LinkedHashMap<>();
    Map<String, Estimate> gains = new LinkedHashMap<>();
    for (String name : data.cadence().instruments()) {
      jitters.put(name, estimate.apply(space.jitters.get(name), noise.jitter(name)));
      Axis gain = space.gains.get(name);
      if (gain != null) {
        gains.put(name, estimate.apply(gain, gain.value().applyAsDouble(gain.of(noise))));
      }
    }
    return new FittedNoise(
        noise,
        ensemble,
        jitters,
        space.nightShare == null ? null : estimate.apply(space.nightShare, noise.nightShare()),
        terms(noise.slow(), space.slow, estimate),
        terms(noise.rotation(), space.rotation, estimate),
        gains);
  }

  private static Map<Term, Estimate> terms(
      @Nullable CorrelatedNoise process,
      Map<Term, Axis> axes,
      BiFunction<@Nullable Axis, Double, Estimate> estimate) {
    Map<Term, Estimate> all = new LinkedHashMap<>();
    if (process != null) {
      process
          .values()
          .forEach((term, value) -> all.put(term, estimate.apply(axes.get(term), value)));
    }
    return all;
  }

  private Map<Axis, Double> errors() {
    NoiseModel noise = fit.noise();
    ToDoubleFunction<NoiseModel> deviance = any -> fit.deviance(data, any);
    List<Axis> axes =
        space.axes.stream()
            .filter(axis ->
                axis.mirrored()
                    || Math.min(axis.of(noise) - axis.low(), axis.high() - axis.of(noise)) > 0.01)
            .toList();
    int size = axes.size();
    if (size == 0) {
      return Map.of();
    }
    // Each step follows its own parameter's precision: a rotation period may be known to 0.1%. A
    // whole sigma also steps over the ripples of an approximated kernel.
    double[] steps =
        axes.stream().mapToDouble(axis -> Math.min(step(axis, 1, deviance), 0.25)).toArray();
    double least = deviance.applyAsDouble(noise);
    double[][] fisher = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = i; j >= 0; j--) {
        double rise = -2 * least;
        for (int side : new int[] {-1, 1}) {
          NoiseModel moved = noise;
          for (int k : IntStream.of(i, j).distinct().toArray()) {
            moved = axes.get(k).moved(moved, axes.get(k).of(noise) + side * steps[k]);
          }
          rise += deviance.applyAsDouble(moved);
        }
        fisher[i][j] = i == j ? rise / 2 : (rise / 2 - fisher[i][i] - fisher[j][j]) / 2;
        fisher[j][i] = fisher[i][j];
      }
    }
    var eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(fisher, false));
    Map<Axis, Double> errors = new HashMap<>();
    for (int i = 0; i < size; i++) {
      double variance = 0;
      for (int k = 0; k < size; k++) {
        // No direction is flatter than the ranges of the parameters make it.
        variance +=
            Math.pow(eigen.getEigenvector(k).getEntry(i), 2)
                / Math.max(eigen.getEigenvalue(k), 1e-3);
      }
      errors.put(axes.get(i), spread(axes.get(i), steps[i] * Math.sqrt(variance)));
    }
    return errors;
  }

  /** A parameter's error, from its coordinate's. */
  private double spread(Axis axis, double error) {
    double at = axis.of(fit.noise());
    DoubleUnaryOperator value = axis.value();
    return axis.mirrored()
        ? (value.applyAsDouble(Math.min(at + error, axis.high()))
                - value.applyAsDouble(Math.max(at - error, 0)))
            / 2
        : error * (value.applyAsDouble(at + 1e-3) - value.applyAsDouble(at - 1e-3)) / 2e-3;
  }
}

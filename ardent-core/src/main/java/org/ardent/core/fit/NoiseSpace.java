package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Statistics;
import org.ardent.core.noise.Cadence;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.Hyperparameter;
import org.ardent.core.noise.NoiseModel;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** The free parameters of a model of the noise, as the coordinates of a point. */
final class NoiseSpace {

  /** An instrument may have an amplitude of its own if it has so many velocities. */
  private static final int OWN_GAIN_POINTS = 10;

  /**
   * One parameter. A coordinate of 1 is a step that changes the noise's spectrum moderately.
   *
   * @param value the parameter at a coordinate
   * @param mirrored whether a coordinate and its negative give the same value, so that 0 is no edge
   */
  record Axis(
      double low,
      double high,
      boolean mirrored,
      DoubleUnaryOperator value,
      ToDoubleFunction<NoiseModel> coordinate,
      BiFunction<NoiseModel, Double, NoiseModel> with) {
    NoiseModel moved(NoiseModel noise, double to) {
      return with.apply(noise, value.applyAsDouble(to));
    }

    /** The same parameter on another scale from 0, and with no mirror. */
    Axis rescaled(double top, DoubleUnaryOperator valueAt, ToDoubleFunction<NoiseModel> place) {
      return new Axis(0, top, false, valueAt, place, with);
    }

    double of(NoiseModel noise) {
      return Math.clamp(coordinate.applyAsDouble(noise), low, high);
    }
  }

  final List<Axis> axes = new ArrayList<>();

  /**
   * The axes for a climb. The likelihood is level at a mirror, so there they follow the variance.
   */
  final List<Axis> climbed = new ArrayList<>();

  final Map<Term, Axis> slow = new LinkedHashMap<>();
  final Map<Term, Axis> rotation = new LinkedHashMap<>();
  final Map<String, Axis> jitters = new HashMap<>();
  final Map<String, Axis> gains = new HashMap<>();
  final @Nullable Axis nightShare;

  /** The instrument with the most velocities. */
  final String largest;

  private final Cadence cadence;
  private final double error;
  private final double slowestDays;

  /** {@code anchor} has the processes as they were first guessed, which sets their bounds. */
  NoiseSpace(Cadence cadence, NoiseModel noise, NoiseModel anchor, FitModel model) {
    this.cadence = cadence;
    error = Statistics.median(cadence.errors());
    // A trend stands for what is slower than the series is long.
    slowestDays = cadence.baselineDays() * (model.trendDegree() > 0 ? 0.5 : 2);
    largest = largest(cadence);
    addProcess(noise.slow(), anchor.slow(), slow);
    addProcess(noise.rotation(), anchor.rotation(), rotation);
    List<String> unknown =
        cadence.instruments().stream()
            .filter(name -> !model.fixedJitter().containsKey(name))
            .toList();
    Map<String, List<String>> sharing =
        unknown.stream()
            .collect(
                Collectors.groupingBy(
                    name ->
                        count(cadence, name) < WhiteNoise.MIN_POINTS_FOR_JITTER
                                && unknown.contains(largest)
                            ? largest
                            : name,
                    TreeMap::new,
                    Collectors.toList()));
    sharing.forEach(this::addJitter);
    long repeats = IntStream.range(0, cadence.size()).filter(i -> cadence.sameNight()[i]).count();
    nightShare =
        model.automaticNoise() && repeats > 2 + cadence.size() / 20 ? addNightShare() : null;
    noise.processes().stream()
        .filter(NoiseSpace::isScalable)
        .flatMap(process -> process.gains().keySet().stream())
        .distinct()
        .filter(this::mayHaveGain)
        .forEach(this::addGain);
  }

  static String largest(Cadence cadence) {
    return Collections.max(
        cadence.instruments(), Comparator.comparingLong(name -> count(cadence, name)));
  }

  /**
   * Whether an instrument's amplitude can be fitted. Any other keeps its ratio to the largest's.
   */
  boolean mayHaveGain(String instrument) {
    return !instrument.equals(largest) && count(cadence, instrument) >= OWN_GAIN_POINTS;
  }

  private static long count(Cadence cadence, String instrument) {
    int index = cadence.instruments().indexOf(instrument);
    return IntStream.of(cadence.instrument()).filter(own -> own == index).count();
  }

  static boolean isScalable(CorrelatedNoise process) {
    return !process.fixed().contains(Term.AMPLITUDE_M_S);
  }

  private Axis add(Axis axis, Axis forClimbs) {
    axes.add(axis);
    climbed.add(forClimbs);
    return axis;
  }

  private Axis logarithmic(
      double low,
      double high,
      double step,
      ToDoubleFunction<NoiseModel> of,
      BiFunction<NoiseModel, Double, NoiseModel> with) {
    var axis =
        new Axis(
            StrictMath.log(low) / step,
            StrictMath.log(high) / step,
            false,
            x -> Math.clamp(StrictMath.exp(x * step), 1e-6, 1e6),
            noise -> StrictMath.log(of.applyAsDouble(noise)) / step,
            with);
    return add(axis, axis);
  }

  private Axis addNightShare() {
    var axis =
        new Axis(
            0,
            5,
            true,
            x -> Math.min(1, Math.pow(StrictMath.sin(x * Math.PI / 10), 2)),
            noise -> StrictMath.asin(Math.sqrt(noise.nightShare())) * 10 / Math.PI,
            NoiseModel::withNightShare);
    return add(axis, axis.rescaled(4, x -> x / 4, noise -> 4 * noise.nightShare()));
  }

  private void addProcess(
      @Nullable CorrelatedNoise process, @Nullable CorrelatedNoise anchor, Map<Term, Axis> into) {

    if (process == null || anchor == null) {
      return;
    }
    Function<NoiseModel, CorrelatedNoise> part =
        noise -> Objects.requireNonNull(noise.process(process.kernel().role()));
    for (Hyperparameter parameter : process.kernel().parameters()) {
      Term term = parameter.term();
      if (!process.fixed().contains(term)) {
        into.put(
            term,
            logarithmic(
                parameter.low().of(anchor.get(term), error, slowestDays),
                parameter.high().of(anchor.get(term), error, slowestDays),
                parameter.logStep(),
                noise -> part.apply(noise).get(term),
                (noise, value) -> noise.with(part.apply(noise).with(term, value))));
      }
    }
  }

  /** Its scale is linear near 0, and logarithmic beyond the errors. */
  private void addJitter(String name, List<String> sharing) {
    double step = 0.3;
    var axis =
        new Axis(
            0,
            15 / step,
            true,
            x -> error * Math.abs(StrictMath.sinh(x * step)),
            noise -> FastMath.asinh(noise.jitter(name) / error) / step,
            (noise, value) -> {
              Map<String, Double> jitter = new HashMap<>(noise.jitter());
              sharing.forEach(each -> jitter.put(each, value));
              return noise.withJitter(jitter);
            });
    var _ =
        add(
            axis,
            axis.rescaled(
                axis.high(),
                x -> error * Math.sqrt(StrictMath.expm1(2 * x * step)),
                noise -> StrictMath.log(StrictMath.hypot(1, noise.jitter(name) / error)) / step));
    sharing.forEach(each -> jitters.put(each, axis));
  }

  /** An instrument sees all of the star's variations with the same gain. */
  private void addGain(String name) {
    gains.put(
        name,
        logarithmic(
            0.03,
            30,
            0.4,
            noise ->
                noise.processes().stream()
                    .filter(NoiseSpace::isScalable)
                    .toList()
                    .getLast()
                    .gain(name),
            (noise, value) -> withGain(noise, name, value)));
  }

  static NoiseModel withGain(NoiseModel noise, String instrument, double gain) {
    NoiseModel changed = noise;
    for (CorrelatedNoise process : noise.processes()) {
      Map<String, Double> all = new HashMap<>(process.gains());
      all.put(instrument, gain);
      changed = isScalable(process) ? changed.with(process.withGains(all)) : changed;
    }
    return changed;
  }

  /**
   * The pairs of axes that decide the noise's level at some period: the size and the time scale of
   * each process, its other parameters two by two, and what a night shares.
   */
  List<List<Axis>> planes() {
    List<List<Axis>> planes = new ArrayList<>();
    for (Map<Term, Axis> process : List.of(slow, rotation)) {
      Map<Term, Axis> rest = new LinkedHashMap<>(process);
      planes.add(plane(rest.remove(Term.AMPLITUDE_M_S), rest.remove(Term.DECAY_DAYS)));
      rest.values().stream().gather(Gatherers.windowFixed(2)).forEachOrdered(planes::add);
    }
    if (nightShare != null) {
      planes.add(plane(nightShare, jitters.get(largest)));
    }
    planes.removeIf(List::isEmpty);
    return planes;
  }

  private static List<Axis> plane(@Nullable Axis first, @Nullable Axis second) {
    return Stream.concat(Stream.ofNullable(first), Stream.ofNullable(second)).toList();
  }

  /** Moves some noise along some axes, and remakes only the parts that have changed. */
  static final class Cursor {
    private final List<Axis> axes;
    private final double[] place;
    private NoiseModel noise;

    Cursor(NoiseModel noise, List<Axis> axes) {
      this.noise = noise;
      this.axes = axes;
      place = new double[axes.size()];
      Arrays.fill(place, Double.NaN);
    }

    /** The noise at these coordinates. */
    NoiseModel at(double[] point) {
      for (int i = 0; i < place.length; i++) {
        noise = point[i] == place[i] ? noise : axes.get(i).moved(noise, point[i]);
        place[i] = point[i];
      }
      return noise;
    }
  }
}

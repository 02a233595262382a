package org.ardent.core.rv;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ardent.core.Numbers;
import org.ardent.core.Require;
import org.jspecify.annotations.Nullable;

/** A star's velocities, and what is known of them besides its planets. It is immutable. */
public final class VelocityData {
  private final RvSeries series;
  private final DataKind kind;
  private final Jitter jitter;
  private final int trendDegree;
  private final @Nullable CorrelatedNoise noise;
  private final List<String> places;
  private final double clipSigmas;
  private final Map<String, double[]> activity;

  private VelocityData(
      RvSeries series,
      DataKind kind,
      Jitter jitter,
      int trendDegree,
      Map<String, double[]> activity,
      @Nullable CorrelatedNoise noise,
      List<String> places,
      double clipSigmas) {
    this.clipSigmas = clipSigmas;
    this.noise = noise;
    this.places = List.copyOf(places);
    this.series = series;
    this.kind = kind;
    this.jitter = jitter;
    this.trendDegree = trendDegree;
    this.activity = Collections.unmodifiableMap(new LinkedHashMap<>(activity));
  }

  /** Velocities of some kind, with no stated jitter, no trend and no activity terms. */
  public static VelocityData of(RvSeries series, DataKind kind) {
    return new VelocityData(
        series, kind, Jitter.NONE, 0, Map.of(), null, List.of(), Double.POSITIVE_INFINITY);
  }

  /** The velocities as measured, without the jitter. */
  public RvSeries series() {
    return series;
  }

  public DataKind kind() {
    return kind;
  }

  /** A fit holds the jitter that is stated here, and finds any other. */
  public Jitter jitter() {
    return jitter;
  }

  /** 0 for no trend, 1 for a linear one, 2 for a quadratic one. */
  public int trendDegree() {
    return trendDegree;
  }

  /** Activity indices by name, each in the order of the series and NaN where it is missing. */
  public Map<String, double[]> activity() {
    return activity;
  }

  /** The stellar noise, if it is correlated. */
  public Optional<CorrelatedNoise> noise() {
    return Optional.ofNullable(noise);
  }

  /**
   * Where the observation at this place in the series was written, such as {@code star.rdb:42};
   * else its time.
   */
  public String place(int index) {
    return places.isEmpty()
        ? "time " + Numbers.exact(series.observations().get(index).timeDays())
        : places.get(index);
  }

  /** The same without the observation at this place in the series. */
  public VelocityData without(int index) {
    return without(List.of(index));
  }

  /** The same without those at these places. */
  public VelocityData without(Collection<Integer> indices) {
    Set<Integer> gone = Set.copyOf(indices);
    List<Integer> kept =
        IntStream.range(0, series.size()).filter(i -> !gone.contains(i)).boxed().toList();
    Map<String, double[]> rest = new LinkedHashMap<>();
    activity.forEach(
        (name, values) -> rest.put(name, kept.stream().mapToDouble(i -> values[i]).toArray()));
    return new VelocityData(
        new RvSeries(kept.stream().map(series.observations()::get).toList()),
        kind,
        jitter,
        trendDegree,
        rest,
        noise,
        kept.stream().map(this::place).toList(),
        clipSigmas);
  }

  /** The same with correlated noise, or with none. */
  public VelocityData withNoise(@Nullable CorrelatedNoise other) {
    if (other != null) {
      NoiseCovariance.requireSize(series.size());
    }
    return new VelocityData(series, kind, jitter, trendDegree, activity, other, places, clipSigmas);
  }

  /** The same with where each observation was written, in the order of the series. */
  public VelocityData withPlaces(List<String> others) {
    return new VelocityData(series, kind, jitter, trendDegree, activity, noise, others, clipSigmas);
  }

  public VelocityData withJitter(Jitter other) {
    return new VelocityData(series, kind, other, trendDegree, activity, noise, places, clipSigmas);
  }

  public VelocityData withTrend(int degree) {
    return new VelocityData(series, kind, jitter, degree, activity, noise, places, clipSigmas);
  }

  public VelocityData withActivity(Map<String, double[]> indices) {
    return new VelocityData(series, kind, jitter, trendDegree, indices, noise, places, clipSigmas);
  }

  /**
   * An analysis leaves out the velocities that lie further than this from the fit, or from the
   * rest. By default it is infinite.
   */
  public double clipSigmas() {
    return clipSigmas;
  }

  public VelocityData withClip(double sigmas) {
    return new VelocityData(
        series,
        kind,
        jitter,
        trendDegree,
        activity,
        noise,
        places,
        Require.between("clip", sigmas, 2, Double.POSITIVE_INFINITY));
  }
}

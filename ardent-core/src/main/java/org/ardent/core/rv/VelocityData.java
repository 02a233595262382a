package org.ardent.core.rv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A star's velocities, and what is known of them besides its planets. It is immutable. */
public final class VelocityData {
  private final RvSeries series;
  private final DataKind kind;
  private final Jitter jitter;
  private final int trendDegree;
  private final Map<String, double[]> activity;

  private VelocityData(
      RvSeries series,
      DataKind kind,
      Jitter jitter,
      int trendDegree,
      Map<String, double[]> activity) {
    this.series = series;
    this.kind = kind;
    this.jitter = jitter;
    this.trendDegree = trendDegree;
    this.activity = Collections.unmodifiableMap(new LinkedHashMap<>(activity));
  }

  /** Velocities of some kind, with no stated jitter, no trend and no activity terms. */
  public static VelocityData of(RvSeries series, DataKind kind) {
    return new VelocityData(series, kind, Jitter.NONE, 0, Map.of());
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

  /** The same without the observation at this place in the series. */
  public VelocityData without(int index) {
    List<Observation> rest = new ArrayList<>(series.observations());
    rest.remove(index);
    Map<String, double[]> indices = new LinkedHashMap<>();
    activity.forEach((name, values) ->
        indices.put(
            name,
            IntStream.range(0, values.length)
                .filter(i -> i != index)
                .mapToDouble(i -> values[i])
                .toArray()));
    return new VelocityData(new RvSeries(rest), kind, jitter, trendDegree, indices);
  }

  public VelocityData withJitter(Jitter other) {
    return new VelocityData(series, kind, other, trendDegree, activity);
  }

  public VelocityData withTrend(int degree) {
    return new VelocityData(series, kind, jitter, degree, activity);
  }

  public VelocityData withActivity(Map<String, double[]> indices) {
    return new VelocityData(series, kind, jitter, trendDegree, indices);
  }
}

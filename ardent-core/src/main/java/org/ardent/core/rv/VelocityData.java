package org.ardent.core.rv;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Require;
import org.ardent.core.noise.CorrelatedNoise;
import org.jspecify.annotations.Nullable;

/** A star's velocities, and what is known of them besides its planets. It is immutable. */
public final class VelocityData {
  private RvSeries series;
  private DataKind kind;
  private Jitter jitter = Jitter.NONE;
  private @Nullable Integer trendDegree;
  private @Nullable CorrelatedNoise noise;
  private List<String> places = List.of();
  private @Nullable Double clipSigmas;
  private Map<String, double[]> activity = Map.of();
  private boolean asGiven;

  private VelocityData(RvSeries series, DataKind kind) {
    this.series = series;
    this.kind = kind;
  }

  /** Velocities of some kind, of which nothing else is stated. */
  public static VelocityData of(RvSeries series, DataKind kind) {
    return new VelocityData(series, kind);
  }

  private VelocityData changed(Consumer<VelocityData> change) {
    var copy = new VelocityData(series, kind);
    copy.jitter = jitter;
    copy.trendDegree = trendDegree;
    copy.noise = noise;
    copy.places = places;
    copy.clipSigmas = clipSigmas;
    copy.activity = activity;
    copy.asGiven = asGiven;
    change.accept(copy);
    return copy;
  }

  /**
   * These velocities, to be taken as the paper takes them: with no noise, trend, clipping or signal
   * that is not stated.
   */
  public VelocityData asGiven() {
    return changed(copy -> copy.asGiven = true);
  }

  /** These velocities, taken to have the planets still in them. */
  public VelocityData asRaw() {
    return changed(copy -> copy.kind = DataKind.RAW);
  }

  public boolean isAsGiven() {
    return asGiven;
  }

  /** Whether an analysis adds what is not stated. A schedule has nothing to find that in. */
  public boolean isModelled() {
    return !asGiven && kind != DataKind.SCHEDULE;
  }

  /** Whether it adds noise: what a night shares, slow noise, and rotation. */
  public boolean hasAutomaticNoise() {
    return isModelled() && !CorrelatedNoise.WHITE.equals(noise);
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

  /**
   * 0 for no trend, 1 for a linear one, 2 for a quadratic one. Unless one is stated, residuals are
   * taken to have lost a linear trend, and with it part of any long period.
   */
  public int trendDegree() {
    return trendDegree != null ? trendDegree : isModelled() && kind == DataKind.RESIDUALS ? 1 : 0;
  }

  public Optional<Integer> statedTrend() {
    return Optional.ofNullable(trendDegree);
  }

  /** Activity indices by name, each in the order of the series and NaN where it is missing. */
  public Map<String, double[]> activity() {
    return activity;
  }

  /** The stellar noise, if any is stated. */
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

  /** These velocities without the one at this place in the series. */
  public VelocityData without(int index) {
    return without(List.of(index));
  }

  /** These velocities without those at these places. */
  public VelocityData without(Collection<Integer> indices) {
    Set<Integer> gone = Set.copyOf(indices);
    int[] kept = IntStream.range(0, series.size()).filter(i -> !gone.contains(i)).toArray();
    Map<String, double[]> rest = new LinkedHashMap<>();
    activity.forEach(
        (name, values) -> rest.put(name, IntStream.of(kept).mapToDouble(i -> values[i]).toArray()));
    return changed(copy -> copy.series = series.select(kept))
        .withActivity(rest)
        .withPlaces(IntStream.of(kept).mapToObj(this::place).toList());
  }

  /** These velocities and later ones, which have no activity indices. */
  public VelocityData followedBy(List<Observation> later) {
    Map<String, double[]> padded = new LinkedHashMap<>();
    activity.forEach((name, values) ->
        padded.put(
            name,
            DoubleStream.concat(Arrays.stream(values), later.stream().mapToDouble(_ -> Double.NaN))
                .toArray()));
    return changed(copy -> copy.series = series.plus(later))
        .withActivity(padded)
        .withPlaces(List.of());
  }

  /** States the noise, or with null leaves it unstated. */
  public VelocityData withNoise(@Nullable CorrelatedNoise other) {
    if (other != null) {
      other.requireSize(series.size());
      for (String name : other.gains().keySet()) {
        if (!series.instruments().contains(name)) {
          throw new BadInputException(
                  "amplitude_m_s names the instrument '"
                      + name
                      + "' but the data have only "
                      + series.instruments())
              .at("[noise]");
        }
      }
    }
    return changed(copy -> copy.noise = other);
  }

  /** These velocities with where each was written, in the order of the series. */
  public VelocityData withPlaces(List<String> others) {
    return changed(copy -> copy.places = List.copyOf(others));
  }

  public VelocityData withJitter(Jitter other) {
    return changed(copy -> copy.jitter = other);
  }

  public VelocityData withTrend(int degree) {
    return changed(copy -> copy.trendDegree = degree);
  }

  public VelocityData withActivity(Map<String, double[]> indices) {
    return changed(
        copy -> copy.activity = Collections.unmodifiableMap(new LinkedHashMap<>(indices)));
  }

  /**
   * An analysis leaves out the velocities that lie further than this from the fit, or from the
   * rest. By default those are the {@link Outliers#GROSS} ones.
   */
  public double clipSigmas() {
    return clipSigmas != null
        ? clipSigmas
        : isModelled() ? Outliers.GROSS : Double.POSITIVE_INFINITY;
  }

  /** Infinity keeps every velocity. */
  public VelocityData withClip(double sigmas) {
    if (sigmas != Outliers.GROSS) {
      Require.between("clip", sigmas, 2, Double.POSITIVE_INFINITY);
    }
    return changed(copy -> copy.clipSigmas = sigmas);
  }
}

package org.ardent.core.rv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Statistics;
import org.ardent.core.noise.Cadence;
import org.ardent.core.noise.NoiseModel;

/**
 * A star's radial velocities.
 *
 * @param observations in any order; they are kept sorted by time, equal times as they were given
 */
public record RvSeries(List<Observation> observations) {

  private static final int ENOUGH_FOR_A_JITTER = 10;

  public RvSeries {
    if (observations.isEmpty() || observations.size() > Limits.MAX_OBSERVATIONS) {
      throw new BadInputException(
          "there are "
              + observations.size()
              + " velocities but there must be from 1 to "
              + Limits.MAX_OBSERVATIONS);
    }
    observations =
        observations.stream().sorted(Comparator.comparingDouble(Observation::timeDays)).toList();
  }

  /** The velocities of one instrument, in days and m/s. */
  public static RvSeries of(double[] timesDays, double[] velocities, double[] errors) {
    if (velocities.length != timesDays.length || errors.length != timesDays.length) {
      throw new BadInputException("times, velocities and errors must have the same length");
    }
    List<Observation> observations = new ArrayList<>();
    for (int i = 0; i < timesDays.length; i++) {
      observations.add(new Observation(timesDays[i], velocities[i], errors[i], "rv"));
    }
    return new RvSeries(observations);
  }

  public int size() {
    return observations.size();
  }

  public double[] timesDays() {
    return column(Observation::timeDays);
  }

  /** In m/s. */
  public double[] velocities() {
    return column(Observation::rvMetresPerSec);
  }

  /** In m/s. */
  public double[] errors() {
    return column(Observation::errorMetresPerSec);
  }

  public double firstTimeDays() {
    return observations.getFirst().timeDays();
  }

  public double baselineDays() {
    return observations.getLast().timeDays() - firstTimeDays();
  }

  /** The instruments' names, in order of first appearance. */
  public List<String> instruments() {
    return observations.stream().map(Observation::instrument).distinct().toList();
  }

  /** Each observation's place in {@link #instruments}. */
  public int[] instrumentIndices() {
    List<String> names = instruments();
    return observations.stream().mapToInt(o -> names.indexOf(o.instrument())).toArray();
  }

  /** The dates, errors and instruments as arrays, for the noise's covariance. */
  public Cadence cadence() {
    return Cadence.of(timesDays(), errors(), instrumentIndices(), instruments());
  }

  /** This series with further observations. */
  public RvSeries plus(List<Observation> others) {
    return new RvSeries(Stream.concat(observations.stream(), others.stream()).toList());
  }

  /** The instrument with the least white noise, of those that have enough velocities to tell. */
  public String bestInstrument(NoiseModel noise) {
    Map<String, List<Observation>> own =
        withJitter(noise).observations.stream()
            .collect(Collectors.groupingBy(Observation::instrument));
    Function<String, double[]> errors =
        name ->
            own.getOrDefault(name, List.of()).stream()
                .mapToDouble(Observation::errorMetresPerSec)
                .toArray();
    return Collections.min(
        instruments(),
        Comparator.comparing((String name) -> errors.apply(name).length < ENOUGH_FOR_A_JITTER)
            .thenComparingDouble(name -> Statistics.median(errors.apply(name))));
  }

  /** The observations at these places alone. */
  public RvSeries select(int[] indices) {
    return new RvSeries(IntStream.of(indices).mapToObj(observations::get).toList());
  }

  /** These dates, errors and instruments with other velocities. */
  public RvSeries withVelocities(double[] velocities) {
    return with(velocities, errors());
  }

  /** These dates, velocities and instruments with other errors. */
  public RvSeries withErrors(double[] errors) {
    return with(velocities(), errors);
  }

  /** This series with a jitter in m/s, looked up by instrument, added in quadrature. */
  public RvSeries withJitter(ToDoubleFunction<String> jitterOfInstrument) {
    return withErrors(
        column(o ->
            StrictMath.hypot(
                o.errorMetresPerSec(), jitterOfInstrument.applyAsDouble(o.instrument()))));
  }

  /** This series with a model's jitter in its errors. */
  public RvSeries withJitter(NoiseModel noise) {
    return noise.jitter().isEmpty() ? this : withJitter(noise::jitter);
  }

  private RvSeries with(double[] velocities, double[] errors) {
    List<Observation> changed = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      Observation o = observations.get(i);
      changed.add(new Observation(o.timeDays(), velocities[i], errors[i], o.instrument()));
    }
    return new RvSeries(changed);
  }

  private double[] column(ToDoubleFunction<Observation> field) {
    return observations.stream().mapToDouble(field).toArray();
  }
}

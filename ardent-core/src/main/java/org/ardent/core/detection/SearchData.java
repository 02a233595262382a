package org.ardent.core.detection;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Progress;
import org.ardent.core.Rows;
import org.ardent.core.Workers;
import org.ardent.core.noise.Cadence;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.periodogram.FrequencyBasis;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.LinearModel;
import org.ardent.core.periodogram.NoiseEnsemble;
import org.ardent.core.periodogram.Refitted;
import org.ardent.core.rv.RvSeries;
import org.jspecify.annotations.Nullable;

/** The velocities that planets are injected into, and what is fitted along with each sinusoid. */
public final class SearchData {
  private final RvSeries stated;
  private final List<double[]> columns;

  /** So many observations, the earliest, were measured. The others are planned. */
  private final int measured;

  private List<Refitted> orbits = List.of();

  /** These velocities with what the search holds set free, if it holds anything. */
  private @Nullable Supplier<SearchData> freed;

  private NoiseEnsemble noise = NoiseEnsemble.of(NoiseModel.NONE);
  private Map<String, Double> heldJitter = Map.of();
  private boolean noiseIsFitted;
  private @Nullable Gls gls;

  private SearchData(RvSeries stated, List<double[]> columns, int measured) {
    this.stated = stated;
    this.columns = List.copyOf(columns);
    this.measured = measured;
  }

  private SearchData changed(Consumer<SearchData> change) {
    return changed(stated, columns, measured, change);
  }

  private SearchData changed(
      RvSeries series, List<double[]> others, int count, Consumer<SearchData> change) {
    var copy = new SearchData(series, others, count);
    copy.orbits = orbits;
    copy.freed = freed;
    copy.noise = noise;
    copy.heldJitter = heldJitter;
    copy.noiseIsFitted = noiseIsFitted;
    change.accept(copy);
    return copy;
  }

  /** Velocities from which the known planets have been removed. */
  public static SearchData residuals(RvSeries series) {
    return residuals(series, List.of());
  }

  /** Residuals, with some columns that are fitted along, such as a trend. */
  public static SearchData residuals(RvSeries series, List<double[]> columns) {
    return new SearchData(series, columns, series.size());
  }

  /** Dates and errors alone: every test draws its own Gaussian noise. */
  public static SearchData schedule(RvSeries series, List<double[]> columns) {
    return new SearchData(series.withVelocities(new double[series.size()]), columns, 0);
  }

  /**
   * These observations, of which only the first so many were measured. See {@link LimitForecast}.
   */
  public SearchData plannedAfter(int count) {
    return changed(stated, columns, count, _ -> {});
  }

  int measured() {
    return measured;
  }

  /** The measured observations alone. There must be some. */
  SearchData past() {
    return changed(
        stated.select(IntStream.range(0, measured).toArray()),
        columns.stream().map(column -> Arrays.copyOf(column, measured)).toList(),
        measured,
        copy -> copy.orbits = orbits.stream().map(orbit -> orbit.first(measured)).toList());
  }

  /** These observations, once all have been measured as these velocities. */
  SearchData measuredAs(double[] velocities) {
    Supplier<SearchData> free = freed;
    return changed(
        stated.withVelocities(velocities),
        columns,
        stated.size(),
        copy -> copy.freed = free == null ? null : () -> free.get().measuredAs(velocities));
  }

  /** With some velocities that were subtracted put back, and with other columns fitted along. */
  public SearchData restoring(double[] subtracted, List<double[]> others) {
    double[] velocities = stated.velocities();
    Arrays.setAll(velocities, i -> velocities[i] + subtracted[i]);
    return changed(stated.withVelocities(velocities), others, measured, _ -> {});
  }

  /** With known noise on top of the errors. */
  public SearchData withNoise(NoiseModel known) {
    return changed(copy -> {
      copy.noise = NoiseEnsemble.of(known);
      copy.heldJitter = known.jitter();
    });
  }

  /** With noise that was fitted to these velocities, but for some jitters. */
  public SearchData withFittedNoise(NoiseEnsemble fitted, Map<String, Double> givenJitter) {
    return changed(copy -> {
      copy.noise = fitted;
      copy.heldJitter = givenJitter;
      copy.noiseIsFitted = true;
    });
  }

  /** With known orbits that are fitted along. */
  public SearchData refitting(List<Refitted> known) {
    return changed(copy -> copy.orbits = List.copyOf(known));
  }

  /** With what a fit of a planet that is found would refit, where the search holds some of that. */
  public SearchData holding(Supplier<SearchData> withAllFree) {
    return changed(copy -> copy.freed = withAllFree);
  }

  SearchData freed() {
    return freed == null ? this : freed.get();
  }

  /** With the jitter as the only noise. */
  public SearchData asWhite() {
    return withNoise(NoiseModel.NONE.withJitter(noise().jitter()));
  }

  /** The likeliest noise. */
  public NoiseModel noise() {
    return noise.best();
  }

  /** All the noise that is plausible. */
  public NoiseEnsemble ensemble() {
    return noise;
  }

  /** If so, a planet would have changed the noise, and a peak is judged along with it. */
  public boolean noiseIsFitted() {
    return noiseIsFitted;
  }

  /** Whether the fit shared the velocities out between signals, rotation and slow noise. */
  boolean isAmbiguous() {
    CorrelatedNoise rotation = noise().rotation();
    return noiseIsFitted
        && noise().slow() != null
        && ((rotation != null && !rotation.free().isEmpty())
            || orbits.stream().anyMatch(orbit -> !orbit.isPlanet()));
  }

  public LinearModel linearModel() {
    return new LinearModel(stated, columns, orbits, heldJitter);
  }

  Cadence cadence() {
    return stated.cadence();
  }

  /** The velocities, with the jitter in their errors. */
  public RvSeries series() {
    return stated.withJitter(noise());
  }

  public synchronized Gls gls() {
    if (gls == null) {
      gls =
          new Gls(
              stated,
              Stream.concat(
                      orbits.stream().flatMap(orbit -> orbit.columns().stream()), columns.stream())
                  .toList(),
              noise());
    }
    return gls;
  }

  /** The frequencies of a grid, with the velocities' own periodogram. */
  FrequencyBasis basis(FrequencyGrid grid, int threads, Progress progress) {
    try (var workers = new Workers(threads)) {
      return new FrequencyBasis(gls(), grid, stated.velocities(), workers, progress);
    }
  }

  public boolean isSchedule() {
    return measured == 0;
  }

  /** The unweighted rms about each instrument's mean, in m/s; of a schedule, that of its noise. */
  public double rms() {
    double[] values =
        isSchedule()
            ? series().errors()
            : aboutInstrumentMeans(gls().residuals(stated.velocities()));
    double stellar =
        noise().processes().stream()
            .mapToDouble(process -> {
              double[] amplitudes =
                  stated
                      .cadence()
                      .spread(name ->
                          process.gain(name) * process.get(CorrelatedNoise.Term.AMPLITUDE_M_S));
              return isSchedule() ? Rows.dot(amplitudes, amplitudes) : 0;
            })
            .sum();
    return Math.sqrt((Rows.dot(values, values) + stellar) / values.length);
  }

  /** The {@link #rms}, which must not be 0. */
  public double requireScatter() {
    double rms = rms();
    if (!(rms > 0)) {
      throw new BadInputException(
          "the velocities have no scatter to measure a limit against; check the velocity column,"
              + " or set kind = \"schedule\" to use the dates and errors alone");
    }
    return rms;
  }

  /** Gaussian noise of the stated errors, and of the process if there is one. */
  double[] drawNoise(RandomGenerator random) {
    return coloured(DoubleStream.generate(random::nextGaussian).limit(stated.size()).toArray());
  }

  /** Noise of that covariance, made in place from independent deviates. */
  double[] coloured(double[] deviates) {
    return gls().covariance().colour(deviates);
  }

  private double[] aboutInstrumentMeans(double[] values) {
    int[] instruments = stated.instrumentIndices();
    double[] sums = new double[stated.instruments().size()];
    int[] counts = new int[sums.length];
    for (int i = 0; i < values.length; i++) {
      sums[instruments[i]] += values[i];
      counts[instruments[i]]++;
    }
    for (int i = 0; i < values.length; i++) {
      values[i] -= sums[instruments[i]] / counts[instruments[i]];
    }
    return values;
  }
}

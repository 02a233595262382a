package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Require;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.periodogram.Refitted;
import org.ardent.core.rv.RvSeries;
import org.jspecify.annotations.Nullable;

/**
 * What is fitted, besides an offset for each instrument.
 *
 * @param trendDegree 0 for none, 1 for a linear and 2 for a quadratic trend
 * @param activity indices by name, each aligned with the series and NaN where it is missing
 * @param fixedJitter in m/s, by instrument; the jitter of any other instrument is fitted
 * @param signals Keplerians that are no planets
 * @param subtracted orbits that are no longer in the velocities, and were fitted by someone else
 * @param noise as far as it is stated
 * @param automaticNoise whether what a night shares, slow noise and rotation are fitted unasked
 */
public record FitModel(
    List<PlanetGuess> planets,
    int trendDegree,
    Map<String, double[]> activity,
    Map<String, Double> fixedJitter,
    List<PlanetGuess> signals,
    List<Subtracted> subtracted,
    @Nullable CorrelatedNoise noise,
    boolean automaticNoise) {
  /** A planet or a signal. */
  public record Subtracted(PlanetGuess orbit, boolean isPlanet) {}

  public FitModel {
    Require.between("the number of signals", signals.size(), 0, Limits.MAX_PLANETS);
    signals = List.copyOf(signals);
    Require.between("the number of planets", planets.size(), 0, Limits.MAX_PLANETS);
    Require.between("the trend's degree", trendDegree, 0, 2);
    fixedJitter.values().forEach(jitter -> Require.between("jitter_m_s", jitter, 0, 299_792_458));
    planets = List.copyOf(planets);
    activity = Collections.unmodifiableMap(new LinkedHashMap<>(activity));
    fixedJitter = Map.copyOf(fixedJitter);
  }

  /** These planets alone. */
  public static FitModel of(List<PlanetGuess> planets) {
    return new FitModel(planets, 0, Map.of(), Map.of(), List.of(), List.of(), null, false);
  }

  /** The planets of a system whose angles hold at this epoch, with every element free. */
  public static FitModel of(PlanetarySystem system, double epochDays) {
    return of(
        system.planets().stream()
            .map(p -> PlanetGuess.of(p.name(), Keplerian.of(p, system.star(), epochDays)))
            .toList());
  }

  public FitModel withTrend(int degree) {
    return new FitModel(
        planets, degree, activity, fixedJitter, signals, subtracted, noise, automaticNoise);
  }

  public FitModel withActivity(Map<String, double[]> indices) {
    return new FitModel(
        planets, trendDegree, indices, fixedJitter, signals, subtracted, noise, automaticNoise);
  }

  public FitModel withNoise(@Nullable CorrelatedNoise other) {
    return new FitModel(
        planets, trendDegree, activity, fixedJitter, signals, subtracted, other, automaticNoise);
  }

  boolean isCorrelated() {
    return automaticNoise || (noise != null && !noise.equals(CorrelatedNoise.WHITE));
  }

  /** The planets, then the signals. */
  List<PlanetGuess> orbits() {
    return Stream.concat(planets.stream(), signals.stream()).toList();
  }

  /**
   * The subtracted orbits, linearised as they are given. A planet with no phase could have taken in
   * any sinusoid of its period or half of it, and any steady change of those.
   */
  List<Refitted> subtractedOrbits(RvSeries series) {
    double[] times = series.timesDays();
    return subtracted.stream()
        .map(known ->
            refitted(
                known.orbit(),
                known.orbit().orbit(middleDays(series)),
                known.isPlanet(),
                times,
                known.orbit().phase() != null))
        .toList();
  }

  static Refitted refitted(
      PlanetGuess guess, Keplerian orbit, boolean isPlanet, double[] timesDays, boolean hasPhase) {
    List<double[]> columns =
        new ArrayList<>(hasPhase ? columns(guess, orbit, timesDays) : List.of());
    if (!hasPhase || (!isPlanet && orbit.ecc() > 0)) {
      // A signal may itself be a planet, so it must take in any sinusoid of its period.
      columns.addAll(
          harmonics(guess, orbit, hasPhase || !guess.fits(Element.OMEGA) ? 1 : 2, timesDays));
    }
    return new Refitted(
        columns,
        orbit.periodDays(),
        Math.abs(orbit.kMetresPerSec()),
        hasPhase && guess.fits(Element.ECC) ? orbit.ecc() : 0,
        isPlanet);
  }

  private static List<double[]> harmonics(
      PlanetGuess guess, Keplerian orbit, int count, double[] timesDays) {
    double epochDays = orbit.epochDays();
    List<double[]> columns = new ArrayList<>();
    for (int harmonic = 1; harmonic <= count; harmonic++) {
      double rate = harmonic * orbit.meanMotion();
      for (double phase : new double[] {0, Math.PI / 2}) {
        DoubleUnaryOperator wave = t -> StrictMath.cos(rate * (t - epochDays) + phase);
        columns.add(Arrays.stream(timesDays).map(wave).toArray());
        if (guess.fits(Element.PERIOD)) {
          columns.add(
              Arrays.stream(timesDays).map(t -> (t - epochDays) * wave.applyAsDouble(t)).toArray());
        }
      }
    }
    return columns;
  }

  /** The derivatives of an orbit's velocity by its free elements, on any scale. */
  static List<double[]> columns(PlanetGuess planet, Keplerian orbit, double[] timesDays) {
    var parameters = new OrbitParameters(planet, orbit.epochDays());
    return List.of(parameters.curve(parameters.encode(orbit.withK(1)), timesDays).columns());
  }

  /** The time about which the trend is expanded: halfway through the series. */
  public static double middleDays(RvSeries series) {
    return series.firstTimeDays() + series.baselineDays() / 2;
  }

  /** The powers of the time from the middle, then the activity indices. */
  List<double[]> backgroundColumns(RvSeries series) {
    List<double[]> columns = new ArrayList<>();
    double middle = middleDays(series);
    for (int degree = 1; degree <= trendDegree; degree++) {
      int power = degree;
      columns.add(
          Arrays.stream(series.timesDays()).map(t -> StrictMath.pow(t - middle, power)).toArray());
    }
    activity.forEach((name, values) -> columns.add(centred(name, values, series)));
    return columns;
  }

  /** An index less its mean for each instrument. A missing value becomes 0: no correction. */
  private static double[] centred(String name, double[] values, RvSeries series) {
    if (values.length != series.size()) {
      throw new BadInputException(
          "the activity index " + name + " must have one value for each velocity");
    }
    int[] instrument = series.instrumentIndices();
    double[] centred = new double[values.length];
    int instruments = series.instruments().size();
    for (int k = 0; k < instruments; k++) {
      var known = new DoubleSummaryStatistics();
      for (int i = 0; i < values.length; i++) {
        if (instrument[i] == k && Double.isFinite(values[i])) {
          known.accept(values[i]);
        }
      }
      for (int i = 0; i < values.length; i++) {
        if (instrument[i] == k && Double.isFinite(values[i]) && known.getMax() > known.getMin()) {
          centred[i] = values[i] - known.getAverage();
        }
      }
    }
    if (Arrays.stream(centred).allMatch(value -> value == 0)) {
      throw new BadInputException(
          "the activity index "
              + name
              + " is missing or constant for every instrument; leave it out");
    }
    return centred;
  }
}

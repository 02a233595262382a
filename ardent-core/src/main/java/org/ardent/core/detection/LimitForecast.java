package org.ardent.core.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Progress;
import org.ardent.core.Rows;
import org.ardent.core.Statistics;
import org.ardent.core.Workers;
import org.ardent.core.backend.Backend;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.periodogram.LinearFit;
import org.ardent.core.periodogram.SinusoidFit;

/**
 * The limits that planned observations may give. They are random, as the noise is.
 *
 * <p>The limits of one draw of the velocities are found in full. Those of the other draws follow
 * from them, in proportion to rough limits that take the orbits as circular, and the noise as it
 * was drawn.
 *
 * @param median each cell's median limits
 * @param upperEarth by draw, then by cell, the upper limit on m sin i
 */
public record LimitForecast(CellLimits median, List<double[]> upperEarth) {
  /** A median is then known to a fifth of the scatter. Fewer serve the smoother detection limit. */
  private static final int DRAWS = 41, DETECTION_DRAWS = 11;

  /** The full draw has this share of the usual probes. */
  private static final int FEWER_PROBES = 4;

  /** A cell's frequencies: so many to the width of a peak, and at least so many. */
  private static final int PER_PEAK = 4, LEAST_FREQUENCIES = 6;

  /** The rough detection limit tries so many of them at most, at so many phases. */
  private static final int PROBES = 16, PHASES = 8;

  private static final int AT_ONCE = 128;

  /**
   * Further velocities can move a fitted rotation to another peak, or find one in loud noise that
   * lasts only days, and no draw does that. On made-up stars the limits then scatter so much more,
   * in their logarithm.
   */
  private static final double WITH_ROTATION = 1.3, WITH_BRIEF_NOISE = 2, BRIEF_DAYS = 10;

  /** Limits that are already known. */
  public static LimitForecast certain(CellLimits limits) {
    return new LimitForecast(
        limits,
        List.of(limits.cells().stream().mapToDouble(cell -> cell.upper().msiniEarth()).toArray()));
  }

  /** The host's elements say what mass a planet at each period orbits. */
  public static LimitForecast of(
      SearchData data,
      DetectionSettings settings,
      Backend backend,
      PlanetarySystem host,
      Progress progress) {
    try (var workers = new Workers(backend.threads())) {
      List<Futures.Future> futures =
          workers.map(DRAWS, new Futures(data, settings.seed(), workers)::draw);
      SearchData first = data.measuredAs(futures.getFirst().velocities());
      var recovery =
          new Recovery(
              first,
              settings.toBuilder().samples(Math.ceilDiv(settings.samples(), FEWER_PROBES)).build(),
              backend);
      CellLimits full = CellLimits.of(recovery, host, progress.part(0, 3, 1));
      LinearFit fit = first.linearModel().fit(first.noise());
      double[] frequencies =
          full.cells().stream().mapToDouble(cell -> 1 / cell.periodDays()).toArray();
      double[] held = fit.amplitudeErrors(frequencies);
      List<double[]> variances =
          workers.map(DRAWS, draw -> variances(data, futures.get(draw), frequencies, held));
      var rough =
          new Rough(
              fit,
              futures.stream().map(future -> fit.reduce(future.velocities())).toList(),
              first.series().baselineDays(),
              recovery.falseAlarm().level(settings.fap()));
      List<Ratios> ratios =
          workers.map(
              full.cells().size(),
              cell ->
                  rough.in(
                      full.cells().get(cell),
                      variances.stream().mapToDouble(draw -> draw[cell]).toArray()));
      progress.update(1, 0);
      return scaled(full, ratios, data.noiseIsFitted() ? scatter(data) : 1);
    }
  }

  /**
   * By frequency, the variance of an amplitude under a draw's own noise, over that under the noise
   * that is held.
   */
  private static double[] variances(
      SearchData data, Futures.Future future, double[] frequencies, double[] held) {
    LinearFit own = data.measuredAs(future.velocities()).linearModel().fit(future.noise());
    double[] errors = future.noise().equals(data.noise()) ? held : own.amplitudeErrors(frequencies);
    return IntStream.range(0, held.length)
        .mapToDouble(i -> own.misfit().scale() * (errors[i] / held[i]) * (errors[i] / held[i]))
        .toArray();
  }

  private static double scatter(SearchData data) {
    CorrelatedNoise slow = data.noise().slow();
    boolean isBrief =
        slow != null
            && slow.get(CorrelatedNoise.Term.DECAY_DAYS) < BRIEF_DAYS
            && slow.get(CorrelatedNoise.Term.AMPLITUDE_M_S)
                > Statistics.median(data.series().errors());
    return data.noise().rotation() != null ? WITH_ROTATION : isBrief ? WITH_BRIEF_NOISE : 1;
  }

  private static LimitForecast scaled(CellLimits full, List<Ratios> ratios, double scatter) {
    List<PeriodLimits> medians = new ArrayList<>();
    double[][] uppers = new double[DRAWS][ratios.size()];
    for (int i = 0; i < ratios.size(); i++) {
      PeriodLimits cell = full.cells().get(i);
      double detection = Statistics.median(ratios.get(i).detection());
      double upper = Statistics.median(ratios.get(i).upper());
      medians.add(
          new PeriodLimits(
              cell.loDays(),
              cell.hiDays(),
              cell.periodDays(),
              cell.p50().times(detection),
              cell.p95().times(detection),
              cell.upper().times(upper)));
      for (int draw = 0; draw < DRAWS; draw++) {
        uppers[draw][i] =
            cell.upper().msiniEarth()
                * upper
                * StrictMath.pow(ratios.get(i).upper()[draw] / upper, scatter);
      }
    }
    return new LimitForecast(new CellLimits(medians, full.limit()), List.of(uppers));
  }

  /** One cell's rough limits in each draw, over those in the first. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Ratios(double[] upper, double[] detection) {}

  /**
   * The rough limits.
   *
   * @param series each draw, as the fit has reduced it
   * @param level the power that is significant
   */
  private record Rough(LinearFit fit, List<double[]> series, double baselineDays, double level) {
    Ratios in(PeriodLimits cell, double[] variances) {
      double lowest = 1 / cell.hiDays();
      double width = 1 / cell.loDays() - lowest;
      int count = Math.max(LEAST_FREQUENCIES, (int) (PER_PEAK * width * baselineDays));
      int apart = Math.ceilDiv(count, PROBES);
      double[] upper = new double[DRAWS];
      double[][] thresholds = new double[DETECTION_DRAWS][Math.ceilDiv(count, apart) * PHASES];
      for (int from = 0; from < count; from += AT_ONCE) {
        double[] frequencies =
            IntStream.range(from, Math.min(count, from + AT_ONCE))
                .mapToDouble(i -> lowest + width * i / (count - 1))
                .toArray();
        List<SinusoidFit[]> fits = fit.sinusoids(frequencies, series);
        for (int draw = 0; draw < DRAWS; draw++) {
          for (int i = from; i < from + frequencies.length; i++) {
            SinusoidFit sinusoid = fits.get(draw)[i - from];
            upper[draw] =
                Math.max(upper[draw], SinusoidTable.roughLimit(sinusoid, variances[draw]));
            if (draw < DETECTION_DRAWS && i % apart == 0) {
              addThresholds(sinusoid, variances[draw], thresholds[draw], i / apart * PHASES);
            }
          }
        }
      }
      double[] detection =
          Stream.of(thresholds).mapToDouble(all -> Statistics.quantile(all, 0.95)).toArray();
      return new Ratios(Rows.scale(upper, 1 / upper[0]), Rows.scale(detection, 1 / detection[0]));
    }

    private void addThresholds(SinusoidFit sinusoid, double variance, double[] thresholds, int at) {
      double needed = variance * fit.misfit().freedom() * level / (1 - level);
      for (int phase = 0; phase < PHASES; phase++) {
        thresholds[at + phase] = sinusoid.amplitudeFor(needed, Math.TAU * phase / PHASES);
      }
    }
  }
}

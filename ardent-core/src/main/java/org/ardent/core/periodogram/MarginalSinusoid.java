package org.ardent.core.periodogram;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A sinusoid of one frequency under every plausible model of the noise. Each model is weighted by
 * its restricted likelihood <i>with the sinusoid fitted</i>. A planet at this frequency leaves
 * those weights as they are, so the noise cannot grow to cover it.
 *
 * <p>For the model j of a plane, let D[j] be the {@link LinearFit.Misfit#scaledDeviance} with the
 * sinusoid, and D0[j] that deviance once the χ² that the sinusoid explains is put back. Then
 *
 * <pre>
 * w[j]         = exp(-D[j] / 2) / Σ exp(-D[k] / 2)
 * significance = -2 ln Σ w[j] exp(-(D0[j] - D[j]) / 2)
 * </pre>
 *
 * and the least over the planes counts. For one model with a free scale this is -ν ln(1 - power),
 * with ν degrees of freedom left: the false-alarm probability of {@link Gls} at one frequency.
 */
public final class MarginalSinusoid {
  private static final int PHASES = 32, HALVINGS = 14;

  /**
   * When everything is fitted again with a planet in the velocities, its significance scatters
   * about the one that is foreseen here. With this factor, 95% of planets are found at their 95%
   * limit.
   */
  private static final double MARGIN = 1.06;

  private final Trial best;
  private final List<List<Weighted>> planes;
  private final List<Weighted> fallback;

  /** The sinusoid under one model, and what it leaves. */
  public record Trial(SinusoidFit fit, LinearFit.Misfit rest) {}

  /** The weights of a plane add up to 1. */
  public record Weighted(Trial trial, double logWeight) {}

  MarginalSinusoid(Trial best, List<List<Trial>> planes, Trial fallback) {
    this.fallback = weigh(List.of(fallback));
    this.best = best;
    this.planes = planes.stream().map(MarginalSinusoid::weigh).toList();
  }

  private static List<Weighted> weigh(List<Trial> plane) {
    double[] logs = plane.stream().mapToDouble(trial -> -trial.rest.scaledDeviance() / 2).toArray();
    double total = logOfSum(logs);
    return IntStream.range(0, logs.length)
        .mapToObj(j -> new Weighted(plane.get(j), logs[j] - total))
        .toList();
  }

  private static double logOfSum(double[] logs) {
    double highest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      highest = Math.max(highest, log);
    }
    double sum = 0;
    for (double log : logs) {
      sum += StrictMath.exp(log - highest);
    }
    return highest + StrictMath.log(sum);
  }

  /** Under the likeliest noise. */
  public SinusoidFit fit() {
    return best.fit;
  }

  public List<List<Weighted>> planes() {
    return planes;
  }

  /** -2 ln of the chance that noise alone gives so strong a sinusoid at this frequency. */
  public double significance() {
    return significance(0, 0);
  }

  /**
   * A generous guess at the significance that it would have if the noise were fitted again with it.
   * Noise that has bent to cover a planet has moved in all planes at once, and no single plane
   * shows the whole way back.
   */
  public double promise() {
    double plain = significance(List.of(new Weighted(best, 0)), 0, 0);
    return plain
        + 2
            * planes.stream()
                .mapToDouble(plane -> Math.max(0, significance(plane, 0, 0) - plain))
                .sum();
  }

  /** The significance once a sinusoid of these amplitudes is added to the velocities. */
  private double significance(double cos, double sin) {
    return planes.stream().mapToDouble(plane -> significance(plane, cos, sin)).min().orElseThrow();
  }

  /** A planet's expected significance, whichever noise a fit then ends on. */
  private double foreseen(double cos, double sin) {
    return Math.min(significance(cos, sin), significance(fallback, cos, sin));
  }

  private static double significance(List<Weighted> plane, double cos, double sin) {
    double[] logs = new double[plane.size()];
    for (int j = 0; j < logs.length; j++) {
      Trial trial = plane.get(j).trial;
      double without = trial.rest.worseBy(trial.fit.plus(cos, sin).explained()).scaledDeviance();
      logs[j] = plane.get(j).logWeight - (without - trial.rest.scaledDeviance()) / 2;
    }
    return -2 * logOfSum(logs);
  }

  /**
   * The power that an added planet must reach under the likeliest noise, to be as significant as a
   * level is under known noise. It hardly depends on the phase, and is taken at the one that is
   * hardest to find.
   */
  public double powerNeeded(double level) {
    double wanted = -MARGIN * best.rest.freedom() * StrictMath.log1p(-level);
    double rest = best.rest.scale() * best.rest.freedom();
    double plain = rest * level / (1 - level);
    double phase =
        IntStream.range(0, PHASES)
            .mapToObj(i -> Math.TAU * i / PHASES)
            .max(Comparator.comparingDouble(angle -> best.fit.amplitudeFor(plain, angle)))
            .orElseThrow();
    double cos = StrictMath.cos(phase);
    double sin = StrictMath.sin(phase);
    double low = best.fit.amplitudeFor(0, phase);
    double high = best.fit.amplitudeFor(2 * plain, phase);
    for (int i = 0; i < HALVINGS && foreseen(high * cos, high * sin) < wanted; i++) {
      low = high;
      high *= 2;
    }
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (foreseen(middle * cos, middle * sin) < wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double explained = best.fit.plus(high * cos, high * sin).explained();
    return explained / (explained + best.rest.chiSquare());
  }
}

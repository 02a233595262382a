package org.ardent.core.noise;

import java.util.ArrayList;
import java.util.List;
import org.ardent.core.Rows;
import org.ardent.core.noise.CorrelatedNoise.Term;

/**
 * The quasi-periodic kernel as a sum of {@link DampedWave}s, as many as the velocities can tell
 * from the exact one. With x = 1 / (4 smoothness²) and Ω = 2π / rotation, the kernel is
 *
 * <pre>k(τ) = A² exp(-τ² / (2 decay²)) Σ exp(-x) I_h(x) cos hΩτ,  over all whole h</pre>
 *
 * So its spectrum has a Gaussian line at each harmonic, and a rational function stands in for each
 * line, as in Delisle et al. (2022, A&amp;A 659, A182). Here its order follows from the line's
 * height above the white noise, so that the error is everywhere under 1.5% of the line plus 3% of
 * that noise. One order fades into the next, which keeps the likelihood smooth.
 */
final class Harmonics {
  /** Up to so many velocities the exact kernel costs little, and is used. */
  static final int MOST_EXACT = 200;

  /** Under this smoothness, the harmonics are too many to be worth their while. */
  static final double LEAST_SMOOTHNESS = 0.03;

  /** A fit that starts from this smoothness stays above that one, even to measure its errors. */
  static final double LEAST_START = 0.05;

  /**
   * By order, the greatest height H of a line over the white noise that it serves. At order 0 the
   * line is left out.
   */
  private static final double[] HEIGHTS = {0.03, 0.298, 1.216, 28.2, 472, 15280, 4.74e5, 1.6e7};

  /** An order starts to fade into the next at this share of its greatest height. */
  private static final double FADE = 0.6;

  /**
   * By order m, the terms exp(-γt) (a cos βt + b sin βt) that stand in for exp(-t² / 2), each as γ,
   * β, a and b. Their spectrum is the positive ratio of polynomials in ω², of degrees m - 1 and m,
   * that is within 0.015 g + 0.03 / (H (1 + ω² / 50)) of g = exp(-ω² / 2) for the greatest H.
   * Linear programming gives it.
   */
  private static final double[][][] GAUSSIANS = {
    {},
    {{0.9058842333221, 0, 1.2643017689256, 0}},
    {{0.96798334211791, 0.83182808777661, 1.0322982298778, 1.1561119284066}},
    {
      {1.2215941300074, 0, 1.3377221137316, 0},
      {1.2343354143466, 1.6333816077745, -0.33271973359094, 0.70881908827934}
    },
    {
      {1.1658947097591, 0.73715667775899, 1.1943035575498, 1.3203023183632},
      {1.2326364509447, 2.2801258171276, -0.19424184692261, 0.078792496171118}
    },
    {
      {1.0910304429889, 0, 1.0006229261315, 0},
      {1.1238034184798, 1.3966281853645, 0.039051363656256, 0.80555059632153},
      {1.2289926621089, 2.890493465821, -0.039787258495065, -0.013312507313555}
    },
    {
      {1.0309584036564, 0.65200220485032, 1.1417222401568, 0.87251749141109},
      {1.0861613449551, 1.9879492875449, -0.13764450676013, 0.23801241939398},
      {1.216591055858, 3.442422487259, -0.0041959014601823, -0.0056880644227599}
    },
    {
      {0.96724240552199, 0, 0.78384951175597, 0},
      {0.98780343797648, 1.239014134598, 0.28160466396482, 0.70340826797265},
      {1.0583325396352, 2.5301570991057, -0.065487953132315, 0.039328715330601},
      {1.2077271996043, 3.9552855200093, -6.7770019164566e-05, -0.001033571385798}
    },
    {
      {0.92097804288532, 0.58492352250902, 1.043008260685, 0.60428956847427},
      {0.95482781796596, 1.7744680169615, -0.025032325515561, 0.3156536508881},
      {1.0359724421843, 3.0297391614999, -0.018133456466291, 0.0016316322595221},
      {1.1994361896316, 4.4303925855203, 6.1030059293727e-05, -0.00012421580001371}
    }
  };

  private final double decayDays;
  private final List<DampedWave> waves = new ArrayList<>();

  private Harmonics(double decayDays) {
    this.decayDays = decayDays;
  }

  /**
   * The terms of a process that is observed at some rising times.
   *
   * @param variances those of the white noise, in m²/s²
   */
  static List<DampedWave> of(
      CorrelatedNoise process, double[] timesDays, double[] gains, double[] variances) {
    var sum = new Harmonics(process.get(Term.DECAY_DAYS));
    double variance = process.get(Term.AMPLITUDE_M_S) * process.get(Term.AMPLITUDE_M_S);
    double rate = Math.TAU / process.get(Term.ROTATION_DAYS);
    double[] shares = shares(process.get(Term.SMOOTHNESS));
    double whole = variance * sum.greatestWeight(timesDays, gains, variances);
    double height = 0;
    for (int h = shares.length - 1; h >= 0; h--) {
      // The higher lines count too, since they may overlap with this one, or be its aliases.
      height += whole * shares[h];
      int order = 0;
      while (order < HEIGHTS.length && height > HEIGHTS[order]) {
        order++;
      }
      double x = order == HEIGHTS.length ? 0 : (height / HEIGHTS[order] - FADE) / (1 - FADE);
      double faded = x > 0 ? x * x * x * (10 - x * (15 - 6 * x)) : 0;
      double own = variance * shares[h] * (h == 0 ? 1 : 2);
      sum.addLine(order, (1 - faded) * own, h * rate);
      if (faded > 0) {
        sum.addLine(order + 1, faded * own, h * rate);
      }
    }
    return sum.waves;
  }

  /** exp(-x) I_h(x) from h = 0, by the ratios of neighbours, which are stable downwards. */
  private static double[] shares(double smoothness) {
    double x = 1 / (4 * smoothness * smoothness);
    double[] shares = new double[20 + (int) (9 * Math.sqrt(x))];
    for (int h = shares.length - 2; h > 0; h--) {
      shares[h] = 1 / (2 * h / x + shares[h + 1]);
    }
    shares[0] = 1;
    double total = 1;
    for (int h = 1; h < shares.length; h++) {
      shares[h] *= shares[h - 1];
      total += 2 * shares[h];
    }
    return Rows.scale(shares, 1 / total);
  }

  /** The summed weight within the Gaussian's equivalent width, where the series is densest. */
  private double greatestWeight(double[] timesDays, double[] gains, double[] variances) {
    double rate = 1 / (Math.sqrt(Math.TAU) * decayDays);
    double[] kept = new double[timesDays.length];
    for (int i = 1; i < kept.length; i++) {
      kept[i] = rate * (timesDays[i] - timesDays[i - 1]);
    }
    Rows.expOfMinus(kept);
    double running = 0;
    double greatest = 0;
    for (int i = 0; i < kept.length; i++) {
      running = kept[i] * running + gains[i] * gains[i] / variances[i];
      greatest = Math.max(greatest, running);
    }
    return greatest;
  }

  /** A term's product with the harmonic's cosine is one wave above it and one below. */
  private void addLine(int order, double variance, double radPerDay) {
    for (double[] term : GAUSSIANS[order]) {
      int sides = radPerDay == 0 || term[1] == 0 ? 1 : 2;
      for (int side = 0; side < sides; side++) {
        double rate = term[1] / decayDays + (side == 0 ? radPerDay : -radPerDay);
        double share = variance / sides;
        waves.add(
            new DampedWave(term[0] / decayDays, rate, share * term[2], share * term[3] * rate));
      }
    }
  }
}

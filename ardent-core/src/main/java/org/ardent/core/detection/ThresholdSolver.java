package org.ardent.core.detection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ardent.core.Rows;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.PeakSearch.Mix;

/**
 * Finds the semi-amplitude from which planets of one period are recovered, where each planet's
 * signal is a mix of two vectors.
 *
 * <p>Let r be the whitened residuals, s a planet's unit signal, and u and v a frequency's
 * orthonormal pair. With the signal added at a length x, that frequency explains E(x) = (u·r + x
 * u·s)² + (v·r + x v·s)², and its power is E(x) / |r + x s|². E is convex in x, so a frequency that
 * is low both at x = 0 and where the planet surely wins is low in between. Only the few others can
 * hold the highest peak, and the threshold follows from them by bisection, with no further
 * periodogram.
 */
final class ThresholdSolver {
  /** The grid's nearest frequency holds at least this share of a signal's length. */
  private static final double ON_GRID = 0.95;

  /**
   * Frequencies this far below the winner are kept too, so that its neighbours are there to refine
   * it.
   */
  private static final double MARGIN = 0.93;

  /** An alias this close is a competing peak however strong the planet is. */
  private static final double TWIN = 0.9;

  private static final int DOUBLINGS = 12, HALVINGS = 10, NEWTON_STEPS = 3;

  /**
   * The way down to the last failure takes steps of this factor, and ends at this share of a
   * significant length.
   */
  private static final double DESCENT = 0.85, FLOOR = 0.01;

  /** The orthonormal pair, and the noise. All are reduced. */
  final double[] first;

  final double[] second;
  final double[] noise;

  private final Recovery recovery;
  private final double periodDays;
  private final double level;
  private final List<Signal> signals = new ArrayList<>();
  private final List<CompetingPeak> competitors = new ArrayList<>();
  private final double total;
  private final double noiseOnFirst;
  private final double noiseOnSecond;

  /** A frequency whose projection √E stays under this cannot hold the highest significant peak. */
  private final double bar;

  /**
   * The length from which the signal's own frequency surely passes the bar. No competing peak gains
   * on it after that.
   */
  private final double decisive;

  /** A unit vector in the pair's plane, and the length that a K of 1 m/s gives the signal. */
  private record Signal(double first, double second, double lengthPerK) {}

  /**
   * A frequency, with the projections on its u and v of the noise, of the first vector and of the
   * second.
   */
  record CompetingPeak(
      int index,
      float noiseU,
      float noiseV,
      float firstU,
      float firstV,
      float secondU,
      float secondV) {
    private double noiseLength() {
      return Math.sqrt((double) noiseU * noiseU + (double) noiseV * noiseV);
    }

    /** The longest projection of any unit vector in the pair's plane: a singular value. */
    private double greatestOverlap() {
      double a = (double) firstU + secondV;
      double b = (double) firstV - secondU;
      double c = (double) firstU - secondV;
      double d = (double) firstV + secondU;
      return (Math.sqrt(a * a + b * b) + Math.sqrt(c * c + d * d)) / 2;
    }

    private double alongU(Signal signal) {
      return signal.first * firstU + signal.second * secondU;
    }

    private double alongV(Signal signal) {
      return signal.first * firstV + signal.second * secondV;
    }

    private double explained(Signal signal, double length) {
      double u = noiseU + length * alongU(signal);
      double v = noiseV + length * alongV(signal);
      return u * u + v * v;
    }
  }

  /**
   * @param one the velocities of a K of 1 m/s, as is {@code other}
   * @param mixes the signals, as shares of those two
   * @param highestPeak the u and v of the noise's own highest peak, or none
   */
  ThresholdSolver(
      Recovery recovery,
      double periodDays,
      double[] one,
      double[] other,
      List<Mix> mixes,
      double[] noise,
      List<double[]> highestPeak) {
    this.recovery = recovery;
    this.periodDays = periodDays;
    this.noise = noise;
    level = recovery.level(periodDays);
    Gls gls = recovery.data().gls();
    first = gls.reduce(one);
    second = gls.reduce(other);
    double[] triangle = Gls.gramSchmidt(first, second);
    for (Mix mix : mixes) {
      double x = mix.first() * triangle[0] + mix.second() * triangle[1];
      double y = mix.second() * triangle[2];
      double length = Math.sqrt(x * x + y * y);
      signals.add(length > 0 ? new Signal(x / length, y / length, length) : new Signal(0, 0, 0));
    }
    total = Rows.dot(noise, noise);
    noiseOnFirst = Rows.dot(noise, first);
    noiseOnSecond = Rows.dot(noise, second);

    double inPlane = Math.sqrt(noiseOnFirst * noiseOnFirst + noiseOnSecond * noiseOnSecond);
    double significant = Math.sqrt(level * Math.max(0, total - inPlane * inPlane));
    // A signal can cancel the noise's peak only by growing, and then stands that high itself.
    double overlap =
        Math.min(1, StrictMath.hypot(lengthOn(highestPeak, first), lengthOn(highestPeak, second)))
            / ON_GRID;
    double standing = (lengthOn(highestPeak, noise) - overlap * inPlane) / (1 + overlap);
    bar = MARGIN * Math.max(significant, standing);
    decisive = (bar / MARGIN + inPlane) / ON_GRID;
  }

  private static double lengthOn(List<double[]> pair, double[] vector) {
    return Math.sqrt(
        pair.stream().mapToDouble(unit -> Rows.dot(unit, vector)).map(x -> x * x).sum());
  }

  /** A quick test, for many solvers, that passes every frequency that {@link #offer} keeps. */
  static final class Screen {
    /** Covers the rounding of single precision. */
    private static final float LENIENCE = 0.999f;

    private final float[] bars;
    private final float[] perDecisive;

    Screen(List<ThresholdSolver> solvers) {
      bars = new float[solvers.size()];
      perDecisive = new float[solvers.size()];
      for (int i = 0; i < bars.length; i++) {
        bars[i] = LENIENCE * (float) solvers.get(i).bar;
        perDecisive[i] = (float) (1 / solvers.get(i).decisive);
      }
    }

    /** The overlap is the sum of the four squares of the pair's projections. */
    boolean mayWant(int solver, float noiseLength, float overlapSquared) {
      float lacking = (bars[solver] - noiseLength) * perDecisive[solver];
      return overlapSquared >= lacking * Math.abs(lacking)
          || overlapSquared > LENIENCE * (float) (TWIN * TWIN);
    }
  }

  /** Keeps a frequency if it can win at any phase. Any thread may call this. */
  void offer(CompetingPeak competitor) {
    double overlap = competitor.greatestOverlap();
    if (overlap <= TWIN && competitor.noiseLength() + decisive * overlap < bar) {
      return;
    }
    for (Signal signal : signals) {
      if (canWin(competitor, signal)) {
        synchronized (competitors) {
          competitors.add(competitor);
        }
        return;
      }
    }
  }

  /** Its projection is convex in the length, so only the two ends need a look. */
  private boolean canWin(CompetingPeak competitor, Signal signal) {
    double u = competitor.alongU(signal);
    double v = competitor.alongV(signal);
    return Math.max(competitor.explained(signal, 0), competitor.explained(signal, decisive))
            >= bar * bar
        || u * u + v * v > TWIN * TWIN;
  }

  /**
   * For each signal the K above which it is recovered, or infinity, once every frequency has been
   * offered.
   */
  double[] thresholds() {
    competitors.sort(Comparator.comparingInt(CompetingPeak::index));
    return signals.stream().mapToDouble(this::threshold).toArray();
  }

  private double threshold(Signal signal) {
    CompetingPeak[] own =
        competitors.stream()
            .filter(competitor -> canWin(competitor, signal))
            .toArray(CompetingPeak[]::new);
    // An alias can overtake a planet that was already found, so the search comes down from far
    // above.
    double high = Math.scalb(decisive, DOUBLINGS);
    if (!isRecovered(signal, own, high)) {
      return Double.POSITIVE_INFINITY;
    }
    while (high > decisive && isRecovered(signal, own, high / 2)) {
      high /= 2;
    }
    while (isRecovered(signal, own, DESCENT * high)) {
      high *= DESCENT;
      if (high < FLOOR * decisive) {
        return Double.POSITIVE_INFINITY; // what is found there is a peak of the velocities' own
      }
    }
    double low = DESCENT * high;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (isRecovered(signal, own, middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high / signal.lengthPerK();
  }

  private boolean isRecovered(Signal signal, CompetingPeak[] own, double length) {
    int best = -1;
    double highest = 0;
    for (int i = 0; i < own.length; i++) {
      double explained = own[i].explained(signal, length);
      if (explained > highest) {
        highest = explained;
        best = i;
      }
    }
    if (best < 0) {
      return false;
    }
    double place = own[best].index();
    int middle = Math.max(1, Math.min(best, own.length - 2));
    if (recovery.settings().refinePeak() && hasNeighbours(own, middle, 1)) {
      // The top of a polynomial through five neighbours, or else three. A peak is ten of them wide,
      // but lopsided at long periods.
      double at = own[middle].explained(signal, length);
      double before = own[middle - 1].explained(signal, length);
      double after = own[middle + 1].explained(signal, length);
      double c1 = (after - before) / 2;
      double c2 = (after + before) / 2 - at;
      double c3 = 0;
      double c4 = 0;
      if (hasNeighbours(own, middle, 2)) {
        double first = own[middle - 2].explained(signal, length);
        double last = own[middle + 2].explained(signal, length);
        c3 = ((last - first) / 2 - 2 * c1) / 6;
        c4 = ((last + first) / 2 - at - 4 * c2) / 12;
        c1 -= c3;
        c2 -= c4;
      }
      double x = best - middle;
      for (int i = 0; i < NEWTON_STEPS; i++) {
        double bend = 2 * c2 + x * (6 * c3 + x * 12 * c4);
        x =
            bend < 0
                ? Math.clamp(
                    x - (c1 + x * (2 * c2 + x * (3 * c3 + x * 4 * c4))) / bend,
                    best - middle - 1,
                    best - middle + 1)
                : x;
      }
      place = own[middle].index() + x;
      highest = at + x * (c1 + x * (c2 + x * (c3 + x * c4)));
    }
    FrequencyGrid grid = recovery.grid();
    double found = 1 / (grid.firstPerDay() + place * grid.stepPerDay());
    double sum =
        total
            + length
                * (length + 2 * (signal.first() * noiseOnFirst + signal.second() * noiseOnSecond));
    return highest >= level * sum
        && Math.abs(found / periodDays - 1) < recovery.settings().periodTolerance();
  }

  /** Whether so many frequencies of the grid on each side of this one are competing peaks too. */
  private static boolean hasNeighbours(CompetingPeak[] own, int middle, int count) {
    return middle >= count
        && middle + count < own.length
        && own[middle + count].index() - own[middle - count].index() == 2 * count;
  }
}

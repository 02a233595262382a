package org.ardent.core.periodogram;

import static org.ardent.core.periodogram.Family.FIRST;
import static org.ardent.core.periodogram.Family.NOISE;
import static org.ardent.core.periodogram.Family.ROW;
import static org.ardent.core.periodogram.Family.SECOND;

import java.util.Arrays;

/**
 * The few frequencies that can hold the highest peak of one signal of a {@link Family}. They give
 * that peak at any amplitude, with no further periodogram. A peak under the family's level may be
 * missed.
 */
public final class Contenders {
  /**
   * A top between two frequencies of the grid leaves the higher of them this share of its power, or
   * more. A sharper one, where the dates hardly see some phase, is taken to rise no further.
   */
  private static final double ON_GRID = 0.97;

  private static final int NEWTON_STEPS = 3;

  /**
   * The highest peak.
   *
   * @param row where it is among the family's rows, or -1 if there is none
   */
  public record Top(double power, double frequencyPerDay, int row) {}

  private final FrequencyGrid grid;
  private final float[] rows;
  private final Family.Mix signal;
  private final Quadratic total;
  private final double scale;

  /** Where the rows of those frequencies start, and what each explains as a {@link Quadratic}. */
  private int[] kept = new int[4];

  private double[] terms = new double[3 * kept.length];
  private int count;

  /**
   * A significant winner projects further than the level asks, than the family's bar and than the
   * known frequency. Those lengths are convex in the amplitude, as is the winner's own. So they can
   * be replaced by their tangents where the known frequency takes over, and a frequency needs a
   * look only at 0, there and at infinity.
   */
  Contenders(
      FrequencyGrid grid,
      float[] rows,
      float[] known,
      Family.Mix signal,
      Quadratic total,
      double level,
      double bar,
      double scale) {
    this.grid = grid;
    this.rows = rows;
    this.signal = signal;
    this.total = total;
    this.scale = scale;
    Quadratic own = explained(known, 0);
    Quadratic significant = total.times(level);
    Quadratic standing = new Quadratic(bar * bar, 0, 0);
    double crossing =
        Math.max(own.minus(significant).staysPositive(), own.minus(standing).staysPositive());
    boolean takesOver = Double.isFinite(crossing);
    double decisive = takesOver && crossing > 0 ? crossing : scale > 0 ? scale : 1;
    Quadratic early = significant.at(decisive) >= standing.a() ? significant : standing;
    if (total.c() > 0) {
      select(
          decisive,
          ON_GRID * early.tangentAtZero(decisive),
          ON_GRID * early.at(decisive),
          ON_GRID * (takesOver ? own : early).tangentSlope(decisive));
    }
  }

  /** Keeps the frequencies that explain more than so much at 0, at one amplitude or per square. */
  private void select(double amplitude, double atZero, double there, double perSquare) {
    for (int row = 0; row < rows.length; row += ROW) {
      Quadratic other = explained(rows, row);
      if (other.a() > atZero || other.at(amplitude) > there || other.c() > perSquare) {
        keep(row, other.a(), other.b(), other.c());
      }
    }
  }

  private void keep(int row, double a, double b, double c) {
    if (count == kept.length) {
      kept = Arrays.copyOf(kept, 2 * count);
      terms = Arrays.copyOf(terms, 6 * count);
    }
    kept[count] = row;
    terms[3 * count] = a;
    terms[3 * count + 1] = b;
    terms[3 * count + 2] = c;
    count++;
  }

  private Quadratic explained(float[] from, int row) {
    double u = signal.first() * from[row + FIRST] + signal.second() * from[row + SECOND];
    double v = signal.first() * from[row + FIRST + 1] + signal.second() * from[row + SECOND + 1];
    double noiseU = from[row + NOISE];
    double noiseV = from[row + NOISE + 1];
    return new Quadratic(noiseU * noiseU + noiseV * noiseV, noiseU * u + noiseV * v, u * u + v * v);
  }

  /**
   * About the amplitude at which the signal becomes significant. It is not finite for a signal of
   * which the fitted columns leave nothing.
   */
  public double scale() {
    return scale;
  }

  /** The highest peak on the grid. Of equal peaks the lowest frequency counts. */
  public Top highest(double amplitude) {
    int best = -1;
    double highest = 0;
    for (int i = 0; i < count; i++) {
      double explained =
          terms[3 * i] + amplitude * (2 * terms[3 * i + 1] + amplitude * terms[3 * i + 2]);
      if (explained > highest) {
        highest = explained;
        best = kept[i];
      }
    }
    return new Top(
        Gls.power(highest, total.at(amplitude)),
        grid.frequency(best < 0 ? 0 : (int) rows[best]),
        best);
  }

  /**
   * That peak between the grid's frequencies: the top of a polynomial through five neighbours, or
   * else three. A peak is ten of them wide, but lopsided at long periods.
   */
  public Top refined(Top top, double amplitude) {
    int below = top.row < 0 ? 0 : neighbours(top.row, -1);
    int above = top.row < 0 ? 0 : neighbours(top.row, 1);
    int reach = Math.min(2, (below + above) / 2);
    if (reach == 0) {
      return top;
    }
    int shift = Math.clamp(0, reach - below, above - reach);
    int middle = top.row + shift * ROW;
    double at = explained(rows, middle).at(amplitude);
    double before = explained(rows, middle - ROW).at(amplitude);
    double after = explained(rows, middle + ROW).at(amplitude);
    double c1 = (after - before) / 2;
    double c2 = (after + before) / 2 - at;
    double c3 = 0;
    double c4 = 0;
    if (reach == 2) {
      double first = explained(rows, middle - 2 * ROW).at(amplitude);
      double last = explained(rows, middle + 2 * ROW).at(amplitude);
      c3 = ((last - first) / 2 - 2 * c1) / 6;
      c4 = ((last + first) / 2 - at - 4 * c2) / 12;
      c1 -= c3;
      c2 -= c4;
    }
    double lowest = -shift - Math.min(1, top.frequencyPerDay / 2 / grid.stepPerDay());
    double x = -shift;
    for (int i = 0; i < NEWTON_STEPS; i++) {
      double bend = 2 * c2 + x * (6 * c3 + x * 12 * c4);
      if (bend < 0) {
        x =
            Math.clamp(
                x - (c1 + x * (2 * c2 + x * (3 * c3 + x * 4 * c4))) / bend, lowest, 1 - shift);
      }
    }
    double power = Gls.power(at + x * (c1 + x * (c2 + x * (c3 + x * c4))), total.at(amplitude));
    return new Top(
        Math.clamp(power, top.power, top.power / ON_GRID),
        top.frequencyPerDay + (x + shift) * grid.stepPerDay(),
        top.row);
  }

  /** How many of the next four frequencies of the grid to one side have rows too, with no gap. */
  private int neighbours(int row, int side) {
    int found = 0;
    for (int next = row + side * ROW;
        found < 4
            && next >= 0
            && next < rows.length
            && rows[next] == rows[row] + side * (found + 1);
        next += side * ROW) {
      found++;
    }
    return found;
  }
}

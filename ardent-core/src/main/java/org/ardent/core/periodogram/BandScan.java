package org.ardent.core.periodogram;

/**
 * The peak search of one family in one of the {@link Bands}, in single precision. It is the whole
 * of the scalar backend's search and of a device's, so it keeps to the subset of Java described in
 * {@link org.ardent.core.nbody.WisdomHolman}. A family's numbers lie {@code stride} apart.
 */
public final class BandScan {
  /** The frequencies of the grid from one point of the transform to the next. */
  public static final int FINE = 5;

  /** A frequency is interpolated from so many points of the transform. */
  public static final int TAPS = 8;

  /** The most points that a transform has. */
  public static final int MOST_POINTS = 1024;

  /**
   * The parts of {@link Bands#plan}: the taps' weights for each of the fine frequencies; the three
   * twiddle factors of each butterfly of the last pass; for each point of the time grid its place
   * in the transform, its first observation, their number and where their weights start; and those
   * weights.
   */
  public static final int INTERPOLATION = 0,
      TWIDDLES = FINE * TAPS,
      POINTS = TWIDDLES + 6 * MOST_POINTS / 4,
      WEIGHTS = POINTS + 4 * MOST_POINTS;

  /**
   * A frequency's terms in {@link Bands#band}: the shares of the cosine in u, of the cosine in v
   * and of the sine in v, and the sum of squares that it explains of the basis' own series.
   */
  public static final int TERMS = 4;

  /** The length of {@link Family#screen}. */
  public static final int SCREEN = 6;

  private BandScan() {}

  /** The numbers that describe a peak: its frequency's index, and each vector along u and v. */
  public static int row(int vectors) {
    return 1 + 2 * vectors;
  }

  /** The point of the transform that is the first tap of a band's first frequency. */
  public static int firstTap(int points) {
    return points / 8 - TAPS / 2 + 1;
  }

  /**
   * Shifts a vector down by a band's middle frequency and spreads it over the time grid, in the
   * order that {@link #transform} starts from. A point is a real and an imaginary part.
   */
  public static void spread(
      float[] plan,
      int points,
      float[] band,
      int bandAt,
      float[] vector,
      int vectorAt,
      float[] room,
      int at,
      int stride) {
    for (int m = 0; m < points; m++) {
      int first = (int) plan[POINTS + 4 * m + 1];
      int count = (int) plan[POINTS + 4 * m + 2];
      int weights = (int) plan[POINTS + 4 * m + 3];
      float re = 0;
      float im = 0;
      for (int k = 0; k < count; k++) {
        float x = vector[vectorAt + (first + k) * stride] * plan[weights + k];
        re += x * band[bandAt + 2 * (first + k)];
        im += x * band[bandAt + 2 * (first + k) + 1];
      }
      int p = at + 2 * (int) plan[POINTS + 4 * m] * stride;
      room[p] = re;
      room[p + stride] = im;
    }
  }

  /** The fast Fourier transform in place, by decimation in time with radix 4. */
  public static void transform(float[] plan, int points, float[] room, int at, int stride) {
    for (int quarter = 1; quarter < points; quarter *= 4) {
      int twiddleStep = 6 * (points / 4 / quarter);
      int apart = 2 * quarter * stride;
      for (int butterfly = 0; butterfly < points / 4; butterfly++) {
        int j = butterfly & (quarter - 1);
        int w = TWIDDLES + j * twiddleStep;
        int p0 = at + 2 * (4 * butterfly - 3 * j) * stride;
        int p1 = p0 + apart;
        int p2 = p1 + apart;
        int p3 = p2 + apart;
        float re1 = room[p1] * plan[w] - room[p1 + stride] * plan[w + 1];
        float im1 = room[p1] * plan[w + 1] + room[p1 + stride] * plan[w];
        float re2 = room[p2] * plan[w + 2] - room[p2 + stride] * plan[w + 3];
        float im2 = room[p2] * plan[w + 3] + room[p2 + stride] * plan[w + 2];
        float re3 = room[p3] * plan[w + 4] - room[p3 + stride] * plan[w + 5];
        float im3 = room[p3] * plan[w + 5] + room[p3 + stride] * plan[w + 4];
        float evenRe = room[p0] + re2;
        float evenIm = room[p0 + stride] + im2;
        float oddRe = room[p0] - re2;
        float oddIm = room[p0 + stride] - im2;
        room[p0] = evenRe + (re1 + re3);
        room[p0 + stride] = evenIm + (im1 + im3);
        room[p1] = oddRe - (im1 - im3);
        room[p1 + stride] = oddIm + (re1 - re3);
        room[p2] = evenRe - (re1 + re3);
        room[p2 + stride] = evenIm - (im1 + im3);
        room[p3] = oddRe + (im1 - im3);
        room[p3 + stride] = oddIm - (re1 - re3);
      }
    }
  }

  /**
   * Screens a band's frequencies from one up to another, once the family's vectors have been
   * transformed one after the other in {@code room}. It writes a {@link #row} for each that passes,
   * with its index within the band, as far as there is room for so many.
   *
   * @param termsAt where the frequencies' terms start in the band
   * @return how many passed
   */
  public static int screen(
      float[] plan,
      int points,
      float[] band,
      int termsAt,
      int from,
      int to,
      float[] screen,
      int screenAt,
      int vectors,
      float[] room,
      int at,
      int stride,
      float[] rows,
      int rowsAt,
      int mostRows) {
    int next = 2 * points * stride;
    int passed = 0;
    for (int f = from; f < to; f++) {
      int w = INTERPOLATION + f % FINE * TAPS;
      int p = at + 2 * (firstTap(points) + f / FINE) * stride;
      int t = termsAt + TERMS * f;
      float firstCos = interpolate(plan, w, room, p, stride);
      float firstSin = interpolate(plan, w, room, p + stride, stride);
      float secondCos = interpolate(plan, w, room, p + next, stride);
      float secondSin = interpolate(plan, w, room, p + next + stride, stride);
      float firstU = firstCos * band[t];
      float firstV = firstCos * band[t + 1] + firstSin * band[t + 2];
      float secondU = secondCos * band[t];
      float secondV = secondCos * band[t + 1] + secondSin * band[t + 2];
      float noise = band[t + 3];
      float noiseU = 0;
      float noiseV = 0;
      if (vectors > 2) {
        float noiseCos = interpolate(plan, w, room, p + 2 * next, stride);
        float noiseSin = interpolate(plan, w, room, p + 2 * next + stride, stride);
        noiseU = noiseCos * band[t];
        noiseV = noiseCos * band[t + 1] + noiseSin * band[t + 2];
        noise = noiseU * noiseU + noiseV * noiseV;
      }
      if (excess(screen, screenAt, noise, firstU, firstV, secondU, secondV) > 0) {
        if (passed < mostRows) {
          int r = rowsAt + passed * row(vectors);
          rows[r] = f;
          rows[r + 1] = firstU;
          rows[r + 2] = firstV;
          rows[r + 3] = secondU;
          rows[r + 4] = secondV;
          if (vectors > 2) {
            rows[r + 5] = noiseU;
            rows[r + 6] = noiseV;
          }
        }
        passed++;
      }
    }
    return passed;
  }

  private static float interpolate(float[] plan, int w, float[] room, int p, int stride) {
    return (room[p] * plan[w] + room[p + 2 * stride] * plan[w + 1])
        + (room[p + 4 * stride] * plan[w + 2] + room[p + 6 * stride] * plan[w + 3])
        + (room[p + 8 * stride] * plan[w + 4] + room[p + 10 * stride] * plan[w + 5])
        + (room[p + 12 * stride] * plan[w + 6] + room[p + 14 * stride] * plan[w + 7]);
  }

  /**
   * A number that is positive if a frequency passes {@link Family#screen}. The square of the
   * overlap is the larger eigenvalue of a 2 × 2 matrix, and is compared without taking a root.
   */
  static float excess(
      float[] screen,
      int at,
      float noise,
      float firstU,
      float firstV,
      float secondU,
      float secondV) {
    float least =
        Math.max(
            screen[at] - screen[at + 1] * noise,
            Math.max(
                screen[at + 2] - screen[at + 3] * noise, screen[at + 4] - screen[at + 5] * noise));
    float squares = (firstU * firstU + firstV * firstV) + (secondU * secondU + secondV * secondV);
    float area = 2 * (firstU * secondV - firstV * secondU);
    float lacking = 2 * least - squares;
    return (squares * squares - area * area) - lacking * Math.abs(lacking);
  }
}

package org.ardent.core.backend.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.ardent.core.periodogram.BandScan.FINE;
import static org.ardent.core.periodogram.BandScan.INTERPOLATION;
import static org.ardent.core.periodogram.BandScan.POINTS;
import static org.ardent.core.periodogram.BandScan.SCREEN;
import static org.ardent.core.periodogram.BandScan.TAPS;
import static org.ardent.core.periodogram.BandScan.TERMS;
import static org.ardent.core.periodogram.BandScan.TWIDDLES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.ardent.core.periodogram.BandScan;
import org.ardent.core.periodogram.Bands;
import org.ardent.core.periodogram.Family;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;

/**
 * One thread's part of a peak search: the vector twin of {@link BandScan}, with one family to a
 * lane. It fuses no operations, and so gives the same bits. The kernels follow the rules given in
 * {@link VectorDrift}.
 */
final class VectorScanner {
  private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
  static final int LANES = S.length();

  /** The frequencies whose projections stay in the first-level cache. It divides every band. */
  private static final int TILE = 8 * FINE;

  /** The points or butterflies of one call of a kernel. It divides every pass. */
  private static final int PIECE = 32;

  /** A frequency of the tile has three vectors along u and along v, and then its excess. */
  private static final int EXCESS = 6 * LANES, FREQUENCY = 7 * LANES;

  /** Where the screens, the tile and the transforms lie in the room. */
  private static final int SCREENS = 0,
      PROJECTIONS = SCREENS + SCREEN * LANES,
      TRANSFORMS = PROJECTIONS + TILE * FREQUENCY;

  private final PeakSearch search;
  private final Bands bands;
  private final Peaks peaks;
  private final int vectors;

  /** The families' weights, as [vector][observation][lane]. */
  private final float[] panel;

  private final float[] room;

  /** The frequencies of the tile that have passed in some lane. */
  private final int[] passed = new int[TILE];

  private final float[] row;

  VectorScanner(PeakSearch search, Peaks peaks) {
    this.search = search;
    this.peaks = peaks;
    bands = search.bands();
    vectors = search.vectors();
    panel = new float[vectors * bands.observations() * LANES];
    room = new float[transformAt(vectors)];
    row = new float[BandScan.row(vectors)];
  }

  private int transformAt(int vector) {
    return TRANSFORMS + vector * 2 * bands.points() * LANES;
  }

  /** Searches the families from this one on that fill the lanes. */
  void scan(int first) {
    int lanes = Math.min(LANES, search.families().size() - first);
    for (int lane = 0; lane < LANES; lane++) {
      // A spare lane repeats the last family.
      Family family = search.families().get(first + Math.min(lane, lanes - 1));
      interleave(family.screen(), room, SCREENS + lane);
      for (int k = 0; k < vectors; k++) {
        interleave(family.weights(k), panel, k * bands.observations() * LANES + lane);
      }
    }
    for (int band = 0; band < bands.count(); band++) {
      for (int k = 0; k < vectors; k++) {
        transform(band, k);
      }
      for (int from = 0; from < bands.frequencies(band); from += TILE) {
        collect(first, lanes, band, from, screenTile(band, from));
      }
    }
  }

  private static void interleave(float[] values, float[] into, int at) {
    for (int i = 0; i < values.length; i++) {
      into[at + i * LANES] = values[i];
    }
  }

  /** Each call of a kernel is short, so that it is compiled early, and only once. */
  private void transform(int band, int vector) {
    int points = bands.points();
    int at = transformAt(vector);
    int vectorAt = vector * bands.observations() * LANES;
    for (int m = 0; m < points; m += PIECE) {
      spread(bands.plan(), m, bands.band(band), panel, vectorAt, room, at);
    }
    for (int quarter = 1; quarter < points; quarter *= 4) {
      for (int butterfly = 0; butterfly < points / 4; butterfly += PIECE) {
        butterflies(bands.plan(), butterfly, quarter, 6 * (points / 4 / quarter), room, at);
      }
    }
  }

  private int screenTile(int band, int from) {
    int termsAt = bands.termsAt() + TERMS * from;
    int tap = 2 * (BandScan.firstTap(bands.points()) + from / FINE) * LANES;
    for (int k = 0; k < vectors; k++) {
      project(
          bands.plan(),
          bands.band(band),
          termsAt,
          room,
          transformAt(k) + tap,
          PROJECTIONS + 2 * k * LANES);
    }
    return screen(bands.band(band), termsAt, vectors > 2, room, passed);
  }

  private void collect(int first, int lanes, int band, int from, int count) {
    for (int i = 0; i < count && from + passed[i] < bands.frequencies(band); i++) {
      int at = PROJECTIONS + passed[i] * FREQUENCY;
      row[0] = from + passed[i];
      for (int lane = 0; lane < lanes; lane++) {
        if (room[at + EXCESS + lane] > 0) {
          for (int k = 1; k < row.length; k++) {
            row[k] = room[at + (k - 1) * LANES + lane];
          }
          peaks.add(first + lane, band, row, 0, 1);
        }
      }
    }
  }

  private static void spread(
      float[] plan, int from, float[] band, float[] panel, int vectorAt, float[] room, int at) {
    for (int m = POINTS + 4 * from; m != POINTS + 4 * (from + PIECE); m += 4) {
      int i = (int) plan[m + 1];
      int end = i + (int) plan[m + 2];
      var re = broadcast(S, 0f);
      var im = re;
      for (int w = (int) plan[m + 3]; i != end; i++, w++) {
        var x = fromArray(S, panel, vectorAt + i * LANES).mul(broadcast(S, plan[w]));
        re = re.add(x.mul(broadcast(S, band[2 * i])));
        im = im.add(x.mul(broadcast(S, band[2 * i + 1])));
      }
      int p = at + 2 * (int) plan[m] * LANES;
      re.intoArray(room, p);
      im.intoArray(room, p + LANES);
    }
  }

  private static void butterflies(
      float[] plan, int from, int quarter, int twiddleStep, float[] room, int at) {
    int apart = 2 * quarter * LANES;
    for (int butterfly = from; butterfly != from + PIECE; butterfly++) {
      int j = butterfly & (quarter - 1);
      int w = TWIDDLES + j * twiddleStep;
      int p0 = at + 2 * (4 * butterfly - 3 * j) * LANES;
      int p1 = p0 + apart;
      int p2 = p1 + apart;
      int p3 = p2 + apart;
      var re = fromArray(S, room, p1);
      var im = fromArray(S, room, p1 + LANES);
      var cos = broadcast(S, plan[w]);
      var sin = broadcast(S, plan[w + 1]);
      var re1 = re.mul(cos).sub(im.mul(sin));
      var im1 = re.mul(sin).add(im.mul(cos));
      re = fromArray(S, room, p2);
      im = fromArray(S, room, p2 + LANES);
      cos = broadcast(S, plan[w + 2]);
      sin = broadcast(S, plan[w + 3]);
      var re2 = re.mul(cos).sub(im.mul(sin));
      var im2 = re.mul(sin).add(im.mul(cos));
      re = fromArray(S, room, p3);
      im = fromArray(S, room, p3 + LANES);
      cos = broadcast(S, plan[w + 4]);
      sin = broadcast(S, plan[w + 5]);
      var re3 = re.mul(cos).sub(im.mul(sin));
      var im3 = re.mul(sin).add(im.mul(cos));
      re = fromArray(S, room, p0);
      im = fromArray(S, room, p0 + LANES);
      var evenRe = re.add(re2);
      var evenIm = im.add(im2);
      var oddRe = re.sub(re2);
      var oddIm = im.sub(im2);
      var sumRe = re1.add(re3);
      var sumIm = im1.add(im3);
      var gapRe = re1.sub(re3);
      var gapIm = im1.sub(im3);
      evenRe.add(sumRe).intoArray(room, p0);
      evenIm.add(sumIm).intoArray(room, p0 + LANES);
      oddRe.sub(gapIm).intoArray(room, p1);
      oddIm.add(gapRe).intoArray(room, p1 + LANES);
      evenRe.sub(sumRe).intoArray(room, p2);
      evenIm.sub(sumIm).intoArray(room, p2 + LANES);
      oddRe.add(gapIm).intoArray(room, p3);
      oddIm.sub(gapRe).intoArray(room, p3 + LANES);
    }
  }

  /** One vector along the u and v of each frequency of the tile. */
  private static void project(
      float[] plan, float[] band, int termsAt, float[] room, int tap, int at) {
    int t = termsAt;
    int out = at;
    for (int p = tap; p != tap + 2 * TILE / FINE * LANES; p += 2 * LANES) {
      var re0 = fromArray(S, room, p);
      var im0 = fromArray(S, room, p + LANES);
      var re1 = fromArray(S, room, p + 2 * LANES);
      var im1 = fromArray(S, room, p + 3 * LANES);
      var re2 = fromArray(S, room, p + 4 * LANES);
      var im2 = fromArray(S, room, p + 5 * LANES);
      var re3 = fromArray(S, room, p + 6 * LANES);
      var im3 = fromArray(S, room, p + 7 * LANES);
      var re4 = fromArray(S, room, p + 8 * LANES);
      var im4 = fromArray(S, room, p + 9 * LANES);
      var re5 = fromArray(S, room, p + 10 * LANES);
      var im5 = fromArray(S, room, p + 11 * LANES);
      var re6 = fromArray(S, room, p + 12 * LANES);
      var im6 = fromArray(S, room, p + 13 * LANES);
      var re7 = fromArray(S, room, p + 14 * LANES);
      var im7 = fromArray(S, room, p + 15 * LANES);
      for (int w = INTERPOLATION; w != INTERPOLATION + FINE * TAPS; w += TAPS) {
        var a = broadcast(S, plan[w]);
        var b = broadcast(S, plan[w + 1]);
        var cos = re0.mul(a).add(re1.mul(b));
        var sin = im0.mul(a).add(im1.mul(b));
        a = broadcast(S, plan[w + 2]);
        b = broadcast(S, plan[w + 3]);
        cos = cos.add(re2.mul(a).add(re3.mul(b)));
        sin = sin.add(im2.mul(a).add(im3.mul(b)));
        a = broadcast(S, plan[w + 4]);
        b = broadcast(S, plan[w + 5]);
        cos = cos.add(re4.mul(a).add(re5.mul(b)));
        sin = sin.add(im4.mul(a).add(im5.mul(b)));
        a = broadcast(S, plan[w + 6]);
        b = broadcast(S, plan[w + 7]);
        cos = cos.add(re6.mul(a).add(re7.mul(b)));
        sin = sin.add(im6.mul(a).add(im7.mul(b)));
        cos.mul(broadcast(S, band[t])).intoArray(room, out);
        cos.mul(broadcast(S, band[t + 1]))
            .add(sin.mul(broadcast(S, band[t + 2])))
            .intoArray(room, out + LANES);
        t += TERMS;
        out += FREQUENCY;
      }
    }
  }

  /** Lists the frequencies of the tile that pass in any lane, and returns their number. */
  private static int screen(
      float[] band, int termsAt, boolean ownNoise, float[] room, int[] passed) {
    var a0 = fromArray(S, room, SCREENS);
    var b0 = fromArray(S, room, SCREENS + LANES);
    var a1 = fromArray(S, room, SCREENS + 2 * LANES);
    var b1 = fromArray(S, room, SCREENS + 3 * LANES);
    var a2 = fromArray(S, room, SCREENS + 4 * LANES);
    var b2 = fromArray(S, room, SCREENS + 5 * LANES);
    var zero = broadcast(S, 0f);
    int count = 0;
    for (int f = 0; f != TILE; f++) {
      int p = PROJECTIONS + f * FREQUENCY;
      var noise = broadcast(S, band[termsAt + TERMS * f + 3]);
      if (ownNoise) {
        var u = fromArray(S, room, p + 4 * LANES);
        var v = fromArray(S, room, p + 5 * LANES);
        noise = u.mul(u).add(v.mul(v));
      }
      var least = a0.sub(b0.mul(noise)).max(a1.sub(b1.mul(noise)).max(a2.sub(b2.mul(noise))));
      var firstU = fromArray(S, room, p);
      var firstV = fromArray(S, room, p + LANES);
      var secondU = fromArray(S, room, p + 2 * LANES);
      var secondV = fromArray(S, room, p + 3 * LANES);
      var first = firstU.mul(firstU).add(firstV.mul(firstV));
      var squares = first.add(secondU.mul(secondU).add(secondV.mul(secondV)));
      var half = firstU.mul(secondV).sub(firstV.mul(secondU));
      var area = half.add(half);
      var lacking = least.add(least).sub(squares);
      var excess = squares.mul(squares).sub(area.mul(area)).sub(lacking.mul(lacking.abs()));
      excess.intoArray(room, p + EXCESS);
      passed[count] = f;
      count += zero.lt(excess).anyTrue() ? 1 : 0;
    }
    return count;
  }
}

package org.ardent.core.fit;

import static org.ardent.core.fit.Element.ECC;
import static org.ardent.core.fit.Element.K;
import static org.ardent.core.fit.Element.OMEGA;
import static org.ardent.core.fit.Element.PERIOD;
import static org.ardent.core.fit.Element.PHASE;

import java.util.Arrays;
import java.util.function.Function;
import org.ardent.core.Rows;

/**
 * The map between one planet's orbit and the unbounded numbers that the optimiser varies, one for
 * each free element: ln(P / guess), K, a stretched eccentricity, ω and the longitude. Where e and ω
 * are both free they are replaced by the components of the eccentricity vector.
 */
final class OrbitParameters {
  /** The parameters of an orbit of which nothing is held. */
  static final int COUNT = 5;

  static final double MAX_ECC = 0.995;

  /** Keeps the period finite whatever step the optimiser tries. */
  private static final double MAX_LOG_PERIOD_RATIO = 5;

  /** Of the central differences. The longitude may move 1e5 times as far, and must not wrap. */
  private static final double STEP = 1e-6;

  private final PlanetGuess guess;
  private final double epochDays;
  private final int[] free;
  private final boolean tiedToPeriastron;
  private final boolean eccVector;

  OrbitParameters(PlanetGuess guess, double epochDays) {
    this.guess = guess;
    this.epochDays = epochDays;
    free = Arrays.stream(Element.values()).filter(guess::fits).mapToInt(Element::ordinal).toArray();
    // With the periastron passage fixed, ω sets the phase and matters even at e = 0.
    tiedToPeriastron =
        !guess.fits(PHASE)
            && guess.phase() != null
            && guess.phase().kind() == Phase.Kind.MEAN_ANOMALY;
    eccVector = guess.fits(ECC) && guess.fits(OMEGA) && !tiedToPeriastron;
  }

  int size() {
    return free.length;
  }

  /** The numbers that give this orbit, as far as the fixed elements allow. */
  double[] encode(Keplerian orbit) {
    double share = Math.min(orbit.ecc() / MAX_ECC, 1 - 1e-9);
    double stretched = share / Math.sqrt(1 - share * share);
    double[] all = {
      StrictMath.log(orbit.periodDays() / guess.periodDays()),
      orbit.kMetresPerSec(),
      eccVector ? stretched * StrictMath.cos(orbit.omegaRad()) : stretched,
      eccVector ? stretched * StrictMath.sin(orbit.omegaRad()) : orbit.omegaRad(),
      Math.IEEEremainder(orbit.longitudeAt(epochDays), Math.TAU)
    };
    return Arrays.stream(free).mapToDouble(element -> all[element]).toArray();
  }

  /** The orbit. K may come out negative, and a fixed ω turned by 180° where e passed through 0. */
  Keplerian decode(double[] numbers) {
    double[] all = new double[COUNT];
    for (int i = 0; i < free.length; i++) {
      all[free[i]] = numbers[i];
    }
    double period =
        guess.periodDays()
            * StrictMath.exp(Math.clamp(all[0], -MAX_LOG_PERIOD_RATIO, MAX_LOG_PERIOD_RATIO));
    double stretched = eccVector ? StrictMath.hypot(all[2], all[3]) : all[2];
    double ecc =
        guess.fits(ECC)
            ? MAX_ECC * Math.abs(stretched) / StrictMath.hypot(1, stretched)
            : guess.ecc();
    double omega =
        eccVector
            ? StrictMath.atan2(all[3], all[2])
            : guess.fits(OMEGA) ? all[3] : guess.omegaRad();
    double turned = stretched < 0 ? omega + Math.PI : omega;
    Phase phase = guess.phase();
    double longitude =
        guess.fits(PHASE) || phase == null
            ? all[4]
            : phase.longitudeAt(
                epochDays, period, ecc, phase.kind() == Phase.Kind.MEAN_ANOMALY ? omega : turned);
    return new Keplerian(
        period,
        guess.fits(K) ? all[1] : guess.heldK(period, ecc),
        ecc,
        turned,
        longitude,
        epochDays);
  }

  /** This curve with K positive, where the fixed elements allow that. */
  Keplerian upright(Keplerian orbit) {
    boolean canTurn = guess.fits(PHASE) || (tiedToPeriastron && guess.fits(OMEGA));
    if (orbit.kMetresPerSec() >= 0 || !canTurn) {
      return orbit;
    }
    // A fixed ω cannot turn with the longitude. The curve then differs, and has to be fitted again.
    return new Keplerian(
        orbit.periodDays(),
        -orbit.kMetresPerSec(),
        orbit.ecc(),
        orbit.omegaRad() + (guess.fits(OMEGA) ? Math.PI : 0),
        orbit.longitudeRad() + Math.PI,
        orbit.epochDays());
  }

  /** The nearest orbit that has the fixed elements. ω or P is tuned to a fixed phase. */
  Keplerian nearest(Keplerian orbit, double baselineDays) {
    double[] numbers = encode(orbit);
    Phase phase = guess.phase();
    double miss =
        Math.IEEEremainder(orbit.longitudeAt(epochDays) - decode(numbers).longitudeRad(), Math.TAU);
    if (tiedToPeriastron && guess.fits(OMEGA)) {
      numbers[numbers.length - 1] += miss;
    } else if (guess.fits(PERIOD) && !guess.fits(PHASE) && phase != null) {
      double leverDays = epochDays - phase.timeDays();
      if (Math.abs(leverDays) > Math.max(baselineDays / 2, orbit.periodDays())) {
        numbers[0] -= StrictMath.log1p(miss / (leverDays * orbit.meanMotion()));
      }
    }
    return decode(numbers);
  }

  /** The derivative of some quantities of the orbit by each number: [number][quantity]. */
  double[][] gradient(double[] numbers, Function<Keplerian, double[]> quantities) {
    double[][] gradient = new double[free.length][];
    for (int i = 0; i < free.length; i++) {
      double[] shifted = numbers.clone();
      shifted[i] = numbers[i] + STEP;
      double[] above = quantities.apply(decode(shifted));
      shifted[i] = numbers[i] - STEP;
      double[] below = quantities.apply(decode(shifted));
      // Angles may wrap between the two; nothing else changes by as much as π.
      Arrays.setAll(above, q -> Math.IEEEremainder(above[q] - below[q], Math.TAU) / (2 * STEP));
      gradient[i] = above;
    }
    return gradient;
  }

  /** The velocities, and their derivative by each number: [number][time]. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Curve(double[] velocities, double[][] columns) {}

  Curve curve(double[] numbers, double[] timesDays) {
    Keplerian orbit = decode(numbers);
    double[][] byElement = orbit.derivatives(timesDays);
    double[][] chain = gradient(numbers, Keplerian::regularElements);
    double[][] columns = new double[size()][timesDays.length];
    for (int i = 0; i < columns.length; i++) {
      Rows.subtract(columns[i], byElement, 0, COUNT, Rows.scale(chain[i], -1), 0);
    }
    return new Curve(Rows.scale(byElement[0], orbit.kMetresPerSec()), columns);
  }
}

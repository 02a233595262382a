package org.ardent.core.nbody;

/**
 * The Wisdom-Holman map in Jacobi coordinates (Wisdom &amp; Holman 1991; Rein &amp; Tamayo 2015).
 * Units are AU and days, and every mass is G m.
 *
 * <p>A system lives in a flat array: field {@code f} of planet {@code k}, counted outwards, is
 * {@code s[base + (k * FIELDS + f) * stride]}. The half drifts of neighbouring drift-kick-drift
 * steps are merged, so a step is {@link #locate}, {@link #kick}, {@link #drift}, and between steps
 * the state stands half a step ahead of the clock.
 *
 * <p>The scalar backend and the general GPU kernel both run this code, which therefore keeps to
 * what TornadoVM compiles correctly: loops have one exit, NaN meets only strict comparisons, and
 * there is no allocation, static array or {@code Math.fma}.
 */
public final class WisdomHolman {
  /** Jacobi position and velocity. */
  public static final int X = 0, Y = 1, Z = 2, VX = 3, VY = 4, VZ = 5;

  /** How many fields those are. */
  public static final int COORDINATES = 6;

  /** One over the Jacobi distance, which each drift leaves behind. */
  public static final int INV_R = 6;

  /** The fields that change and must be kept from one step to the next. */
  public static final int MOVING_FIELDS = 7;

  public static final int MASS = 7;

  /** Scratch: heliocentric position and inertial acceleration. */
  public static final int HX = 8, HY = 9, HZ = 10, AX = 11, AY = 12, AZ = 13;

  public static final int FIELDS = 14;

  /**
   * An event is {@code first * BODIES + second}. The star is body 0 and planet k is body k + 1; a
   * body paired with itself has escaped.
   */
  public static final int BODIES = 64;

  public static final int NO_EVENT = 0;

  private WisdomHolman() {}

  /** Finds the heliocentric positions, which {@link #event} and {@link #kick} need. */
  public static void locate(double[] s, int base, int stride, int planets, double starMass) {
    double mu = starMass;
    double centreX = 0;
    double centreY = 0;
    double centreZ = 0;
    for (int k = 0; k < planets; k++) {
      int p = base + k * FIELDS * stride;
      mu += s[p + MASS * stride];
      double share = s[p + MASS * stride] / mu;
      s[p + HX * stride] = s[p + X * stride] + centreX;
      s[p + HY * stride] = s[p + Y * stride] + centreY;
      s[p + HZ * stride] = s[p + Z * stride] + centreZ;
      centreX += share * s[p + X * stride];
      centreY += share * s[p + Y * stride];
      centreZ += share * s[p + Z * stride];
    }
  }

  /** The encounter or escape that the located system is in, or {@link #NO_EVENT}. NaN escapes. */
  public static int event(
      double[] s,
      int base,
      int stride,
      int planets,
      double starRadiusAu,
      double encounterAu,
      double escapeAu) {
    int event = NO_EVENT;
    for (int k = 0; k < planets; k++) {
      int p = base + k * FIELDS * stride;
      for (int j = 0; j < k; j++) {
        int q = base + j * FIELDS * stride;
        double d2 =
            square(
                s[p + HX * stride] - s[q + HX * stride],
                s[p + HY * stride] - s[q + HY * stride],
                s[p + HZ * stride] - s[q + HZ * stride]);
        event = d2 < encounterAu * encounterAu ? (j + 1) * BODIES + k + 1 : event;
      }
      double r2 = square(s[p + HX * stride], s[p + HY * stride], s[p + HZ * stride]);
      event = r2 < starRadiusAu * starRadiusAu ? k + 1 : event;
      event = r2 < escapeAu * escapeAu ? event : (k + 1) * BODIES + k + 1;
    }
    return event;
  }

  /**
   * Applies the planets' pull on each other, less the Kepler term that the drift covers, to a
   * located system.
   *
   * @param invC2 one over the squared speed of light, or 0 for Newtonian gravity
   * @param precession the further pull of {@link Integration#precession}
   */
  public static void kick(
      double[] s,
      int base,
      int stride,
      int planets,
      double starMass,
      double invC2,
      double precession,
      double days) {
    double mu = starMass;
    for (int k = 0; k < planets; k++) {
      mu += s[base + (k * FIELDS + MASS) * stride];
      accelerate(s, base, stride, k, starMass);
    }
    // The force on the bodies inside a planet is minus that on it and those outside it.
    double forceX = 0;
    double forceY = 0;
    double forceZ = 0;
    for (int k = planets - 1; k > -1; k--) {
      int p = base + k * FIELDS * stride;
      double mass = s[p + MASS * stride];
      double invR = s[p + INV_R * stride];
      double invInner = 1 / (mu - mass);
      double push = ((k > 0 ? mu : 0) - precession * mu * mu * invR) * invR * invR * invR;
      forceX += mass * s[p + AX * stride];
      forceY += mass * s[p + AY * stride];
      forceZ += mass * s[p + AZ * stride];
      s[p + VX * stride] +=
          days * (s[p + AX * stride] + invInner * forceX + push * s[p + X * stride]);
      s[p + VY * stride] +=
          days * (s[p + AY * stride] + invInner * forceY + push * s[p + Y * stride]);
      s[p + VZ * stride] +=
          days * (s[p + AZ * stride] + invInner * forceZ + push * s[p + Z * stride]);
      if (invC2 > 0) {
        relativisticKick(s, p, stride, mu, invC2 * days);
      }
      mu -= mass;
    }
  }

  /** Moves every planet along its Jacobi orbit. */
  public static void drift(
      double[] s, int base, int stride, int planets, double starMass, double invC2, double days) {
    double mu = starMass;
    for (int k = 0; k < planets; k++) {
      int p = base + k * FIELDS * stride;
      mu += s[p + MASS * stride];
      double pace = invC2 > 0 ? 1 - 1.5 * invC2 * mu / axis(s, p, stride, mu) : 1;
      KeplerDrift.drift(s, p, stride, mu, pace * days);
    }
  }

  /** Runs a {@link Corrector} sequence: drifts and kicks in turn, in fractions of a step. */
  static void correct(
      double[] s,
      int base,
      int stride,
      int planets,
      double starMass,
      double invC2,
      double precession,
      double stepDays,
      double[] sequence) {
    for (int i = 0; i < sequence.length; i += 2) {
      drift(s, base, stride, planets, starMass, invC2, sequence[i] * stepDays);
      locate(s, base, stride, planets, starMass);
      kick(s, base, stride, planets, starMass, invC2, precession, sequence[i + 1] * stepDays);
    }
  }

  /** The Jacobi semi-major axis of the planet at {@code s[p]}; negative if it is unbound. */
  public static double axis(double[] s, int p, int stride, double mu) {
    double r = Math.sqrt(square(s[p + X * stride], s[p + Y * stride], s[p + Z * stride]));
    double v2 = square(s[p + VX * stride], s[p + VY * stride], s[p + VZ * stride]);
    return mu * r / (2 * mu - v2 * r);
  }

  /** Sets planet k's acceleration from the bodies inside it, and adds its pull to theirs. */
  private static void accelerate(double[] s, int base, int stride, int k, double starMass) {
    int p = base + k * FIELDS * stride;
    double x = s[p + HX * stride];
    double y = s[p + HY * stride];
    double z = s[p + HZ * stride];
    double r2 = square(x, y, z);
    // For the innermost planet the star's pull is exactly the Kepler term.
    double pull = (k > 0 ? -starMass : 0) / (r2 * Math.sqrt(r2));
    double ax = pull * x;
    double ay = pull * y;
    double az = pull * z;
    for (int j = 0; j < k; j++) {
      int q = base + j * FIELDS * stride;
      double dx = x - s[q + HX * stride];
      double dy = y - s[q + HY * stride];
      double dz = z - s[q + HZ * stride];
      double d2 = square(dx, dy, dz);
      double invD3 = 1 / (d2 * Math.sqrt(d2));
      double onInner = invD3 * s[p + MASS * stride];
      double onOuter = invD3 * s[q + MASS * stride];
      s[q + AX * stride] += onInner * dx;
      s[q + AY * stride] += onInner * dy;
      s[q + AZ * stride] += onInner * dz;
      ax -= onOuter * dx;
      ay -= onOuter * dy;
      az -= onOuter * dz;
    }
    s[p + AX * stride] = ax;
    s[p + AY * stride] = ay;
    s[p + AZ * stride] = az;
  }

  /**
   * The star's first post-Newtonian Hamiltonian is (3 H²/2 - μ²/r² - p⁴/2) / c², with H the Kepler
   * energy (Saha &amp; Tremaine 1994). The second term changes the momentum here and the third the
   * position; the first only sets the pace of the drift.
   */
  private static void relativisticKick(
      double[] s, int p, int stride, double mu, double daysOverC2) {
    double invR2 = s[p + INV_R * stride] * s[p + INV_R * stride];
    double pull = -2 * mu * mu * invR2 * invR2 * daysOverC2;
    double vx = s[p + VX * stride] + pull * s[p + X * stride];
    double vy = s[p + VY * stride] + pull * s[p + Y * stride];
    double vz = s[p + VZ * stride] + pull * s[p + Z * stride];
    double lag = -2 * square(vx, vy, vz) * daysOverC2;
    s[p + VX * stride] = vx;
    s[p + VY * stride] = vy;
    s[p + VZ * stride] = vz;
    s[p + X * stride] += lag * vx;
    s[p + Y * stride] += lag * vy;
    s[p + Z * stride] += lag * vz;
  }

  private static double square(double x, double y, double z) {
    return x * x + y * y + z * z;
  }
}

package org.ardent.core.orbit;

/** A position in AU and a velocity in AU/day, and the osculating elements that they amount to. */
public record StateVector(double x, double y, double z, double vx, double vy, double vz) {

  /** A planet's state relative to what it orbits. */
  public static StateVector of(Star star, Planet planet) {
    double ecc = planet.ecc();
    double latus = planet.axisAu(star) * (1 - ecc * ecc);
    double speed = Math.sqrt(Kepler.gm(star.massSun(), planet.massEarth()) / latus);
    double anomaly = Kepler.trueAnomaly(planet.meanAnomalyRad(), ecc);
    double omega = Math.toRadians(planet.omegaDeg());
    double r = latus / (1 + ecc * StrictMath.cos(anomaly));
    // In the orbit's plane: along the line of nodes, and across it.
    double along = StrictMath.cos(omega + anomaly);
    double across = StrictMath.sin(omega + anomaly);
    double[] position = toSky(planet, r * along, r * across);
    double[] velocity =
        toSky(
            planet,
            -speed * (across + ecc * StrictMath.sin(omega)),
            speed * (along + ecc * StrictMath.cos(omega)));
    return new StateVector(
        position[0], position[1], position[2], velocity[0], velocity[1], velocity[2]);
  }

  private static double[] toSky(Planet planet, double along, double across) {
    double node = Math.toRadians(planet.nodeDeg());
    double inc = Math.toRadians(planet.incDeg());
    double flat = across * StrictMath.cos(inc);
    return new double[] {
      along * StrictMath.cos(node) - flat * StrictMath.sin(node),
      along * StrictMath.sin(node) + flat * StrictMath.cos(node),
      across * StrictMath.sin(inc)
    };
  }

  public double distanceAu() {
    return Math.sqrt(x * x + y * y + z * z);
  }

  public double distanceAu(StateVector other) {
    return StrictMath.hypot(StrictMath.hypot(x - other.x, y - other.y), z - other.z);
  }

  public double speedSquared() {
    return vx * vx + vy * vy + vz * vz;
  }

  /** The angular momentum per unit mass. */
  public double[] angularMomentum() {
    return new double[] {y * vz - z * vy, z * vx - x * vz, x * vy - y * vx};
  }

  /** Negative for an unbound orbit. {@code gm} is G times both masses, as below. */
  public double axisAu(double gm) {
    return 1 / (2 / distanceAu() - speedSquared() / gm);
  }

  public double ecc(double gm) {
    double[] e = eccentricityVector(gm);
    return Math.sqrt(e[0] * e[0] + e[1] * e[1] + e[2] * e[2]);
  }

  public double incDeg() {
    double[] h = angularMomentum();
    return Math.toDegrees(StrictMath.atan2(StrictMath.hypot(h[0], h[1]), h[2]));
  }

  /** In [0, 360), from the ascending node; from the x axis for an orbit in the plane of the sky. */
  public double omegaDeg(double gm) {
    return fromNodeDeg(eccentricityVector(gm));
  }

  /** The planet whose state this is, relative to a star. It must be bound. */
  public Planet asPlanet(String name, double massEarth, Star star) {
    double gm = Kepler.gm(star.massSun(), massEarth);
    double[] node = node();
    double nodeDeg = Math.toDegrees(StrictMath.atan2(node[1], node[0]));
    double anomaly =
        Kepler.meanAnomaly(
            Math.toRadians(fromNodeDeg(new double[] {x, y, z}) - omegaDeg(gm)), ecc(gm));
    return new Planet(
        name,
        Kepler.periodDays(axisAu(gm), star.massSun(), massEarth),
        massEarth,
        ecc(gm),
        omegaDeg(gm),
        incDeg(),
        nodeDeg,
        Math.toDegrees(anomaly) + omegaDeg(gm) + nodeDeg);
  }

  /** This state and a multiple of another. */
  public StateVector plus(double factor, StateVector other) {
    return new StateVector(
        x + factor * other.x,
        y + factor * other.y,
        z + factor * other.z,
        vx + factor * other.vx,
        vy + factor * other.vy,
        vz + factor * other.vz);
  }

  /** The x and y of a unit vector to the ascending node. */
  private double[] node() {
    double[] h = angularMomentum();
    double tilt = StrictMath.hypot(h[0], h[1]);
    return tilt < 1e-12 * StrictMath.hypot(tilt, h[2])
        ? new double[] {1, 0}
        : new double[] {-h[1] / tilt, h[0] / tilt};
  }

  /** The angle from the node to a vector in the orbit's plane. */
  private double fromNodeDeg(double[] v) {
    double[] h = angularMomentum();
    double[] node = node();
    double tilt = StrictMath.hypot(h[0], h[1]);
    double along = v[0] * node[0] + v[1] * node[1];
    double across =
        ((v[1] * node[0] - v[0] * node[1]) * h[2] + v[2] * tilt) / StrictMath.hypot(tilt, h[2]);
    return (Math.toDegrees(StrictMath.atan2(across, along)) + 360) % 360;
  }

  private double[] eccentricityVector(double gm) {
    double radial = speedSquared() / gm - 1 / distanceAu();
    double dot = (x * vx + y * vy + z * vz) / gm;
    return new double[] {radial * x - dot * vx, radial * y - dot * vy, radial * z - dot * vz};
  }
}

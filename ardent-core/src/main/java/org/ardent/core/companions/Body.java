package org.ardent.core.companions;

/** A companion on its orbit, with the star's own semi-major axis. */
public record Body(Orbit orbit, double reflexAu) {
  public double periodDays() {
    return orbit.periodDays();
  }

  public double massEarth() {
    return orbit.reflex().massEarth(reflexAu);
  }

  public double axisAu() {
    return orbit.reflex().axisAu(massEarth());
  }
}

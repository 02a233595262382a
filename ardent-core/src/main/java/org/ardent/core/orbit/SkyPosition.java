package org.ardent.core.orbit;

import org.ardent.core.Require;

/** A star's right ascension and declination in the ICRS. */
public record SkyPosition(double raDeg, double decDeg) {
  public SkyPosition {
    Require.between("ra_deg", raDeg, 0, 360);
    Require.between("dec_deg", decDeg, -90, 90);
  }
}

package org.ardent.core.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ardent.core.orbit.HabitableZone.Bounds;
import org.junit.jupiter.api.Test;

class HabitableZoneTest {
  @Test
  void followsThePolynomialsAndTheInverseSquareLaw() {
    HabitableZone sun = zone(new Star("", 1, null, 5780.0, 1.0));
    assertThat(sun.innerAu()).isCloseTo(1 / Math.sqrt(1.0385), within(1e-12));
    assertThat(sun.outerAu()).isCloseTo(1 / Math.sqrt(0.3507), within(1e-12));
    // At 2,000 K below the Sun the fluxes, summed term by term, are these to six decimals.
    HabitableZone dwarf = zone(new Star("", 0.5, null, 3780.0, 0.04));
    assertThat(0.04 / Math.pow(dwarf.innerAu(), 2)).isCloseTo(0.880886, within(1e-6));
    assertThat(0.04 / Math.pow(dwarf.outerAu(), 2)).isCloseTo(0.253965, within(1e-6));
  }

  @Test
  void reachesFromRecentVenusToEarlyMarsWhenOptimistic() {
    HabitableZone sun =
        HabitableZone.of(new Star("", 1, null, 5780.0, 1.0), Bounds.OPTIMISTIC).orElseThrow();
    assertThat(sun.innerAu()).isCloseTo(0.75, within(0.005));
    assertThat(sun.outerAu()).isCloseTo(1.77, within(0.005));
  }

  @Test
  void estimatesOnlyWhatIsMissing() {
    assertThat(zone(Star.ofMass(1)).luminositySun()).isEqualTo(1);
    assertThat(zone(Star.ofMass(1)).teffK()).isCloseTo(5772, within(1e-9));
    assertThat(zone(new Star("", 1, 2.0, 5772.0, null)).luminositySun()).isCloseTo(4, within(1e-9));
    assertThat(zone(new Star("", 1, 2.0, null, 4.0)).teffK()).isCloseTo(5772, within(1e-9));
  }

  @Test
  void hasNoZoneOutsideTheRangeOfTheFits() {
    assertThat(HabitableZone.of(new Star("", 0.09, null, 2566.0, 0.00055), Bounds.CONSERVATIVE))
        .isEmpty();
    assertThat(HabitableZone.of(Star.ofMass(2.5), Bounds.OPTIMISTIC)).isEmpty();
  }

  private static HabitableZone zone(Star star) {
    return HabitableZone.of(star, Bounds.CONSERVATIVE).orElseThrow();
  }
}

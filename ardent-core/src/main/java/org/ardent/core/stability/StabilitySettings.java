package org.ardent.core.stability;

import java.util.OptionalDouble;
import org.ardent.core.Limits;
import org.ardent.core.Require;
import org.ardent.core.Setting;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.orbit.OrbitPrior;

/**
 * The choices of the dynamical stage. Start from {@link #builder}, or from {@link #PAPER}.
 *
 * @param maxDrift a relative drift above this is unstable
 * @param phases mean longitudes of the injected planet, evenly spaced
 * @param fineBins further periods from half to twice each known planet's
 * @param massPrecisionEarth the bisection ends with a bracket under this; if empty, at 10% of the
 *     limit
 * @param fillGaps whether periods are added between those whose limits are 0, and beside those that
 *     are lowered, until they lie 3% apart
 * @param thorough whether every test follows the whole system over the whole span. The paper's
 *     drift test always does
 * @param aligned whether a planet is tried on its forced orbit, as well as on the prior's
 * @param lenient whether it is tried in the other known systems that the errors allow
 */
public record StabilitySettings(
    IntegrationSettings integration,
    double maxDrift,
    Analytic analytic,
    int phases,
    int fineBins,
    OptionalDouble massPrecisionEarth,
    OrbitPrior prior,
    long seed,
    InjectionPlane plane,
    Coorbitals coorbitals,
    DriftTest driftTest,
    boolean fillGaps,
    boolean thorough,
    boolean aligned,
    boolean lenient) {
  /** The paper's settings, except that no system is condemned by rule 1 or 2. */
  public static final StabilitySettings PAPER =
      new StabilitySettings(
          IntegrationSettings.PAPER,
          2.5e-4,
          Analytic.STABLE_ONLY,
          4,
          100,
          OptionalDouble.of(0.5),
          OrbitPrior.CIRCULAR_EDGE_ON,
          0,
          InjectionPlane.SKY,
          Coorbitals.EXCLUDE,
          DriftTest.PAPER,
          false,
          true,
          false,
          false);

  /** The settings that do not rule out a planet that can exist, and take few steps. */
  public static final StabilitySettings DEFAULT =
      PAPER.toBuilder()
          .integration(IntegrationSettings.DEFAULT)
          .plane(InjectionPlane.KNOWN)
          .coorbitals(Coorbitals.INTEGRATE)
          .driftTest(DriftTest.CONFIRMED)
          .fillGaps(true)
          .thorough(false)
          .relativeMassPrecision()
          .aligned(true)
          .lenient(true)
          .build();

  public StabilitySettings {
    Setting.MAX_DRIFT.check(() -> Require.positive(Setting.MAX_DRIFT.words(), maxDrift));
    Setting.STABILITY_PHASES.requireBetween(phases, 1, Limits.MAX_PHASES);
    Setting.FINE_BINS.requireBetween(fineBins, 0, Limits.MAX_BINS);
    massPrecisionEarth.ifPresent(
        earths -> Setting.MASS_PRECISION.requireBetween(earths, 1e-6, 1e6));
  }

  /** Whether work may be saved at the price of ruling out a little less. */
  public boolean isQuick() {
    return driftTest == DriftTest.CONFIRMED && !thorough;
  }

  /** A builder that starts from {@link #DEFAULT}. */
  public static Builder builder() {
    return DEFAULT.toBuilder();
  }

  /** A builder that starts from these settings. */
  public Builder toBuilder() {
    return new Builder(this);
  }

  /** Sets the components of {@link StabilitySettings} by name. */
  public static final class Builder {
    private IntegrationSettings integration;
    private double maxDrift;
    private Analytic analytic;
    private int phases;
    private int fineBins;
    private OptionalDouble massPrecisionEarth;
    private OrbitPrior prior;
    private long seed;
    private InjectionPlane plane;
    private Coorbitals coorbitals;
    private DriftTest driftTest;
    private boolean fillGaps;
    private boolean thorough;
    private boolean aligned;
    private boolean lenient;

    private Builder(StabilitySettings from) {
      integration = from.integration;
      maxDrift = from.maxDrift;
      analytic = from.analytic;
      phases = from.phases;
      fineBins = from.fineBins;
      massPrecisionEarth = from.massPrecisionEarth;
      prior = from.prior;
      seed = from.seed;
      plane = from.plane;
      coorbitals = from.coorbitals;
      driftTest = from.driftTest;
      fillGaps = from.fillGaps;
      thorough = from.thorough;
      aligned = from.aligned;
      lenient = from.lenient;
    }

    public Builder integration(IntegrationSettings integration) {
      this.integration = integration;
      return this;
    }

    public Builder maxDrift(double maxDrift) {
      this.maxDrift = maxDrift;
      return this;
    }

    public Builder analytic(Analytic analytic) {
      this.analytic = analytic;
      return this;
    }

    public Builder phases(int phases) {
      this.phases = phases;
      return this;
    }

    public Builder fineBins(int fineBins) {
      this.fineBins = fineBins;
      return this;
    }

    public Builder massPrecisionEarth(double massPrecisionEarth) {
      this.massPrecisionEarth = OptionalDouble.of(massPrecisionEarth);
      return this;
    }

    public Builder relativeMassPrecision() {
      massPrecisionEarth = OptionalDouble.empty();
      return this;
    }

    public Builder prior(OrbitPrior prior) {
      this.prior = prior;
      return this;
    }

    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    public Builder plane(InjectionPlane plane) {
      this.plane = plane;
      return this;
    }

    public Builder coorbitals(Coorbitals coorbitals) {
      this.coorbitals = coorbitals;
      return this;
    }

    public Builder driftTest(DriftTest driftTest) {
      this.driftTest = driftTest;
      return this;
    }

    public Builder fillGaps(boolean fillGaps) {
      this.fillGaps = fillGaps;
      return this;
    }

    public Builder thorough(boolean thorough) {
      this.thorough = thorough;
      return this;
    }

    public Builder aligned(boolean aligned) {
      this.aligned = aligned;
      return this;
    }

    public Builder lenient(boolean lenient) {
      this.lenient = lenient;
      return this;
    }

    public StabilitySettings build() {
      return new StabilitySettings(
          integration,
          maxDrift,
          analytic,
          phases,
          fineBins,
          massPrecisionEarth,
          prior,
          seed,
          plane,
          coorbitals,
          driftTest,
          fillGaps,
          thorough,
          aligned,
          lenient);
    }
  }
}

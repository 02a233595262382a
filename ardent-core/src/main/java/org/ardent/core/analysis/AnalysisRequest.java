package org.ardent.core.analysis;

import java.util.List;
import java.util.Optional;
import org.ardent.core.BadInputException;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.stability.CompletenessMap;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/**
 * All that decides one star's results. By default it asks for the fit of the velocities, then the
 * data-driven limits, then the dynamical ones.
 */
public final class AnalysisRequest {
  private final SystemParameters system;
  private final @Nullable VelocityData velocities;
  private final boolean searchCandidates;
  private final @Nullable Boolean refit;
  private final DetectionSettings detection;
  private final @Nullable LimitCurve givenLimits;
  private final @Nullable StabilitySettings stability;
  private final @Nullable Posterior posterior;
  private final CompletenessMap.@Nullable Grid map;

  /** Draws of the known planets from a posterior of one's own. */
  public interface Posterior {
    /**
     * The draws. Those that are unstable alone will be dropped.
     *
     * @param known the system as given or, if the velocities are raw, as fitted
     */
    List<SystemParameters> draws(KnownPlanets known);
  }

  private AnalysisRequest(Builder from) {
    system = from.system;
    velocities =
        from.velocities != null && from.detection.asGiven()
            ? from.velocities.asGiven()
            : from.velocities;
    searchCandidates = from.searchCandidates;
    refit = from.refit;
    detection = from.detection;
    givenLimits = from.givenLimits;
    stability = from.stability;
    posterior = from.posterior;
    map = from.map;
    if (velocities == null && givenLimits == null) {
      throw new BadInputException("there is nothing to start from; give velocities, or limits");
    }
    if (map != null && (givenLimits != null || stability == null)) {
      throw new BadInputException("a map needs both stages; give velocities and no limits");
    }
  }

  public static Builder builder(SystemParameters system) {
    return new Builder(system);
  }

  /** This request with no noise but jitter, and no search for signals or planets. */
  AnalysisRequest underWhiteNoise() {
    Builder plain = new Builder(system).refit(refit()).detection(detection);
    if (velocities != null) {
      plain.velocities(velocities.withClip(velocities.clipSigmas()).withNoise(null).asGiven());
    }
    plain.givenLimits = givenLimits;
    plain.stability = stability;
    plain.posterior = posterior;
    plain.map = map;
    return plain.build();
  }

  public SystemParameters system() {
    return system;
  }

  public Optional<VelocityData> velocities() {
    return Optional.ofNullable(velocities);
  }

  public boolean searchCandidates() {
    return searchCandidates;
  }

  /** Whether the known planets are refitted with each trial sinusoid. */
  public boolean refit() {
    return refit != null
        ? refit
        : velocities != null && (velocities.kind() == DataKind.RAW || !velocities.isAsGiven());
  }

  /** The settings by which a fit looks for signals, even if limits were given. */
  DetectionSettings search() {
    return givenLimits == null
        ? detection
        : detection.toBuilder().periods(givenLimits.range()).build();
  }

  /** The settings of the data-driven stage, unless limits were given in its place. */
  public Optional<DetectionSettings> detection() {
    return givenLimits == null ? Optional.of(detection) : Optional.empty();
  }

  public Optional<LimitCurve> givenLimits() {
    return Optional.ofNullable(givenLimits);
  }

  /** The settings of the dynamical stage, unless it is left out. */
  public Optional<StabilitySettings> stability() {
    return Optional.ofNullable(stability);
  }

  public Optional<Posterior> posterior() {
    return Optional.ofNullable(posterior);
  }

  public Optional<CompletenessMap.Grid> map() {
    return Optional.ofNullable(map);
  }

  /** Gathers a request. */
  public static final class Builder {
    private final SystemParameters system;
    private @Nullable VelocityData velocities;
    private boolean searchCandidates;
    private @Nullable Boolean refit;
    private DetectionSettings detection = DetectionSettings.DEFAULT;
    private @Nullable LimitCurve givenLimits;
    private @Nullable StabilitySettings stability = StabilitySettings.DEFAULT;
    private @Nullable Posterior posterior;
    private CompletenessMap.@Nullable Grid map;

    private Builder(SystemParameters system) {
      this.system = system;
    }

    public Builder velocities(VelocityData velocities) {
      this.velocities = velocities;
      return this;
    }

    /** Whether a fit of raw velocities also adds the planets that remain significant. */
    public Builder searchCandidates(boolean searchCandidates) {
      this.searchCandidates = searchCandidates;
      return this;
    }

    /**
     * Whether to refit the known planets in recovery. By default they are, unless the velocities
     * are taken as given and are not raw.
     */
    public Builder refit(boolean refit) {
      this.refit = refit;
      return this;
    }

    public Builder detection(DetectionSettings detection) {
      this.detection = detection;
      return this;
    }

    /** Data-driven limits from elsewhere. Velocities then serve only for the fit and the epoch. */
    public Builder givenLimits(LimitCurve givenLimits) {
      this.givenLimits = givenLimits;
      return this;
    }

    public Builder stability(StabilitySettings stability) {
      this.stability = stability;
      return this;
    }

    /** Leaves out the dynamical stage. */
    public Builder withoutStability() {
      stability = null;
      return this;
    }

    /** A planet is then ruled out only if it is unstable with every draw. */
    public Builder posterior(Posterior posterior) {
      this.posterior = posterior;
      return this;
    }

    /** Also maps the completeness, on this grid. */
    public Builder map(CompletenessMap.Grid map) {
      this.map = map;
      return this;
    }

    public AnalysisRequest build() {
      return new AnalysisRequest(this);
    }
  }
}

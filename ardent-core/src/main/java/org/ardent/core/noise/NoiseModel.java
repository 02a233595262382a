package org.ardent.core.noise;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ardent.core.noise.Kernel.Role;
import org.jspecify.annotations.Nullable;

/**
 * All of a star's noise beyond the stated errors.
 *
 * @param jitter in m/s, by instrument; 0 for any other
 * @param nightShare the share of the jitter's variance that the exposures of one night have in
 *     common
 * @param slow a process for activity cycles, drifts and whatever else varies slowly
 */
public record NoiseModel(
    Map<String, Double> jitter,
    double nightShare,
    @Nullable CorrelatedNoise slow,
    @Nullable CorrelatedNoise rotation) {
  /** The stated errors alone. */
  public static final NoiseModel NONE = new NoiseModel(Map.of(), 0, null, null);

  public NoiseModel {
    jitter = Map.copyOf(jitter);
  }

  public double jitter(String instrument) {
    return jitter.getOrDefault(instrument, 0.0);
  }

  /** The slow noise and the rotation, as far as there are any. */
  public List<CorrelatedNoise> processes() {
    if (slow == null) {
      return rotation == null ? List.of() : List.of(rotation);
    }
    return rotation == null ? List.of(slow) : List.of(slow, rotation);
  }

  public boolean isWhite() {
    return nightShare == 0 && slow == null && rotation == null;
  }

  /** This noise with a process in the place of its role. A white one changes nothing. */
  public NoiseModel with(CorrelatedNoise process) {
    return switch (process.kernel().role()) {
      case NONE -> this;
      case SLOW -> new NoiseModel(jitter, nightShare, process, rotation);
      case ROTATION -> new NoiseModel(jitter, nightShare, slow, process);
    };
  }

  /** The process in some role, if there is one. */
  public @Nullable CorrelatedNoise process(Role role) {
    return switch (role) {
      case NONE -> null;
      case SLOW -> slow;
      case ROTATION -> rotation;
    };
  }

  public NoiseModel withoutRotation() {
    return new NoiseModel(jitter, nightShare, slow, null);
  }

  public NoiseModel withJitter(Map<String, Double> other) {
    return new NoiseModel(other, nightShare, slow, rotation);
  }

  /**
   * This noise with a further instrument, which has another's jitter and sees the star as that
   * does.
   */
  public NoiseModel withInstrument(String name, String like) {
    Map<String, Double> jitters = new HashMap<>(jitter);
    jitters.put(name, jitter(like));
    NoiseModel more = withJitter(jitters);
    for (CorrelatedNoise process : processes()) {
      Map<String, Double> gains = new LinkedHashMap<>(process.gains());
      gains.put(name, process.gain(like));
      more = more.with(process.withGains(gains));
    }
    return more;
  }

  public NoiseModel withNightShare(double share) {
    return new NoiseModel(jitter, share, slow, rotation);
  }
}

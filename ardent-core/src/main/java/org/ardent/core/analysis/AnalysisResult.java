package org.ardent.core.analysis;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Everything that an analysis found. A stage that was not asked for is empty. */
public final class AnalysisResult {
  private final KnownPlanets known;
  private final @Nullable DataLimits dataLimits;
  private final @Nullable StabilityLimits stabilityLimits;
  private final @Nullable Completeness map;
  private final List<Caveat> caveats;

  AnalysisResult(
      KnownPlanets known,
      @Nullable DataLimits dataLimits,
      @Nullable StabilityLimits stabilityLimits,
      @Nullable Completeness map,
      List<Caveat> caveats) {
    this.known = known;
    this.dataLimits = dataLimits;
    this.stabilityLimits = stabilityLimits;
    this.map = map;
    this.caveats = List.copyOf(caveats);
  }

  /** The known planets as they were used, with their fit if there was one. */
  public KnownPlanets known() {
    return known;
  }

  public Optional<DataLimits> dataLimits() {
    return Optional.ofNullable(dataLimits);
  }

  public Optional<StabilityLimits> stabilityLimits() {
    return Optional.ofNullable(stabilityLimits);
  }

  public Optional<Completeness> map() {
    return Optional.ofNullable(map);
  }

  /** What qualifies the results, in the order in which it was found. */
  public List<Caveat> caveats() {
    return caveats;
  }
}

package org.ardent.core.backend;

import java.time.Duration;
import java.util.List;
import java.util.function.ToLongFunction;
import org.ardent.core.nbody.RunningIntegration;

/**
 * A backend that can stop each integration at an exact step, so that another can take it from
 * there.
 */
public interface WideBackend extends Backend {
  /**
   * Does what {@link #advance(List, Duration)} does, but takes no integration beyond its last step
   * here. One that is there has taken any sample that was due, and gives up its place.
   */
  void advance(
      List<RunningIntegration> queue, Duration slice, ToLongFunction<RunningIntegration> lastStep);

  @Override
  default void advance(List<RunningIntegration> queue, Duration slice) {
    advance(queue, slice, _ -> Long.MAX_VALUE);
  }
}

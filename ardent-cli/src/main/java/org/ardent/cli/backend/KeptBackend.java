package org.ardent.cli.backend;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps a backend open from one star to the next, which spares a GPU its start and self-check. */
public final class KeptBackend implements AutoCloseable {
  private @Nullable Choice kept;
  private @Nullable BackendRequest keptFor;

  /**
   * Opens a backend, unless the last one suits.
   *
   * @param earlier the backend that began this job, if any did
   * @param log gets one line on what was chosen and why, where there was a choice
   */
  public Choice open(
      BackendRequest request, Workload workload, Optional<String> earlier, Consumer<String> log) {
    Choice last = kept;
    if (last != null
        && request.equals(keptFor)
        && earlier.stream().allMatch(last.backend().name()::equals)) {
      return last;
    }
    close();
    Choice opened = request.open(workload, earlier);
    kept = opened;
    keptFor = request;
    if (request.kind() == BackendRequest.Kind.AUTO || request.kind() == BackendRequest.Kind.GPU) {
      log.accept("backend: " + opened.describe());
    }
    return opened;
  }

  @Override
  public void close() {
    if (kept != null) {
      kept.backend().close();
      kept = null;
    }
  }
}

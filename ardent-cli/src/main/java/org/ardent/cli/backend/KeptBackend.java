package org.ardent.cli.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ardent.core.schedule.IntegrationQueue;
import org.ardent.core.schedule.Workload;
import org.jspecify.annotations.Nullable;

/**
 * Keeps backends open for all the stars of a command, which lets them share one, and spares a GPU
 * its start and self-check.
 */
public final class KeptBackend implements AutoCloseable {
  private record Kept(BackendRequest request, BackendSelection choice) {}

  private final List<Kept> kept = new ArrayList<>();
  private final IntegrationQueue queue = new IntegrationQueue();
  private final @Nullable Supplier<Workload> whole;

  /** For a command with one job. */
  public KeptBackend() {
    this(null);
  }

  /** For many jobs, of which {@code auto} is to consider the whole work. */
  public KeptBackend(@Nullable Supplier<Workload> whole) {
    this.whole = whole;
  }

  /** The queue that those jobs share. */
  public IntegrationQueue queue() {
    return queue;
  }

  /**
   * Opens a backend, unless one that is open suits.
   *
   * @param workload is asked for only if there is a device to choose
   * @param earlier the backend that began this job, if any did
   * @param log gets one line on what was chosen and why, where there was a choice
   */
  public synchronized BackendSelection open(
      BackendRequest request,
      Supplier<Workload> workload,
      Optional<String> earlier,
      Consumer<String> log) {
    Optional<BackendSelection> suiting =
        find(request, request.kind() == BackendRequest.Kind.AUTO ? earlier : Optional.empty());
    if (suiting.isPresent()) {
      return suiting.get();
    }
    BackendSelection opened = request.open(whole != null ? whole : workload, earlier);
    // The earlier backend may be unavailable, and its stand-in open already.
    suiting = find(request, Optional.of(opened.backend().name()));
    if (suiting.isPresent()) {
      opened.backend().close();
      return suiting.get();
    }
    kept.add(new Kept(request, opened));
    if (request.kind() == BackendRequest.Kind.AUTO || request.kind() == BackendRequest.Kind.GPU) {
      log.accept("backend: " + opened.describe());
    }
    return opened;
  }

  private Optional<BackendSelection> find(BackendRequest request, Optional<String> name) {
    return kept.stream()
        .filter(open -> open.request.equals(request))
        .map(Kept::choice)
        .filter(choice -> name.stream().allMatch(choice.backend().name()::equals))
        .findFirst();
  }

  @Override
  public synchronized void close() {
    kept.forEach(open -> open.choice.backend().close());
    kept.clear();
  }
}

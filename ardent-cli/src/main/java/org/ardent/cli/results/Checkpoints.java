package org.ardent.cli.results;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import org.ardent.core.Numerics;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.schedule.IntegrationCache;

/**
 * The work that a folder remembers. Each part of a job adds what it finishes to {@code
 * PART.finished}, and now and then saves its running integrations in {@code PART.running}. It reads
 * every part's files, which is all that merging takes.
 *
 * <p>An entry's key covers all that decides its result, so no entry can answer another question.
 */
public final class Checkpoints implements IntegrationCache, AutoCloseable {
  static final String FINISHED = ".finished";
  static final String RUNNING = ".running";

  /** Saves come a tenth of the time so far apart, within these bounds. */
  private static final long SHORTEST_WAIT_NANOS = 1_000_000_000L;

  private static final long LONGEST_WAIT_NANOS = 30_000_000_000L;

  private final String backend;

  /** The backends whose finished integrations count, the preferred one first. */
  private final List<String> accepted;

  private final Set<String> othersUsed = new TreeSet<>();
  private final Path snapshot;
  private final Journal journal;
  private final LongSupplier nanos;
  private final long start;
  private long nextSave;
  private final Map<String, byte[]> finished = new HashMap<>();

  /** Saved integrations that nobody has asked for yet. */
  private final Map<String, byte[]> waiting = new HashMap<>();

  /**
   * Opens a part's checkpoints.
   *
   * @param backend the one at work, whose rounding the results depend on
   * @param accepted the backends whose finished integrations count, the preferred one first
   */
  public Checkpoints(
      Path directory, String part, String backend, List<String> accepted, LongSupplier nanos) {
    this.backend = backend;
    this.accepted = List.copyOf(accepted);
    this.nanos = nanos;
    start = nanos.getAsLong();
    nextSave = start + SHORTEST_WAIT_NANOS;
    snapshot = directory.resolve(part + RUNNING);
    Path own = directory.resolve(part + FINISHED);
    for (Path file : Folders.list(directory, ".*\\" + FINISHED)) {
      if (!file.equals(own)) {
        Journal.read(file, finished);
      }
    }
    Journal.read(snapshot, waiting);
    journal = new Journal(own, finished);
  }

  /** Also takes what the parts of another directory have finished. That is only read. */
  public void borrowFrom(Path directory) {
    Folders.list(directory, ".*\\" + FINISHED).forEach(file -> Journal.read(file, finished));
  }

  /** Whether an earlier command left any work. */
  public boolean holdsWork() {
    return !finished.isEmpty() || !waiting.isEmpty();
  }

  /** The other backends whose work has been taken. */
  public Set<String> othersUsed() {
    return Collections.unmodifiableSet(othersUsed);
  }

  @Override
  public Optional<Fate> fate(Integration integration) {
    for (String by : finished.isEmpty() ? List.<String>of() : accepted) {
      byte[] bytes = finished.get(key(integration, by));
      if (bytes != null) {
        if (!by.equals(backend)) {
          othersUsed.add(by);
        }
        return Optional.of(decode(bytes, in -> Fate.read(integration, in)));
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<RunningIntegration> resume(Integration integration) {
    return waiting.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(waiting.remove(key(integration)))
            .map(bytes -> decode(bytes, in -> RunningIntegration.read(integration, in)));
  }

  @Override
  public void finished(RunningIntegration running) {
    journal.append(key(running.integration()), Journal.bytes(running.fate()::write));
  }

  @Override
  public void underWay(Collection<RunningIntegration> integrations) {
    if (nanos.getAsLong() - nextSave < 0) {
      return;
    }
    Map<String, Journal.Content> entries = new LinkedHashMap<>();
    waiting.forEach((key, bytes) -> entries.put(key, out -> out.write(bytes)));
    integrations.stream()
        .filter(running -> running.step() > 0)
        .forEach(running -> entries.put(key(running.integration()), running::write));
    journal.sync();
    Journal.replace(snapshot, entries);
    long now = nanos.getAsLong();
    nextSave = now + Math.clamp((now - start) / 10, SHORTEST_WAIT_NANOS, LONGEST_WAIT_NANOS);
  }

  /** The part is done: what it finished is made safe, and nothing is running. */
  public void complete() {
    journal.sync();
    Folders.delete(snapshot);
  }

  @Override
  public void close() {
    journal.close();
  }

  private String key(Integration integration) {
    return key(integration, backend);
  }

  private static String key(Integration integration, String by) {
    return new Digest().add(StoredText.of(integration)).add(arithmetic(by)).hex();
  }

  /** The first version of the numerics goes by the name of the release that had it. */
  private static String arithmetic(String by) {
    return (Numerics.version() == 1 ? "0.1.0" : "numerics " + Numerics.version()) + " " + by;
  }

  /** Reads a payload. */
  interface Decoder<T> {
    T read(DataInput in) throws IOException;
  }

  private static <T> T decode(byte[] bytes, Decoder<T> decoder) {
    try {
      return decoder.read(new DataInputStream(new ByteArrayInputStream(bytes)));
    } catch (IOException e) {
      throw new UncheckedIOException("a checkpoint does not fit this job; delete checkpoint/", e);
    }
  }
}

package org.ardent.cli.input.table;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Keeps what was made of a few files for as long as they stay as they were, so that a file that
 * many stars share is read once. Any thread may use it. It keeps few values, and gives those up if
 * memory runs short.
 *
 * @param <V> must be safe to share between threads
 */
public final class FileCache<V> {
  private static final int CAPACITY = 16;

  /**
   * The coarsest clock of a file system. A file that is younger could change again and keep its
   * times.
   */
  private static final Duration SETTLING = Duration.ofSeconds(2);

  private final InstantSource clock;
  private final LinkedHashMap<Object, Kept<V>> kept = new LinkedHashMap<>();

  private record Kept<V>(List<Map<String, Object>> stamps, SoftReference<V> value) {}

  public FileCache(InstantSource clock) {
    this.clock = clock;
  }

  /**
   * The value that was kept, or else a new one. Nothing is kept of a pipe, or of a file that has
   * just been written.
   *
   * @param files all that the value is made from
   * @param how whatever else it depends on
   */
  public synchronized V get(List<Path> files, Object how, Supplier<V> reader) {
    Object key = List.of(files, how);
    Instant settled = clock.instant().minus(SETTLING);
    List<Map<String, Object>> stamps = files.stream().map(FileCache::stamp).toList();
    Kept<V> earlier = kept.remove(key);
    V known = earlier != null && earlier.stamps().equals(stamps) ? earlier.value().get() : null;
    V value = known != null ? known : reader.get();
    if (stamps.stream().allMatch(stamp -> isOlder(stamp, settled))) {
      kept.put(key, new Kept<>(stamps, new SoftReference<>(value)));
    }
    if (kept.size() > CAPACITY) {
      kept.pollFirstEntry();
    }
    return value;
  }

  /**
   * What shows any change to a regular file; empty for any other. No program can set back Unix's
   * time of the last change.
   */
  private static Map<String, Object> stamp(Path file) {
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    String names =
        unix ? "unix:size,lastModifiedTime,fileKey,ctime" : "size,lastModifiedTime,creationTime";
    try {
      return Files.isRegularFile(file) ? Files.readAttributes(file, names) : Map.of();
    } catch (IOException e) {
      return Map.of(); // the reader reports it
    }
  }

  private static boolean isOlder(Map<String, Object> stamp, Instant time) {
    return stamp.getOrDefault("ctime", stamp.get("lastModifiedTime")) instanceof FileTime changed
        && changed.toInstant().isBefore(time);
  }
}

package org.ardent.cli.results;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.ardent.core.BadInputException;
import org.ardent.core.Shard;
import org.jspecify.annotations.Nullable;

/**
 * Keeps two runs from writing the same part of a folder. These are the system's locks on the bytes
 * of one empty file, so they end with their process however it dies. Byte 0 guards the setting up,
 * byte 1 + I belongs to shard I, and an undivided run takes all the shards' bytes.
 */
final class FolderLock implements AutoCloseable {
  private static final long ALL_SHARDS = Integer.MAX_VALUE;

  private final Path folder;
  private final Path file;
  private final FileChannel channel;
  private boolean supported = true;
  private @Nullable FileLock held;

  FolderLock(Path folder, Path directory) {
    this.folder = folder;
    file = directory.resolve("lock");
    try {
      Files.createDirectories(directory);
      channel = FileChannel.open(file, CREATE, WRITE);
    } catch (IOException e) {
      throw AtomicFile.cannotWrite(file, e);
    }
  }

  /** Runs a step while no other run sets up this folder. */
  void alone(Runnable step, Consumer<String> warnings) {
    FileLock setup = null;
    try {
      setup = channel.lock(0, 1, false);
    } catch (OverlappingFileLockException e) {
      throw busy(folder.toString());
    } catch (IOException e) {
      supported = false;
      warnings.accept(
          folder + " is on a disk without file locks; take care not to start the same run twice.");
    }
    try {
      step.run();
    } finally {
      release(setup);
    }
  }

  /** Takes a shard's part, or the whole folder, in place of what was held before. */
  void take(Shard shard) {
    release(held);
    held = null;
    if (!supported) {
      return;
    }
    try {
      held = channel.tryLock(1L + shard.index(), shard.isWhole() ? ALL_SHARDS : 1, false);
    } catch (OverlappingFileLockException e) {
      held = null;
    } catch (IOException e) {
      throw AtomicFile.cannotWrite(file, e);
    }
    if (held == null) {
      throw busy(shard.isWhole() ? folder.toString() : "shard " + shard.text() + " of " + folder);
    }
  }

  private static BadInputException busy(String what) {
    return new BadInputException(
        what + " is in use by another run; wait for it, stop it, or choose another --out");
  }

  private void release(@Nullable FileLock lock) {
    if (lock != null) {
      AtomicFile.changing(file, lock::release);
    }
  }

  @Override
  public void close() {
    AtomicFile.changing(file, channel::close);
  }
}

package org.ardent.cli.results;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.CRC32;
import org.ardent.core.BadInputException;

/**
 * A file of entries, each under the checksum of the question that it answers.
 *
 * <p>It holds {@code ARDENTCK} and the format's version, then for each entry the payload's length,
 * the key, the payload, and a CRC-32 of the last two; all big-endian. Reading stops at the first
 * entry that is cut short or damaged, so such a file costs only the entries from there on.
 */
final class Journal implements AutoCloseable {
  private static final byte[] MAGIC = "ARDENTCK".getBytes(US_ASCII);
  private static final int FORMAT = 1;
  private static final int HEADER_BYTES = MAGIC.length + Integer.BYTES;
  private static final int KEY_BYTES = 64;
  private static final int FRAME_BYTES = KEY_BYTES + 2 * Integer.BYTES;

  private final Path path;
  private final RandomAccessFile file;

  /** Writes a payload. */
  interface Content {
    void writeTo(DataOutput out) throws IOException;
  }

  /** Opens a file to add to, after its last sound entry. Those entries go into the map. */
  Journal(Path path, Map<String, byte[]> entries) {
    this.path = path;
    long sound = read(path, entries);
    try {
      file = new RandomAccessFile(path.toFile(), "rw");
      file.setLength(sound);
      file.seek(sound);
      if (sound == 0) {
        file.write(header());
      }
    } catch (IOException e) {
      throw AtomicFile.cannotWrite(path, e);
    }
  }

  /** Puts a file's sound entries into the map, and returns how many bytes they reach. */
  static long read(Path path, Map<String, byte[]> entries) {
    long sound = 0;
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
      long size = Files.size(path);
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        return 0;
      }
      requireFormat(path, in.readInt(), FORMAT);
      sound = HEADER_BYTES;
      while (true) {
        int length = in.readInt();
        if (length < 0 || length > size - sound) {
          return sound;
        }
        byte[] key = in.readNBytes(KEY_BYTES);
        byte[] payload = in.readNBytes(length);
        if (in.readInt() != crc(key, payload)) {
          return sound;
        }
        entries.put(new String(key, US_ASCII), payload);
        sound += FRAME_BYTES + length;
      }
    } catch (EOFException | NoSuchFileException e) {
      return sound;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + path + ": " + e.getMessage(), e);
    }
  }

  /** Refuses a stored file that a later version wrote. */
  static void requireFormat(Path path, int found, int known) {
    if (found > known) {
      throw new BadInputException(
          path + " has format " + found + ", not " + known + "; use the ARDENT that wrote it");
    }
  }

  /** Replaces a file, whole or not at all. */
  static void replace(Path path, Map<String, Content> entries) {
    AtomicFile.write(
        path,
        (OutputStream out) -> {
          out.write(header());
          for (var entry : entries.entrySet()) {
            out.write(frame(entry.getKey(), bytes(entry.getValue())));
          }
        });
  }

  /** Adds an entry. It outlives this process at once, and the machine after a {@link #sync}. */
  void append(String key, byte[] payload) {
    AtomicFile.changing(path, () -> file.write(frame(key, payload)));
  }

  void sync() {
    AtomicFile.changing(path, () -> file.getFD().sync());
  }

  @Override
  public void close() {
    AtomicFile.changing(path, file::close);
  }

  static byte[] bytes(Content content) {
    var bytes = new ByteArrayOutputStream();
    try {
      content.writeTo(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static byte[] header() {
    return bytes(out -> {
      out.write(MAGIC);
      out.writeInt(FORMAT);
    });
  }

  private static byte[] frame(String key, byte[] payload) {
    byte[] name = key.getBytes(US_ASCII);
    return bytes(out -> {
      out.writeInt(payload.length);
      out.write(name);
      out.write(payload);
      out.writeInt(crc(name, payload));
    });
  }

  private static int crc(byte[] key, byte[] payload) {
    var crc = new CRC32();
    crc.update(key);
    crc.update(payload);
    return (int) crc.getValue();
  }
}

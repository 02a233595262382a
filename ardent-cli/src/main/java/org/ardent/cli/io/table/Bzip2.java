package org.ardent.cli.io.table;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.ardent.core.BadInputException;
import uk.ac.starlink.util.bzip2.CBZip2InputStream;

/** Unpacks bzip2. The library reads only an archive's first part, so any other is refused. */
final class Bzip2 extends FilterInputStream {
  private final Path file;
  private final InputStream packed;

  Bzip2(Path file, InputStream packed) throws IOException {
    super(unpacking(packed));
    this.file = file;
    this.packed = packed;
  }

  private static InputStream unpacking(InputStream packed) throws IOException {
    packed.skipNBytes("BZ".length());
    return new CBZip2InputStream(packed);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = super.read(bytes, offset, length);
    if (count < 0 && packed.read() >= 0) {
      throw new BadInputException(
          file + ": the archive has several parts; unpack it first, with bunzip2");
    }
    return count;
  }
}

package org.ardent.cli.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.ardent.core.BadInputException;

/** A SHA-256 checksum in the making. */
public final class Digest {
  private final MessageDigest sha;

  public Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Of a text. That of one of our types comes from {@link StoredText}. */
  public static String ofText(String text) {
    return new Digest().add(text).hex();
  }

  /** Of a file's bytes. */
  public static String ofFile(Path file) {
    var digest = new Digest();
    try (InputStream in = Files.newInputStream(file);
        var digesting = new DigestInputStream(in, digest.sha)) {
      digesting.transferTo(OutputStream.nullOutputStream());
      return digest.hex();
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read; check the path", e);
    }
  }

  public Digest add(String text) {
    sha.update(text.getBytes(UTF_8));
    return this;
  }

  public Digest add(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
    bytes.asDoubleBuffer().put(values);
    sha.update(bytes);
    return this;
  }

  public String hex() {
    return HexFormat.of().formatHex(sha.digest());
  }
}

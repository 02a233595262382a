package org.ardent.cli.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.ardent.core.BadInputException;
import org.mozilla.universalchardet.ReaderFactory;
import org.mozilla.universalchardet.UniversalDetector;

/** Reads a user's file of bounded size, in whichever encoding an editor saved it. */
public final class TextFile {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final String ZIP = "504b0304";

  private TextFile() {}

  /** The file's text, unpacked if need be, with no byte-order mark and with plain line ends. */
  public static String read(Path file, int maxMegabytes) {
    return decode(file, bytes(file, maxMegabytes));
  }

  /** The file's content, unpacked if need be. */
  static byte[] bytes(Path file, int maxMegabytes) {
    try (InputStream in = open(file)) {
      return bounded(file, in, maxMegabytes);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** The file's bytes, with every part unpacked. The stream supports {@link #peek}. */
  static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": this is a folder; name a file in it");
    }
    var packed =
        new BufferedInputStream(
            Files.isRegularFile(file) || !Files.exists(file)
                ? Files.newInputStream(file)
                : new FileInputStream(file.toFile()),
            BUFFER_BYTES); // which can be a pipe
    String format;
    try {
      format = CompressorStreamFactory.detect(packed);
    } catch (CompressorException _) {
      return packed;
    }
    try {
      return new BufferedInputStream(
          new CompressorStreamFactory(true).createCompressorInputStream(format, packed));
    } catch (IOException e) {
      packed.close();
      throw e;
    }
  }

  /** The first four bytes, or as many as there are, which stay to be read. */
  static byte[] peek(InputStream in) throws IOException {
    in.mark(4);
    byte[] start = in.readNBytes(4);
    in.reset();
    return start;
  }

  static BadInputException unreadable(Path file, IOException fault) {
    return new BadInputException(
        file
            + switch (fault) {
              case NoSuchFileException _ -> ": no such file; check the path";
              case AccessDeniedException _ -> ": there is no permission to read it";
              default -> ": cannot be read (" + fault.getMessage() + "); check that it is whole";
            },
        fault);
  }

  /** The bytes as text, with no byte-order mark and with plain line ends. */
  static String decode(Path file, byte[] bytes) {
    refuseKnownBinary(file, bytes);
    String text;
    try (Reader reader = ReaderFactory.createBufferedReader(bytes, UTF_8)) {
      text = reader.readAllAsString();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
    if (text.indexOf(0) >= 0) {
      throw new BadInputException(
          file + ": this is a binary file; save it as CSV or text, in UTF-8");
    }
    return text.replace("\ufeff", "")
        .replace("\u001a", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /**
   * Reads UTF-8, unless a byte-order mark says otherwise. ASCII is right in other encodings too.
   */
  static Reader reader(Path file, InputStream bytes) throws IOException {
    byte[] start = peek(bytes);
    refuseKnownBinary(file, start);
    String marked = UniversalDetector.detectCharsetFromBOM(start);
    return new InputStreamReader(bytes, marked == null ? UTF_8 : Charset.forName(marked));
  }

  static boolean isZip(byte[] start) {
    return signature(start).equals(ZIP);
  }

  /** Refuses, by their first four bytes, the files that are often taken for tables. */
  private static void refuseKnownBinary(Path file, byte[] start) {
    String fault =
        switch (signature(start)) {
          case ZIP -> "a spreadsheet or a zip archive; save or unpack it as text";
          case "d0cf11e0" ->
              "an old .xls spreadsheet, or one with a password; save it as xlsx or CSV, with none";
          case "25504446" ->
              "a PDF document; give the table as the journal or the CDS holds it, or its LaTeX";
          case String other when other.matches("800[2-5].*|934e554d|89484446|4344460.") ->
              "a pickle, or a NumPy, HDF5 or netCDF file; save the samples as CSV, or any other table (docs/posterior.md shows how for juliet)";
          default -> "";
        };
    if (!fault.isEmpty()) {
      throw new BadInputException(file + ": this is " + fault);
    }
  }

  static byte[] bounded(Path file, InputStream in, int maxMegabytes) throws IOException {
    int maxBytes = maxMegabytes * 1_000_000;
    byte[] bytes = in.readNBytes(maxBytes + 1);
    if (bytes.length > maxBytes) {
      throw new BadInputException(
          file + ": the file is over the limit of " + maxMegabytes + " MB; is it the right one?");
    }
    return bytes;
  }

  private static String signature(byte[] bytes) {
    return HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
  }
}

package org.ardent.cli.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;

/**
 * The part of the {@link Migration} that tells ARDENT's files in a folder with no list of them. A
 * file counts only if the folder records a stage that writes its name, it is not among the recorded
 * inputs, its content bears ARDENT's marks, and it is no newer than the run's own records.
 */
final class UnlistedFolder {
  private static final int HEAD_BYTES = 8192;

  /** A figure's width at 300 dots an inch. */
  private static final int PNG_WIDTH = 2125;

  /** How Java's encoder goes on after the header, at 300 dots an inch, in a file of over 32 kB. */
  private static final String PNG_CHUNKS =
      "70485973" + "00002e2300002e2301" + "78a53f76" + "00008000" + "49444154785e";

  /** The time that writing or copying a folder's files may take. */
  private static final Duration SAME_TIME = Duration.ofSeconds(10);

  private UnlistedFolder() {}

  /** The files with their checksums. A table that may be drawn but is not surely ours has none. */
  static Map<String, List<String>> files(Path folder) {
    Set<ResultKind> kinds = new HashSet<>(new Fingerprints(folder).kinds());
    RunRecord.commandIn(folder).ifPresent(command -> kinds.addAll(kindsOf(command)));
    Set<String> inputs = RunRecord.inputChecksumsIn(folder);
    Map<String, List<String>> files = new TreeMap<>();
    for (Path file : Folders.list(folder, "[a-z0-9-]+\\.[a-z]+")) {
      String name = Folders.name(file);
      boolean named =
          name.equals(ResultNames.SYSTEM) || kinds.stream().anyMatch(kind -> kind.mayWrite(name));
      boolean table = !kinds.isEmpty() && tableOf(name).isPresent();
      if (!(named || table) || !Files.isRegularFile(file)) {
        continue;
      }
      String checksum = Digest.ofFile(file);
      boolean limits = name.equals(ResultTable.DATA_LIMITS.fileName());
      // Stability records detect's limits as an input, and a survey's star its system file.
      boolean input =
          inputs.contains(checksum)
              && !name.equals(ResultNames.SYSTEM)
              && !(limits && Files.exists(folder.resolve(ResultTable.INJECTIONS.fileName())));
      if (named && !input && bearsMarks(folder, file)) {
        files.put(name, List.of(isEdited(folder, file) ? "edited" : checksum));
      } else if (table
          && (limits || !input)
          && startsLike(tableOf(name).orElseThrow(), head(file))) {
        files.put(name, List.of());
      }
    }
    return files;
  }

  private static Optional<ResultTable> tableOf(String name) {
    return Stream.of(ResultTable.values())
        .filter(table -> table.fileName().equals(name))
        .findFirst();
  }

  private static String head(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }

  private static Set<ResultKind> kindsOf(String command) {
    return switch (command) {
      case "run", "detect", "stability" -> ResultKind.DETECT.family();
      default ->
          Stream.of(ResultKind.values())
              .filter(kind -> command.isEmpty() || kind.label().equals(command))
              .collect(Collectors.toSet());
    };
  }

  private static boolean bearsMarks(Path folder, Path file) {
    String name = Folders.name(file);
    String head = head(file);
    return switch (name.substring(name.indexOf('.') + 1)) {
      case "csv" -> head.startsWith(tableOf(name).orElseThrow().firstHeader());
      case "json" -> RunRecord.commandIn(folder).isPresent();
      case "html" -> head.contains("ARDENT results</title>");
      case "tex" -> head.startsWith("% Written by ARDENT.");
      case "toml" ->
          head.startsWith("# Written by 'ardent survey'")
              || head.contains("# The errors in residuals.csv include the jitter");
      case "svg" -> head.contains("style=\"background-color:white\"");
      case "png" ->
          HexFormat.of().formatHex(head.getBytes(ISO_8859_1)).startsWith(PNG_CHUNKS, 2 * 37)
              && ByteBuffer.wrap(head.getBytes(ISO_8859_1)).getInt(16) == PNG_WIDTH;
      case "pdf" -> head.startsWith("%PDF") && isOwnPdf(file);
      default -> false;
    };
  }

  private static boolean isOwnPdf(Path file) {
    try (var document = Loader.loadPDF(file.toFile())) {
      return "ARDENT".equals(document.getDocumentInformation().getCreator());
    } catch (IOException e) {
      return false;
    }
  }

  /** An empty file passes, so that it is reported as damaged. */
  private static boolean startsLike(ResultTable table, String head) {
    List<String> names = List.of(table.firstHeader().split(",", -1));
    return head.isEmpty() || names.contains(head.split("[,\\r\\n]", 2)[0]);
  }

  /** A command ends by writing its record or its report, and an interrupted one a checkpoint. */
  private static boolean isEdited(Path folder, Path file) {
    Stream<Path> last =
        Folders.name(file).equals(ResultNames.REPORT)
            ? Folders.list(folder, ".*").stream()
            : Stream.concat(
                Stream.of(ResultNames.RECORD, ResultNames.REPORT).map(folder::resolve),
                Folders.list(folder.resolve(ResultNames.CHECKPOINTS), ".*").stream());
    return last.filter(other -> !other.equals(file))
        .noneMatch(other ->
            file.toFile().lastModified() <= other.toFile().lastModified() + SAME_TIME.toMillis());
  }
}

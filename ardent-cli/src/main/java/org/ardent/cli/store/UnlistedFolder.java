package org.ardent.cli.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;

/**
 * Tells ARDENT's files in a folder that has no list of them, as those of version 0.1.0 have not. A
 * file counts only if the folder records a stage that writes its name, it is not among the recorded
 * inputs, and its content bears ARDENT's marks.
 */
final class UnlistedFolder {
  private static final int HEAD_BYTES = 8192;

  /** A figure's width at 300 dots an inch. */
  private static final int PNG_WIDTH = 2125;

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
        files.put(name, List.of(checksum));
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
      case "csv" -> head.startsWith(String.join(",", tableOf(name).orElseThrow().columns()));
      case "json" -> RunRecord.commandIn(folder).isPresent();
      case "html" -> head.contains("ARDENT results</title>");
      case "tex" -> head.startsWith("% Written by ARDENT.");
      case "toml" ->
          head.startsWith("# Written by 'ardent survey'")
              || head.contains("# The errors in residuals.csv include the jitter");
      case "svg" -> head.contains("style=\"background-color:white\"");
      case "png" ->
          head.indexOf("pHYs") > 20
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
    return head.isEmpty() || table.columns().contains(head.split("[,\\r\\n]", 2)[0]);
  }
}

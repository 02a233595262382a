package org.ardent.cli.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Words;

/**
 * The list of the files that ARDENT wrote in a folder, each with its checksum. No other file is
 * ever replaced or deleted, and a listed file that someone has changed counts as theirs.
 */
public final class OwnFiles {
  public static final String LIST = "ardent-files.json";

  /** Figures are written by several threads. Between processes, the folder's lock keeps order. */
  private static final Object LOCK = new Object();

  private final Path folder;

  public OwnFiles(Path folder) {
    this.folder = folder;
  }

  public Path folder() {
    return folder;
  }

  /** The listed files that are there, be they changed or not. */
  public Set<String> listed() {
    return read().keySet().stream()
        .filter(name -> Files.isRegularFile(folder.resolve(name)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The tables among them. */
  public List<ResultTable> tables() {
    Set<String> listed = listed();
    return Stream.of(ResultTable.values())
        .filter(table -> listed.contains(table.fileName()))
        .toList();
  }

  /** Whether a file that ARDENT wrote is no longer as it was. */
  public boolean isChanged(String name) {
    return wrote(name) && !mayReplace(name, read());
  }

  /** Whether ARDENT has written a file of this name here, and not only read it. */
  boolean wrote(String name) {
    return !read().getOrDefault(name, List.of()).isEmpty();
  }

  /**
   * Refuses unless all these names may be written.
   *
   * @param inputs files that must stay as they are, even if ARDENT wrote them
   */
  public void requireFree(Collection<String> names, Collection<Path> inputs) {
    Map<String, List<String>> list = read();
    List<String> foreign = new ArrayList<>();
    for (String name : names) {
      if (isAmong(name, inputs)) {
        throw new BadInputException(
            folder.resolve(name)
                + ": the results would overwrite this input; give another folder with --out");
      }
      if (!mayReplace(name, list)) {
        foreign.add(name + (wrote(name) ? " (changed since ARDENT wrote it)" : ""));
      }
    }
    Path checkpoints = folder.resolve(ResultNames.CHECKPOINTS);
    if (Files.exists(checkpoints, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(checkpoints)) {
      foreign.add(ResultNames.CHECKPOINTS);
    }
    if (!foreign.isEmpty()) {
      throw new BadInputException(
          folder
              + " holds "
              + Words.list(foreign)
              + ", which the results would replace. ARDENT replaces only what it wrote, even with --overwrite; move "
              + (foreign.size() == 1 ? "that file" : "those files")
              + " away, or use another folder");
    }
  }

  public void write(String name, String text) {
    write(name, out -> out.write(text.getBytes(UTF_8)));
  }

  /** Writes a file whole or not at all. It is listed first, so a crash leaves no stray result. */
  public void write(String name, AtomicFile.Content content) {
    AtomicFile.write(
        folder.resolve(name),
        content,
        partial -> {
          String checksum = Digest.ofFile(partial);
          synchronized (LOCK) {
            Map<String, List<String>> list = read();
            if (!mayReplace(name, list)) {
              throw AtomicFile.cannotWrite(
                  folder.resolve(name),
                  new IOException("a file of that name has appeared, which is not ARDENT's"));
            }
            Path earlier = folder.resolve(name);
            list.put(
                name,
                Files.exists(earlier)
                    ? Stream.of(checksum, Digest.ofFile(earlier)).distinct().toList()
                    : List.of(checksum));
            save(list);
          }
        });
  }

  /** Takes the chosen files off the list, and deletes those that are unchanged and no inputs. */
  public void delete(Predicate<String> chosen, Collection<Path> inputs) {
    synchronized (LOCK) {
      Map<String, List<String>> list = read();
      List<String> names = list.keySet().stream().filter(chosen).toList();
      names.stream()
          .filter(name -> mayReplace(name, list) && !isAmong(name, inputs))
          .map(folder::resolve)
          .forEach(Folders::delete);
      if (!names.isEmpty()) {
        names.forEach(list::remove);
        save(list);
      }
    }
  }

  /** Lists a table that the results rest on, so that it is drawn with them but never replaced. */
  public void borrow(ResultTable table) {
    synchronized (LOCK) {
      Map<String, List<String>> list = read();
      list.putIfAbsent(table.fileName(), List.of());
      save(list);
    }
  }

  /** Stores the list if it is not yet, as in a new folder. */
  void establish() {
    synchronized (LOCK) {
      if (!Files.exists(folder.resolve(LIST))) {
        save(read());
      }
    }
  }

  private boolean mayReplace(String name, Map<String, List<String>> list) {
    Path file = folder.resolve(name);
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return true;
    }
    return list.containsKey(name)
        && Files.isRegularFile(file)
        && (list.get(name).contains(Digest.ofFile(file))
            || (name.equals(ResultNames.RECORD) && RunRecord.commandIn(folder).isPresent()));
  }

  private boolean isAmong(String name, Collection<Path> inputs) {
    return inputs.stream().anyMatch(input -> Folders.isSame(folder.resolve(name), input));
  }

  private Map<String, List<String>> read() {
    Path file = folder.resolve(LIST);
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return Migration.files(folder);
    }
    return JsonFiles.read(file, OwnFiles::decode, "files")
        .orElseThrow(() ->
            new BadInputException(
                file + " is damaged, or is not ARDENT's list of its files; move it away"));
  }

  private static Map<String, List<String>> decode(JsonObject json) {
    Map<String, List<String>> list = new TreeMap<>();
    json.get("files")
        .getAsJsonObject()
        .asMap()
        .forEach((name, sums) ->
            list.put(
                name,
                sums.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList()));
    // Whatever the list says, nothing outside the folder is ARDENT's.
    list.keySet().removeIf(name -> !name.matches("\\w[\\w.-]*"));
    return list;
  }

  private void save(Map<String, List<String>> list) {
    var json = new JsonObject();
    json.add("files", new Gson().toJsonTree(list));
    JsonFiles.write(folder.resolve(LIST), json);
  }
}

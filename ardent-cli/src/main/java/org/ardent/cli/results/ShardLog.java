package org.ardent.cli.results;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ardent.core.BadInputException;
import org.ardent.core.Shard;

/** Which shards of a folder have begun and ended, and the command that they are parts of. */
public final class ShardLog {
  /** The names of all the files that parts of a job keep. */
  static final String FILES = "(whole|shard-\\d+-of-\\d+)\\.(finished|running|json|done)";

  /** Those of them that tell how far a job has got. The others serve any job. */
  static final String MARKS = "shard-\\d+-of-\\d+\\.(json|done)";

  private static final Pattern BEGUN = Pattern.compile("shard-\\d+-of-([1-9]\\d{0,5})\\.json");
  private static final int MISSING_SHOWN = 50;

  private final Path folder;
  private final Path directory;

  public ShardLog(Path folder) {
    this.folder = folder;
    directory = folder.resolve(ResultNames.CHECKPOINTS);
  }

  public static String part(Shard shard) {
    return shard.isWhole() ? "whole" : name(shard);
  }

  private static String name(Shard shard) {
    return "shard-" + shard.index() + "-of-" + shard.count();
  }

  /** Notes that a shard has begun, of a command that these words would run undivided. */
  public void begin(Shard shard, List<String> command) {

    var json = new JsonObject();
    json.add("command", Recorded.GSON.toJsonTree(command));
    JsonFiles.write(directory.resolve(name(shard) + ".json"), json);
  }

  public void end(Shard shard) {
    AtomicFile.write(mark(shard), "");
  }

  /**
   * The undivided command, once every shard has ended. If the folder was divided in several ways,
   * the one that is nearest to complete counts.
   *
   * @throws BadInputException naming the shards that are missing
   */
  public List<String> completedCommand() {
    List<Path> begun = Folders.list(directory, BEGUN.pattern());
    int count =
        begun.stream()
            .map(file -> BEGUN.matcher(Folders.name(file)))
            .filter(Matcher::matches)
            .map(name -> Integer.valueOf(name.group(1)))
            .distinct()
            .min(Comparator.comparingDouble(n -> missing(n).size() / (double) n))
            .orElseThrow(() ->
                new BadInputException(
                    folder + " holds no shards; give the --out of the runs with --shard"));
    List<String> missing = missing(count).stream().map(Shard::text).toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(
          folder
              + (missing.size() == 1 ? ": shard " : ": shards ")
              + String.join(", ", missing.stream().limit(MISSING_SHOWN).toList())
              + (missing.size() > MISSING_SHOWN ? " and more" : "")
              + (missing.size() == 1 ? " is" : " are")
              + " missing or unfinished; run the same command with --shard "
              + missing.getFirst()
              + (missing.size() == 1 ? "" : " and so on")
              + ", then merge again");
    }
    return begun.stream()
        .filter(file -> Folders.name(file).endsWith("-of-" + count + ".json"))
        .flatMap(file -> command(file).stream())
        .findFirst()
        .orElseThrow(() ->
            new BadInputException(
                folder + ": the shards' records are damaged; run their command without --shard"));
  }

  private static Optional<List<String>> command(Path file) {
    return JsonFiles.read(
            file,
            json ->
                json.get("command").getAsJsonArray().asList().stream()
                    .map(JsonElement::getAsString)
                    .toList(),
            "command")
        .filter(words -> !words.isEmpty());
  }

  private List<Shard> missing(int count) {
    return IntStream.range(0, count)
        .mapToObj(index -> new Shard(index, count))
        .filter(shard -> !Files.exists(mark(shard)))
        .toList();
  }

  private Path mark(Shard shard) {
    return directory.resolve(name(shard) + ".done");
  }
}

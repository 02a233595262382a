package org.ardent.cli.results;

import static org.ardent.cli.results.Recorded.GSON;
import static org.ardent.cli.results.RunKeys.CAVEATS;
import static org.ardent.cli.results.RunKeys.COMMAND;
import static org.ardent.cli.results.RunKeys.DETAILS;
import static org.ardent.cli.results.RunKeys.FACTS;
import static org.ardent.cli.results.RunKeys.INPUTS;
import static org.ardent.cli.results.RunKeys.INTEGRATIONS;
import static org.ardent.cli.results.RunKeys.OPTIONS;
import static org.ardent.cli.results.RunKeys.PLANETS;
import static org.ardent.cli.results.RunKeys.RULES;
import static org.ardent.cli.results.RunKeys.SECONDS;
import static org.ardent.cli.results.RunKeys.STAGES;
import static org.ardent.cli.results.RunKeys.STAGE_OPTIONS;
import static org.ardent.cli.results.RunKeys.STAR;
import static org.ardent.cli.results.RunKeys.SUMMARY;
import static org.ardent.cli.results.RunKeys.SYSTEM_STEPS;
import static org.ardent.cli.results.RunKeys.WARNINGS;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.input.table.FileCache;
import org.ardent.cli.results.Recorded.Input;
import org.ardent.cli.results.Recorded.RecordedCaveat;
import org.ardent.cli.results.Recorded.RecordedPlanet;
import org.ardent.cli.results.Recorded.RecordedStar;
import org.ardent.core.BadInputException;
import org.ardent.core.Numerics;
import org.ardent.core.orbit.PlanetarySystem;
import org.jspecify.annotations.Nullable;

/** {@code run.json}: what was run, on what, and what came of it. */
public final class RunRecord {
  public static final int FORMAT = 1;
  private static final List<Key<Long>> WORK = List.of(INTEGRATIONS, SYSTEM_STEPS);

  /** Each star of a survey records its inputs, which may be one large table. */
  private static final FileCache<String> CHECKSUMS = new FileCache<>(InstantSource.system());

  private final JsonObject root = new JsonObject();
  private @Nullable List<String> summary;

  public RunRecord(String command) {
    put(RunKeys.FORMAT, FORMAT);
    put(RunKeys.VERSION, version());
    put("numerics", Numerics.version());
    put(RULES, Stream.of(Rules.values()).collect(Collectors.toMap(Rules::stage, Rules::version)));
    put(COMMAND, command);
    WORK.forEach(key -> put(key, 0L));
    put(INPUTS, List.of());
  }

  /** The program's version, from the jar's manifest. */
  public static String version() {
    return Objects.requireNonNullElse(
        RunRecord.class.getPackage().getImplementationVersion(), "dev");
  }

  /** The command that a folder's record names, or ""; empty if it has no record of ARDENT's. */
  static Optional<String> commandIn(Path folder) {
    return JsonFiles.read(folder.resolve(ResultNames.RECORD), json -> json, RunKeys.FORMAT.name())
        .filter(json -> Stream.of(SYSTEM_STEPS, STAR, STAGES).map(Key::name).anyMatch(json::has))
        .map(json ->
            json.get(COMMAND.name()) instanceof JsonPrimitive name ? name.getAsString() : "");
  }

  /** The checksums of the inputs that a folder's record names. */
  public static Set<String> inputChecksumsIn(Path folder) {
    return JsonFiles.read(
            folder.resolve(ResultNames.RECORD),
            json ->
                INPUTS.in(json).orElse(List.of()).stream()
                    .map(input -> String.valueOf(input.sha256()))
                    .collect(Collectors.toSet()),
            INPUTS.name(),
            SYSTEM_STEPS.name())
        .orElse(Set.of());
  }

  /**
   * Takes over what earlier commands in this folder recorded of the stages that stay.
   *
   * @param detectOptions the names of the options that still hold if only detect stays
   */
  public void inherit(Path folder, List<String> stages, Set<String> detectOptions) {
    Path file = folder.resolve(ResultNames.RECORD);
    if (stages.isEmpty() || !Files.exists(file)) {
      return;
    }
    try {
      JsonObject earlier =
          Migration.record(JsonParser.parseString(Files.readString(file)).getAsJsonObject());
      boolean laterStagesStay = !stages.equals(List.of("detect"));
      // The reading and the fit go before every stage that can stay.
      List<String> staying = Stream.concat(Stream.of("input", "fit"), stages.stream()).toList();
      for (Key<?> group : List.of(STAGES, STAGE_OPTIONS, SECONDS)) {
        staying.stream()
            .filter(child(earlier, group)::has)
            .forEach(stage ->
                child(root, group).asMap().putIfAbsent(stage, child(earlier, group).get(stage)));
      }
      child(earlier, OPTIONS).asMap().entrySet().stream()
          .filter(option ->
              laterStagesStay || detectOptions.contains(option.getKey().replace('_', '-')))
          .forEach(option ->
              child(root, OPTIONS).asMap().putIfAbsent(option.getKey(), option.getValue()));
      for (JsonElement input : list(earlier, INPUTS)) {
        if (list(root, INPUTS).asList().stream()
            .map(RunRecord::path)
            .noneMatch(path(input)::equals)) {
          list(root, INPUTS).add(input);
        }
      }
      earlier.asMap().forEach(root.asMap()::putIfAbsent);
      if (laterStagesStay) {
        WORK.stream()
            .map(Key::name)
            .filter(earlier::has)
            .forEach(key -> root.add(key, earlier.get(key)));
      }
      if (stages.contains("stability")) {
        Stream.of(RULES, PLANETS)
            .map(Key::name)
            .filter(earlier::has)
            .forEach(key -> root.add(key, earlier.get(key)));
      }
    } catch (IOException | JsonParseException | IllegalStateException | ClassCastException e) {
      throw new BadInputException(file + " is damaged; delete it and run the command again", e);
    }
  }

  /**
   * Records the integrations and their steps, unless there were none and an earlier count stays.
   */
  public void work(long integrations, long systemSteps) {
    if (integrations > 0) {
      put(INTEGRATIONS, integrations);
      put(SYSTEM_STEPS, systemSteps);
    }
  }

  /** Records the time that a stage has taken since this reading of {@link System#nanoTime}. */
  public void seconds(String stage, long startNanos) {
    put(SECONDS.name(), stage, Math.rint(1e-6 * (double) (System.nanoTime() - startNanos)) / 1000);
  }

  private static Path path(JsonElement input) {
    return Path.of(input.getAsJsonObject().get("path").getAsString());
  }

  /** A value that has been recorded at the top. */
  public <T> T get(Key<T> key) {
    return key.in(root).orElseThrow();
  }

  /** Records a value at the top. A stage's facts go through {@link #fact}. */
  public <T> void put(Key<T> key, T value) {
    root.add(key.name(), GSON.toJsonTree(value));
  }

  public void put(String key, String value) {
    root.addProperty(key, value);
  }

  /** A number that is not finite is left out. */
  public void put(String key, Number value) {
    put(root, key, value);
  }

  /** A number within the object of this name. */
  public void put(String group, String key, Number value) {
    put(child(root, group), key, value);
  }

  /** Records options' values, by their names without the dashes. */
  public void options(Map<String, String> options) {
    add(options, child(root, OPTIONS));
  }

  /** Records a stage's own, since a later stage may have another seed or period range. */
  public void options(StageFingerprint stage) {
    add(
        new TreeMap<>(stage.recordedOptions()),
        child(child(root, STAGE_OPTIONS), stage.kind().label()));
  }

  private static void add(Map<String, String> options, JsonObject json) {
    options.forEach((name, value) -> json.addProperty(name.replace('-', '_'), value));
  }

  /** Notes an input file and its checksum. */
  public void input(Path file) {
    // A pipe can be read only once.
    var entry =
        new Input(
            file.toString(),
            Files.isRegularFile(file)
                ? CHECKSUMS.get(List.of(file), "", () -> Digest.ofFile(file))
                : "");
    JsonArray inputs = list(root, INPUTS);
    inputs.asList().removeIf(old -> path(old).equals(file));
    inputs.add(GSON.toJsonTree(entry));
  }

  public void system(PlanetarySystem system) {
    put(STAR, RecordedStar.of(system.star()));
    List<RecordedPlanet> planets =
        IntStream.range(0, system.size())
            .mapToObj(k -> RecordedPlanet.of(system.planets().get(k), system.centre(k)))
            .toList();
    put(PLANETS, planets);
  }

  /** Adds a sentence to a stage's {@code summary} or {@code warnings}. */
  public void sentence(String stage, Key<List<String>> kind, String text) {
    list(child(child(root, STAGES), stage), kind).add(text);
  }

  /** Has these lines stand as the summary. The stages' own sentences become its details. */
  public void summarise(List<String> lines) {
    summary = lines;
  }

  /** The lines that close a command. */
  public List<String> summary() {
    return summary != null ? summary : sentences(SUMMARY);
  }

  /** All stages' sentences of one kind, without repeats. */
  public List<String> sentences(Key<List<String>> kind) {
    return child(root, STAGES).asMap().values().stream()
        .flatMap(stage -> list(stage.getAsJsonObject(), kind).asList().stream())
        .map(JsonElement::getAsString)
        .distinct()
        .toList();
  }

  /** Adds to a stage's {@code facts}: a number, text, truth value, or a list or map of such. */
  public void fact(String stage, String name, Object value) {
    child(child(child(root, STAGES), stage), FACTS).add(name, GSON.toJsonTree(value));
  }

  /** Adds to a stage's {@code caveats}. */
  public void caveat(
      String stage,
      String kind,
      boolean warning,
      String text,
      @Nullable String brief,
      Map<String, Double> figures) {
    var caveat = new RecordedCaveat(kind, stage, warning, text, brief, figures);
    list(child(child(root, STAGES), stage), CAVEATS).add(GSON.toJsonTree(caveat));
  }

  /** The text of the file. What the stages say is also gathered at the top. */
  public String text() {
    put(SUMMARY, summary());
    put(WARNINGS, sentences(WARNINGS));
    if (summary != null) {
      put(DETAILS, sentences(SUMMARY));
    }
    var facts = new JsonObject();
    var caveats = new JsonArray();
    for (JsonElement stage : child(root, STAGES).asMap().values()) {
      facts.asMap().putAll(child(stage.getAsJsonObject(), FACTS).asMap());
      caveats.addAll(list(stage.getAsJsonObject(), CAVEATS));
    }
    put(FACTS, facts);
    root.add(CAVEATS.name(), caveats);
    return GSON.toJson(root) + "\n";
  }

  private static void put(JsonObject json, String key, Number value) {
    if (Double.isFinite(value.doubleValue())) {
      json.addProperty(key, value);
    }
  }

  private static JsonObject child(JsonObject parent, Key<?> key) {
    return child(parent, key.name());
  }

  private static JsonObject child(JsonObject parent, String key) {
    return (JsonObject) parent.asMap().computeIfAbsent(key, _ -> new JsonObject());
  }

  private static JsonArray list(JsonObject parent, Key<?> key) {
    return (JsonArray) parent.asMap().computeIfAbsent(key.name(), _ -> new JsonArray());
  }
}

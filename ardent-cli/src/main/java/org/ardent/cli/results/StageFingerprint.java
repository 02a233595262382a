package org.ardent.cli.results;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.ardent.core.Numerics;

/**
 * All that decides one stage's results. A folder goes on only with the same.
 *
 * @param options values by their names as typed; an option that is not set is absent
 * @param inputs checksums by what they are of, such as {@code the velocities}
 * @param notes what is worth knowing of the stage later, but does not identify it
 */
public record StageFingerprint(
    ResultKind kind,
    SortedMap<String, String> options,
    SortedMap<String, String> inputs,
    SortedMap<String, String> notes) {
  public static final String BACKEND = "--backend";

  static final String NUMERICS = "the version of the numerics";

  /** Today's numerics and rules, and these options by their names without the dashes. */
  public static StageFingerprint of(ResultKind kind, Map<String, String> values) {
    var options = new TreeMap<>(Map.of(NUMERICS, Integer.toString(Numerics.version())));
    kind.rules().forEach(rules -> options.put(rules.key(), Integer.toString(rules.version())));
    values.forEach((name, value) -> options.put("--" + name, value));
    return new StageFingerprint(kind, options, new TreeMap<>(), new TreeMap<>());
  }

  /** Reads what {@link #json} gives. */
  public static StageFingerprint read(ResultKind kind, JsonObject json) {
    SortedMap<String, String> options = map(json, "options");
    Migration.fingerprint(kind, options);
    return new StageFingerprint(kind, options, map(json, "inputs"), map(json, "notes"));
  }

  public JsonObject json() {
    var json = new JsonObject();
    var gson = new Gson();
    json.add("options", gson.toJsonTree(options));
    json.add("inputs", gson.toJsonTree(inputs));
    json.add("notes", gson.toJsonTree(notes));
    return json;
  }

  /** The values of the options proper, by their names without the dashes. */
  public Map<String, String> recordedOptions() {
    return options.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith("--"))
        .collect(Collectors.toMap(entry -> entry.getKey().substring(2), Map.Entry::getValue));
  }

  public StageFingerprint withOption(String name, String value) {
    return new StageFingerprint(kind, with(options, name, value), inputs, notes);
  }

  public StageFingerprint withInput(String what, String checksum) {
    return new StageFingerprint(kind, options, with(inputs, what, checksum), notes);
  }

  public StageFingerprint withNote(String name, String value) {
    return new StageFingerprint(kind, options, inputs, with(notes, name, value));
  }

  /** A copy with the backend of an earlier one, for when any backend may go on. */
  public StageFingerprint withBackendOf(StageFingerprint earlier) {
    return withOptionOf(earlier, BACKEND);
  }

  /** A copy with one option set or unset as in another. */
  public StageFingerprint withOptionOf(StageFingerprint other, String name) {
    var changed = new TreeMap<>(options);
    changed.compute(name, (_, _) -> other.options.get(name));
    return new StageFingerprint(kind, changed, inputs, notes);
  }

  /** It is stored under this name, so that even a damaged file tells whether it is the same. */
  String fileName() {
    return kind.label() + "." + Digest.ofText(options + "\n" + inputs).substring(0, 16) + ".json";
  }

  /** How this differs from an earlier fingerprint, in words. It is the same if in nothing. */
  public List<String> changesFrom(StageFingerprint earlier) {
    List<String> changes = new ArrayList<>();
    for (String name : differing(earlier.options, options)) {
      String before = earlier.options.getOrDefault(name, "not set");
      String now = options.getOrDefault(name, "not set");
      if (kind.rules().stream().anyMatch(rules -> rules.key().equals(name))) {
        changes.addFirst(name + " are not those of this version of ARDENT");
      } else { // what no option can undo comes first
        changes.add(
            name.equals(NUMERICS) ? 0 : changes.size(),
            name + " was " + before + " and is now " + now);
      }
    }
    differing(earlier.inputs, inputs).forEach(what -> changes.add(what + " changed"));
    return changes;
  }

  /** How today's numerics and rules differ from those that this stage was made with, in words. */
  public List<String> versionChanges() {
    var today = new TreeMap<>(options);
    today.putAll(of(kind, Map.of()).options);
    return new StageFingerprint(kind, today, inputs, notes).changesFrom(this);
  }

  private static List<String> differing(Map<String, String> a, Map<String, String> b) {
    var names = new TreeSet<>(a.keySet());
    names.addAll(b.keySet());
    return names.stream()
        .filter(name -> !a.getOrDefault(name, "").equals(b.getOrDefault(name, "")))
        .toList();
  }

  private static SortedMap<String, String> with(
      SortedMap<String, String> map, String key, String value) {
    var more = new TreeMap<>(map);
    more.put(key, value);
    return more;
  }

  private static SortedMap<String, String> map(JsonObject json, String key) {
    SortedMap<String, String> map = new TreeMap<>();
    if (json.has(key)) {
      json.get(key)
          .getAsJsonObject()
          .asMap()
          .forEach((name, value) -> map.put(name, value.getAsString()));
    }
    return map;
  }
}

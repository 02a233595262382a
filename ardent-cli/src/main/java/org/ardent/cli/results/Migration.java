package org.ardent.cli.results;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Brings what earlier releases stored to today's form as it is read, so that no reader knows of
 * them. It changes no file. Its texts are those that the releases wrote, and never follow today's.
 */
public final class Migration {
  /** What 0.1.0 did in its stability tests, for which it had no options to record. */
  private static final Map<String, String> UNRECORDED =
      Map.of(
          "inject_plane", "sky",
          "coorbitals", "exclude",
          "drift_test", "paper",
          "fill_gaps", "false",
          "thorough", "true");

  /** How the caveats began that were all of the kind {@code fit}, and their kinds today. */
  private static final Map<String, String> FIT_CAVEATS =
      Map.of(
          "Near planet ", "possible_alias",
          "The residuals of one night are correlated", "correlated_nights");

  private Migration() {}

  /** The list of ARDENT's files in a folder that has none, as those of 0.1.0 have not. */
  static Map<String, List<String>> files(Path folder) {
    return UnlistedFolder.files(folder);
  }

  /**
   * Gives a fingerprint's options their versions: the rules are 0 for 0.1.0, and else began at 1.
   */
  static void fingerprint(ResultKind kind, Map<String, String> options) {
    boolean first = options.remove("ARDENT's version") != null;
    if (first) {
      options.put(StageFingerprint.NUMERICS, "1");
    }
    if (options.containsKey(StageFingerprint.NUMERICS)) {
      kind.rules().forEach(rules -> options.putIfAbsent(rules.key(), first ? "0" : "1"));
    }
  }

  /** A {@code run.json}, which is changed in place. */
  public static JsonObject record(JsonObject record) {
    if (!record.has("rules")) {
      int version = new JsonPrimitive("0.1.0").equals(record.get("version")) ? 0 : 1;
      var rules = new JsonObject();
      List.of(Rules.values()).forEach(each -> rules.addProperty(each.stage(), version));
      record.add("rules", rules);
    }
    if (record.get("options") instanceof JsonObject options) {
      options.asMap().remove("preset", new JsonPrimitive("0.1.0")); // its options stand beside it
      if (options.has("fine_bins") && !options.has("elements")) {
        options.addProperty("elements", "heliocentric");
        UNRECORDED.forEach(options::addProperty);
      }
    }
    if (!record.has("caveats") && record.get("warnings") instanceof JsonArray warnings) {
      var caveats = new JsonArray();
      warnings.forEach(text -> caveats.add(caveat(text)));
      record.add("caveats", caveats);
    }
    if (record.get("caveats") instanceof JsonArray caveats) {
      caveats.forEach(Migration::giveKind);
    }
    return record;
  }

  /** A bare warning may bear on any limit, as those of the detection stage do. */
  private static JsonObject caveat(JsonElement warning) {
    var caveat = new JsonObject();
    caveat.addProperty("kind", "other");
    caveat.addProperty("stage", "detect");
    caveat.addProperty("warning", true);
    caveat.add("text", warning);
    caveat.add("brief", warning);
    return caveat;
  }

  private static void giveKind(JsonElement entry) {
    if (entry instanceof JsonObject caveat
        && new JsonPrimitive("fit").equals(caveat.get("kind"))
        && caveat.get("text") instanceof JsonPrimitive text) {
      FIT_CAVEATS.forEach((start, kind) -> {
        if (text.getAsString().startsWith(start)) {
          caveat.addProperty("kind", kind);
        }
      });
    }
  }
}

package org.ardent.cli.results;

import com.google.gson.JsonObject;
import com.google.gson.reflect.TypeToken;
import java.util.List;
import java.util.Map;
import org.ardent.cli.results.Recorded.FapLevel;
import org.ardent.cli.results.Recorded.Input;
import org.ardent.cli.results.Recorded.RecordedCaveat;
import org.ardent.cli.results.Recorded.RecordedPlanet;
import org.ardent.cli.results.Recorded.RecordedStar;

/**
 * The keys at the top of {@code run.json} that are read back. docs/results.md says what each holds.
 */
public final class RunKeys {
  public static final Key<Integer> FORMAT = Key.of("format", Integer.class);
  public static final Key<String> VERSION = Key.of("version", String.class);
  public static final Key<Map<String, Integer>> RULES = Key.map("rules", Integer.class);
  public static final Key<String> COMMAND = Key.of("command", String.class);
  public static final Key<String> BACKEND = Key.of("backend", String.class);
  public static final Key<Long> INTEGRATIONS = Key.of("integrations", Long.class);
  public static final Key<Long> SYSTEM_STEPS = Key.of("system_steps", Long.class);
  public static final Key<Map<String, Double>> SECONDS = Key.map("seconds", Double.class);
  public static final Key<Map<String, String>> OPTIONS = Key.map("options", String.class);
  public static final Key<Map<String, Map<String, String>>> STAGE_OPTIONS =
      new Key<>(
          "stage_options",
          false,
          new TypeToken<Map<String, Map<String, String>>>() {}.getType(),
          Map.of());
  public static final Key<List<Input>> INPUTS = Key.list("inputs", Input.class);
  public static final Key<RecordedStar> STAR = Key.of("star", RecordedStar.class);
  public static final Key<List<RecordedPlanet>> PLANETS = Key.list("planets", RecordedPlanet.class);
  public static final Key<FapLevel> FAP_LEVEL = Key.of("fap_level", FapLevel.class);
  public static final Key<Double> ROTATION_DAYS = Key.of("rotation_days", Double.class);
  public static final Key<String> NOISE = Key.of("noise", String.class).orElse("white");
  public static final Key<Double> RECOMMENDED_MAX_DRIFT =
      Key.of("recommended_max_drift", Double.class);
  public static final Key<List<String>> SUMMARY = Key.list("summary", String.class);
  public static final Key<List<String>> DETAILS = Key.list("details", String.class);
  public static final Key<List<String>> WARNINGS = Key.list("warnings", String.class);
  public static final Key<List<RecordedCaveat>> CAVEATS = Key.list("caveats", RecordedCaveat.class);

  /** It holds the {@link Facts}. */
  static final Key<JsonObject> FACTS = Key.of("facts", JsonObject.class);

  /** Each stage's own summary, warnings, facts and caveats. */
  static final Key<JsonObject> STAGES = Key.of("stages", JsonObject.class);

  private RunKeys() {}
}

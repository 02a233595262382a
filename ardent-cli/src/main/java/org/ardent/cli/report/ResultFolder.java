package org.ardent.cli.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.Key;
import org.ardent.cli.results.Migration;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.Recorded;
import org.ardent.cli.results.Recorded.RecordedPlanet;
import org.ardent.cli.results.Recorded.RecordedStar;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.ResultRows;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.Rules;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.RunRecord;
import org.ardent.core.BadInputException;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.orbit.HabitableZone.Bounds;
import org.ardent.core.orbit.Star;
import org.jspecify.annotations.Nullable;

/** A result folder as figures and the report read it: its {@code run.json}, and its tables. */
public final class ResultFolder {
  private final Path folder;
  private final JsonObject run;
  private final Map<String, String> options;
  private final List<ResultTable> tables;
  private final @Nullable Star star;
  private final List<RecordedPlanet> planets;
  private final LimitTables limits;

  private ResultFolder(Path folder, JsonObject run, @Nullable LimitTables otherLimits) {
    this.folder = folder;
    this.run = run;
    tables = new OwnFiles(folder).tables();
    options = get(RunKeys.OPTIONS);
    Optional<RecordedStar> recorded = find(RunKeys.STAR);
    List<RecordedPlanet> known = get(RunKeys.PLANETS);
    try {
      star = recorded.map(RecordedStar::star).orElse(null);
      planets = known.stream().map(RecordedPlanet::checked).toList();
    } catch (BadInputException e) {
      throw new BadInputException(
          file(ResultNames.RECORD) + ": " + e.getMessage() + ResultRows.REMEDY, e);
    }
    limits =
        otherLimits != null
            ? otherLimits
            : LimitTables.read(folder, tables, find(Facts.GIVEN_LIMIT_KIND).orElse(null));
  }

  /** A key's value, if the record has it. */
  public <T> Optional<T> find(Key<T> key) {
    try {
      return key.in(run);
    } catch (JsonParseException | NumberFormatException e) {
      throw damaged(file(ResultNames.RECORD), e);
    }
  }

  /** The value of a key that has a default. */
  public <T> T get(Key<T> key) {
    return find(key).orElseGet(() -> Objects.requireNonNull(key.absent()));
  }

  /** A habitable zone's limits, with stability if that was tested there. */
  public Optional<Facts.Zone> zone(Bounds bounds) {
    return find(Facts.zone(bounds, true)).or(() -> find(Facts.zone(bounds, false)));
  }

  /** Whether it was made with all the facts that a summary of its limits needs. */
  public boolean hasAnswer() {
    return find(RunKeys.DETAILS).isPresent() && !limits.isEmpty();
  }

  /** Its input files that are still there, but no longer as they were. */
  public List<String> changedInputs() {
    return get(RunKeys.INPUTS).stream()
        .filter(input -> input.path() != null && Files.isRegularFile(Path.of(input.path())))
        .filter(
            input -> !Digest.ofFile(Path.of(String.valueOf(input.path()))).equals(input.sha256()))
        .map(input -> String.valueOf(input.path()))
        .toList();
  }

  /** Those of its caveats that are of the library's kinds. */
  public List<Caveat> caveats() {
    return get(RunKeys.CAVEATS).stream().flatMap(caveat -> caveat.caveat().stream()).toList();
  }

  /** These results, with the limits of a named table in place of the data-driven ones. */
  public ResultFolder withLimits(LimitCurve curve, String source) {
    return new ResultFolder(folder, run, limits.under(curve, source));
  }

  /** Refuses a folder that ARDENT did not write, so that no file of another's is replaced. */
  public static ResultFolder open(Path folder) {
    Path file = folder.resolve(ResultNames.RECORD);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          folder
              + (Files.isDirectory(folder) ? " has no run.json" : " is not a folder")
              + "; give the result folder that --out named");
    }
    try {
      JsonObject json = Recorded.GSON.fromJson(Files.readString(file), JsonObject.class);
      JsonElement format = json == null ? null : json.get(RunKeys.FORMAT.name());
      if (json == null || format == null || !format.toString().matches("\\d+")) {
        throw new BadInputException(
            file + " was not written by ARDENT; give the result folder that --out named");
      }
      if (!format.toString().equals(Integer.toString(RunRecord.FORMAT))) {
        throw new BadInputException(
            file
                + " has format "
                + format
                + ", not "
                + RunRecord.FORMAT
                + "; use the version of ARDENT that wrote it");
      }
      return new ResultFolder(folder, Migration.record(json), null);
    } catch (IOException | JsonParseException | NumberFormatException e) {
      throw damaged(file, e);
    }
  }

  private static BadInputException damaged(Path file, Exception cause) {
    return new BadInputException(file + " is damaged or unreadable" + ResultRows.REMEDY, cause);
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  /** The tables that belong to the results. Another file of such a name is not read. */
  public List<ResultTable> tables() {
    return tables;
  }

  public boolean has(ResultTable table) {
    return tables.contains(table);
  }

  /** A small table, unless it is absent or has no rows. */
  public Optional<CsvTable> table(ResultTable name) {
    return has(name)
        ? Optional.of(CsvTable.read(file(name.fileName()))).filter(table -> table.size() > 0)
        : Optional.empty();
  }

  /** Calls the action at each row of a table, unless the table is absent. */
  public void scan(ResultTable name, Consumer<ResultRows> action) {
    if (has(name)) {
      var _ = ResultRows.scan(file(name.fileName()), action);
    }
  }

  public boolean hasStar() {
    return star != null;
  }

  public Star star() {
    if (star == null) {
      throw new BadInputException(
          file(ResultNames.RECORD) + ": there is no star" + ResultRows.REMEDY);
    }
    return star;
  }

  /** The mass that a planet with this period orbits: in Jacobi elements, the inner planets' too. */
  public double centralMassSun(double periodDays) {
    boolean jacobi = "jacobi".equals(options.get("elements"));
    return star()
        .heavierBy(
            planets.stream()
                .filter(planet -> jacobi && planet.periodDays() < periodDays)
                .mapToDouble(RecordedPlanet::massEarth)
                .sum())
        .massSun();
  }

  /** The star's name, or "". */
  public String starName() {
    return star == null ? "" : star.name();
  }

  /** What figures and tables are headed with: that name, and whether they are a forecast. */
  public String title() {
    return !get(Facts.IS_SCHEDULE)
        ? starName()
        : (starName().isBlank() ? "planned observations" : starName()) + " (forecast)";
  }

  public List<RecordedPlanet> planets() {
    return planets;
  }

  public LimitTables limits() {
    return limits;
  }

  /** Whether correlated noise was fitted, or was given with a rotation period. */
  public boolean hasCorrelatedNoise() {
    return "correlated".equals(get(RunKeys.NOISE))
        || has(ResultTable.FIT_NOISE)
        || rotationDays().isPresent();
  }

  /** The rotation period of the correlated noise, if that has one. */
  public Optional<Double> rotationDays() {
    return find(RunKeys.ROTATION_DAYS).filter(days -> days > 0);
  }

  /** Whether the results were made under today's version of these rules. */
  public boolean follows(Rules rules) {
    return Objects.equals(get(RunKeys.RULES).get(rules.stage()), rules.version());
  }

  /** The options of the run, by their names with _ for -. */
  public Map<String, String> options() {
    return Collections.unmodifiableMap(options);
  }

  /** Those of the data-driven stage, since a later stage may have injected other orbits. */
  public Map<String, String> detectOptions() {
    Map<String, String> own =
        new LinkedHashMap<>(get(RunKeys.STAGE_OPTIONS).getOrDefault("detect", options));
    own.values().removeIf(Objects::isNull);
    return own;
  }

  /** {@code on circular orbits}: those that its detection limit and its maps hold for. */
  public String detectionOrbits() {
    return find(Facts.DETECTION_ORBITS)
        .orElseGet(() -> Assumptions.detectionOrbits(detectOptions()));
  }
}

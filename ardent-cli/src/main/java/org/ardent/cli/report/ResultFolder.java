package org.ardent.cli.report;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.Migration;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.Recorded;
import org.ardent.cli.results.Recorded.Input;
import org.ardent.cli.results.Recorded.RecordedCaveat;
import org.ardent.cli.results.Recorded.RecordedPlanet;
import org.ardent.cli.results.Recorded.RecordedStar;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.ResultRows;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.Rules;
import org.ardent.cli.results.RunRecord;
import org.ardent.core.BadInputException;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.orbit.Star;
import org.jspecify.annotations.Nullable;

/** A result folder as figures and the report read it: its {@code run.json}, and its tables. */
public final class ResultFolder {
  private final Path folder;
  private final Run run;
  private final List<ResultTable> tables;
  private final @Nullable Star star;
  private final List<RecordedPlanet> planets;
  private final LimitTables limits;

  /** The periodogram's power at a false-alarm probability. */
  public record FapLevel(double fap, double power) {}

  /** The keys of {@code run.json}, any of which may be absent. */
  record Run(
      @Nullable Integer format,
      @Nullable String version,
      @Nullable Map<String, Integer> rules,
      @Nullable String command,
      @Nullable String backend,
      @Nullable Long integrations,
      @Nullable Long systemSteps,
      @Nullable Map<String, Double> seconds,
      @Nullable Map<String, String> options,
      @Nullable Map<String, Map<String, String>> stageOptions,
      @Nullable Facts facts,
      @Nullable List<Input> inputs,
      @Nullable RecordedStar star,
      @Nullable List<RecordedPlanet> planets,
      @Nullable FapLevel fapLevel,
      @Nullable Double rotationDays,
      @Nullable String noise,
      @Nullable Double recommendedMaxDrift,
      @Nullable List<String> summary,
      @Nullable List<String> details,
      @Nullable List<String> warnings,
      @Nullable List<RecordedCaveat> caveats) {}

  private ResultFolder(Path folder, Run run, @Nullable LimitTables otherLimits) {
    this.folder = folder;
    this.run = run;
    tables = new OwnFiles(folder).tables();
    try {
      star = run.star() == null ? null : run.star().star();
      planets = entries(run.planets()).stream().map(RecordedPlanet::checked).toList();
    } catch (BadInputException e) {
      throw new BadInputException(
          file(ResultNames.RECORD) + ": " + e.getMessage() + ResultRows.REMEDY, e);
    }
    limits =
        otherLimits != null
            ? otherLimits
            : LimitTables.read(folder, tables, facts().givenLimitKind());
  }

  public Facts facts() {
    return Objects.requireNonNullElse(run.facts(), Facts.NONE);
  }

  /** Whether it was made with all the facts that a summary of its limits needs. */
  public boolean hasAnswer() {
    return run.details() != null && !limits.isEmpty();
  }

  /** The signals that were fitted beside the planets. */
  public List<Facts.Signal> signals() {
    return entries(facts().signals());
  }

  /** Its input files that are still there, but no longer as they were. */
  public List<String> changedInputs() {
    return entries(run.inputs()).stream()
        .filter(input -> input.path() != null && Files.isRegularFile(Path.of(input.path())))
        .filter(
            input -> !Digest.ofFile(Path.of(String.valueOf(input.path()))).equals(input.sha256()))
        .map(input -> String.valueOf(input.path()))
        .toList();
  }

  /** The figures of each of its caveats of one kind. */
  public List<Map<String, Double>> figuresOf(String kind) {
    return entries(run.caveats()).stream()
        .filter(caveat -> kind.equals(caveat.kind()))
        .map(caveat -> entries(caveat.figures()))
        .toList();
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
      if (json == null || !json.has("format") || !json.get("format").toString().matches("\\d+")) {
        throw new BadInputException(
            file + " was not written by ARDENT; give the result folder that --out named");
      }
      if (!json.get("format").toString().equals(Integer.toString(RunRecord.FORMAT))) {
        throw new BadInputException(
            file
                + " has format "
                + json.get("format")
                + ", not "
                + RunRecord.FORMAT
                + "; use the version of ARDENT that wrote it");
      }
      return new ResultFolder(
          folder, Recorded.GSON.fromJson(Migration.record(json), Run.class), null);
    } catch (IOException | JsonParseException | NumberFormatException e) {
      throw new BadInputException(file + " is damaged or unreadable" + ResultRows.REMEDY, e);
    }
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
    boolean jacobi = run.options() != null && "jacobi".equals(run.options().get("elements"));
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

  public List<RecordedPlanet> planets() {
    return planets;
  }

  public LimitTables limits() {
    return limits;
  }

  public Optional<FapLevel> fapLevel() {
    return Optional.ofNullable(run.fapLevel());
  }

  /** Whether correlated noise was fitted, or was given with a rotation period. */
  public boolean hasCorrelatedNoise() {
    return "correlated".equals(run.noise())
        || has(ResultTable.FIT_NOISE)
        || rotationDays().isPresent();
  }

  /** The rotation period of the correlated noise, if that has one. */
  public Optional<Double> rotationDays() {
    return Optional.ofNullable(run.rotationDays()).filter(days -> days > 0);
  }

  public Optional<Double> recommendedMaxDrift() {
    return Optional.ofNullable(run.recommendedMaxDrift());
  }

  /** Whether the results were made under today's version of these rules. */
  public boolean follows(Rules rules) {
    return Objects.equals(entries(run.rules()).get(rules.stage()), rules.version());
  }

  /** The options of the run, by their names with _ for -. */
  public Map<String, String> options() {
    return entries(run.options());
  }

  /** Those of the data-driven stage, since a later stage may have injected other orbits. */
  public Map<String, String> detectOptions() {
    return entries(entries(run.stageOptions()).getOrDefault("detect", run.options()));
  }

  /** {@code on circular orbits}: those that its detection limit and its maps hold for. */
  public String detectionOrbits() {
    return Objects.requireNonNullElse(
        facts().detectionOrbits(), Assumptions.detectionOrbits(detectOptions()));
  }

  Run run() {
    return run;
  }

  static <T> List<T> entries(@Nullable List<T> list) {
    return list == null ? List.of() : list.stream().filter(Objects::nonNull).toList();
  }

  static <T> Map<String, T> entries(@Nullable Map<String, T> map) {
    Map<String, T> present = map == null ? new LinkedHashMap<>() : new LinkedHashMap<>(map);
    present.values().removeIf(Objects::isNull);
    return present;
  }
}

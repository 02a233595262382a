package org.ardent.cli.commands.occurrence;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ardent.cli.commands.survey.Quality;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.InjectionOptions;
import org.ardent.cli.options.MapOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.cli.report.Assumptions;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.Recorded.RecordedPlanet;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.Rules;
import org.ardent.cli.results.columns.Names;
import org.ardent.cli.results.columns.StabilityColumns;
import org.ardent.cli.results.columns.SurveyColumns;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.analysis.Completeness;
import org.ardent.core.detection.Recovery;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.population.BoxCells.Found;
import org.ardent.core.population.DetectionMap;
import org.ardent.core.population.Duplicates;
import org.ardent.core.stability.CompletenessMap.Grid;
import org.ardent.core.stability.StabilitySettings;

/** Reads a finished survey's folder as a sample. */
final class SurveySample {
  /** The options that a star's run recorded, and that its box's map keeps unless they are typed. */
  private static final List<Option<?>> RECORDED =
      Option.all(
          DataOptions.ELEMENTS, RangeOptions.ALL, MapOptions.ALL, OccurrenceWorkflow.OF_TESTS);

  private SurveySample() {}

  static Sample read(Path folder, OptionValues typed, Consumer<String> warnings) {
    var finished = new FinishedSurvey(folder);
    CsvTable survey = finished.table();
    Map<String, Map<String, String>> columns = catalogueColumns(folder);
    List<SampleStar> stars = new ArrayList<>();
    List<String> failed = new ArrayList<>();
    List<String> outdated = new ArrayList<>();
    List<String> schedules = new ArrayList<>();
    Grid grid = null;
    for (int row = 0; row < survey.size(); row++) {
      String own = survey.text(row, SurveyColumns.FOLDER);
      if (!survey.text(row, Names.STATUS).equals("ok")) {
        failed.add(survey.text(row, Names.STAR));
        continue;
      }
      Map<String, String> values = cells(survey, row);
      values.putAll(columns.getOrDefault(own, Map.of()));
      ResultFolder results = ResultFolder.open(folder.resolve(own));
      stars.add(star(finished, row, results, values, typed));
      if (!results.follows(Rules.DETECTION)) {
        outdated.add(stars.getLast().name());
      }
      if (results.get(Facts.IS_SCHEDULE)) {
        schedules.add(stars.getLast().name());
      }
      grid = stars.getLast().map().get().grid();
    }
    if (!finished.changedInputs().isEmpty()) {
      warnings.accept(
          "These rates are of the survey as it was run, before the change to "
              + Words.some(finished.changedInputs())
              + "; to take that in, run the survey's command again.");
    }
    if (!schedules.isEmpty()) {
      warnings.accept(
          "These rates are a forecast, since "
              + Words.some(schedules)
              + " had only planned observations.");
    }
    if (!outdated.isEmpty()) {
      warnings.accept(
          "The detection maps of "
              + Words.some(outdated)
              + " were made under the rules of another version of ARDENT, and are used as they are; the survey's command with --overwrite makes them again.");
    }
    return new Sample(stars, failed, Optional.ofNullable(grid), finished.box());
  }

  private static SampleStar star(
      FinishedSurvey survey,
      int row,
      ResultFolder results,
      Map<String, String> columns,
      OptionValues typed) {
    OptionValues recorded = recorded(results, OptionValues.of(RECORDED, Map.of()));
    Grid grid =
        MapOptions.grid(
            recorded, RangeOptions.stated(recorded).orElseThrow(() -> survey.stale(row)));
    CsvTable map = survey.map(row, results, grid);
    StabilitySettings settings = StabilityOptions.settings(recorded(results, typed));
    boolean sameTests =
        results.follows(Rules.STABILITY)
            && settings.equals(StabilityOptions.settings(recorded))
            && !results.options().containsKey("posterior");
    Map<List<Integer>, Double> tested = new HashMap<>();
    for (int cell = 0; sameTests && cell < map.size(); cell++) {
      if (map.text(cell, StabilityColumns.TESTED).equals("true")) {
        tested.put(
            List.of(cell / grid.massCells(), cell % grid.massCells()),
            map.number(cell, Names.P_STABLE));
      }
    }
    var system =
        new PlanetarySystem(
            results.star(),
            results.planets().stream().map(RecordedPlanet::planet).toList(),
            DataOptions.elements(recorded));
    boolean keplerian =
        map.has(StabilityColumns.P_KEPLERIAN)
            && !map.text(0, StabilityColumns.P_KEPLERIAN).isEmpty();
    DetectionMap detected =
        DetectionMap.of(
            grid, map.numbers(keplerian ? StabilityColumns.P_KEPLERIAN : Names.P_DETECTED));
    columns.putIfAbsent("st_mass", Double.toString(results.star().massSun()));
    // A fitted planet counts by the fit's mass, not by that at its lower eccentricity.
    Map<String, Double> masses = new HashMap<>();
    Map<String, Double> sigmas = new HashMap<>();
    Quality.orbits(results).forEach(orbit -> sigmas.put(orbit.name(), orbit.sigmas()));
    results.scan(
        ResultTable.FIT,
        planet -> {
          if (!planet.text(Names.MSINI).isEmpty()) {
            masses.put(planet.text(Names.PLANET), planet.number(Names.MSINI));
          }
        });
    return new SampleStar(
        survey.table().text(row, Names.STAR),
        Duplicates.identities(results.starName(), survey.velocities(row)),
        system,
        results.planets().stream()
            .map(p ->
                new Found(p.name(), p.periodDays(), masses.getOrDefault(p.name(), p.msiniEarth())))
            .toList(),
        sigmas,
        () -> detected,
        settings,
        tested,
        SampleStar.Methods.of(
            detection(results, keplerian),
            recorded(results, typed),
            results.get(Facts.MAP_INTEGRATED_YEARS)),
        columns,
        box -> survey.quality(row, box));
  }

  private static String detection(ResultFolder results, boolean keplerian) {
    Map<String, String> options = results.detectOptions();
    double fap = Numbers.parse(options.getOrDefault("fap", "0.01"));
    double tolerance = Numbers.parse(options.getOrDefault("period_tolerance", "0.05"));
    if (keplerian) {
      tolerance = Recovery.keplerianTolerance(tolerance);
      fap = Completeness.keplerianFap(fap, "true".equals(options.get("search")));
    }
    return "The completeness is that of planets "
        + (keplerian ? Assumptions.upperOrbits(options) : results.detectionOrbits())
        + ", which must give the highest peak, within "
        + Words.number(100 * tolerance)
        + "% of their period and at a false-alarm probability of "
        + Words.number(100 * fap)
        + "%, under the noise and with the velocities of each star's own fit.";
  }

  /** What is typed, over the options of a star's run. */
  private static OptionValues recorded(ResultFolder results, OptionValues typed) {
    Map<String, String> options = new HashMap<>();
    results.options().forEach((key, value) -> options.put(key.replace('_', '-'), value));
    if (!results.follows(Rules.STABILITY) && "confirmed".equals(options.get("drift-test"))) {
      options.remove("inject-ecc", "0"); // the default of its day, and not a choice
    }
    if (typed.wasTyped(InjectionOptions.INC) || typed.wasTyped(InjectionOptions.PLANE)) {
      options.remove(InjectionOptions.INC.name()); // both set the inclination
      options.remove(InjectionOptions.PLANE.name());
    }
    return typed.pinned(RECORDED, options);
  }

  /** By each star's folder. */
  private static Map<String, Map<String, String>> catalogueColumns(Path folder) {
    Map<String, Map<String, String>> columns = new HashMap<>();
    if (Files.isRegularFile(folder.resolve(ResultNames.STAR_COLUMNS))) {
      CsvTable table = CsvTable.read(folder.resolve(ResultNames.STAR_COLUMNS));
      for (int row = 0; row < table.size(); row++) {
        columns.put(table.text(row, SurveyColumns.FOLDER), cells(table, row));
      }
    }
    return columns;
  }

  private static Map<String, String> cells(CsvTable table, int row) {
    Map<String, String> cells = new TreeMap<>();
    table.columns().forEach(column -> cells.put(column, table.text(row, column)));
    cells.values().removeIf(String::isEmpty);
    return cells;
  }
}

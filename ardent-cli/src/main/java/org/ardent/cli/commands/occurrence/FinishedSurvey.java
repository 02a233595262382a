package org.ardent.cli.commands.occurrence;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.cli.commands.survey.Quality;
import org.ardent.cli.commands.survey.Survey;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.columns.Names;
import org.ardent.cli.results.columns.SurveyColumns;
import org.ardent.core.BadInputException;
import org.ardent.core.Words;
import org.ardent.core.population.MeanCompleteness;
import org.ardent.core.population.PlanetBox;
import org.ardent.core.stability.CompletenessMap.Grid;

/** A folder that is known to hold one whole survey, and the maps that this survey made. */
final class FinishedSurvey {
  private final Path folder;
  private final CsvTable table;
  private final ResultFolder whole;

  FinishedSurvey(Path folder) {
    this.folder = folder;
    Path list = folder.resolve(ResultTable.SURVEY.fileName());
    if (!Files.isRegularFile(list)) {
      throw new BadInputException(
          folder
              + " has no survey.csv; give the folder of a survey that has ended, after 'ardent merge' if it had shards");
    }
    table = CsvTable.read(list);
    whole = ResultFolder.open(folder);
    Set<String> done =
        IntStream.range(0, table.size())
            .filter(row -> table.text(row, Names.STATUS).equals("ok"))
            .mapToObj(row -> table.text(row, SurveyColumns.FOLDER))
            .collect(Collectors.toSet());
    List<String> later =
        Survey.begunIn(folder).stream().filter(star -> !done.contains(star)).toList();
    if (!later.isEmpty()) {
      throw new BadInputException(
          list
              + " has no result for "
              + Words.some(later)
              + ", so a survey with more stars has not ended; run its command again, or 'ardent merge' if it had shards");
    }
  }

  /** Its catalogues and system files that have been edited since. */
  List<String> changedInputs() {
    return whole.changedInputs();
  }

  /** A row for each star. */
  CsvTable table() {
    return table;
  }

  PlanetBox box() {
    return OccurrenceOptions.surveysBox(Optional.ofNullable(whole.options().get("box")));
  }

  private Optional<Facts.Checksums> checksums(int row) {
    return whole
        .find(Facts.STAR_CHECKSUMS)
        .map(all -> all.get(table.text(row, SurveyColumns.FOLDER)));
  }

  /** The checksum of a star's velocities, or "". */
  String velocities(int row) {
    return checksums(row).map(Facts.Checksums::velocities).orElse("");
  }

  /** A star's map. A survey that kept no checksum of it has kept its means over the box. */
  CsvTable map(int row, ResultFolder star, Grid grid) {
    CsvTable map = star.table(ResultTable.COMPLETENESS).orElseThrow(() -> stale(row));
    if (new OwnFiles(star(row)).isChanged(ResultTable.COMPLETENESS.fileName())
        || map.size() != grid.periodCells() * grid.massCells()
        || !checksums(row)
            .map(Facts.Checksums::map)
            .map(Digest.ofFile(star.file(ResultTable.COMPLETENESS.fileName()))::equals)
            .orElseGet(() -> hasRecordedMeans(row, map, grid))) {
      throw stale(row);
    }
    return map;
  }

  private boolean hasRecordedMeans(int row, CsvTable map, Grid grid) {
    PlanetBox box = box();

    double[] detected = map.numbers(Names.P_DETECTED);
    return Map.of(
            SurveyColumns.BOX_FROM_DATA,
            detected,
            SurveyColumns.BOX_WITH_STABILITY,
            MeanCompleteness.ruledOut(detected, map.numbers(Names.P_STABLE)))
        .entrySet()
        .stream()
        .noneMatch(
            mean -> Math.abs(box.mean(grid, mean.getValue()) - number(row, mean.getKey())) > 1e-9);
  }

  Quality quality(int row, PlanetBox box) {
    double peakDays = number(row, SurveyColumns.PEAK_PERIOD);
    return Quality.of(
        star(row),
        box,
        Double.isNaN(peakDays) ? null : peakDays,
        (long) number(row, SurveyColumns.CAPPED_TESTS),
        (long) number(row, SurveyColumns.TESTS));
  }

  private double number(int row, String column) {
    return table.text(row, column).isEmpty() ? Double.NaN : table.number(row, column);
  }

  private Path star(int row) {
    return folder.resolve(table.text(row, SurveyColumns.FOLDER));
  }

  BadInputException stale(int row) {
    return new BadInputException(
        star(row).resolve(ResultTable.COMPLETENESS.fileName())
            + " is missing or no longer the survey's, as when a star is run again by itself; run the survey's command again, with --overwrite");
  }
}

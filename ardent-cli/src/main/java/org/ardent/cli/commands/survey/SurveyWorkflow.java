package org.ardent.cli.commands.survey;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.commands.star.RunWorkflow;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.MapOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.FolderLease;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.core.BadInputException;
import org.ardent.core.population.PlanetBox;
import org.ardent.core.stability.CompletenessMap.Grid;

/** {@code ardent survey FILE...}. */
public final class SurveyWorkflow implements Workflow.Divisible {
  private static final int SOME_STARS_FAILED = 1;
  private static final List<Option<?>> FOR_ONE_STAR =
      List.of(DataOptions.RV, DataOptions.STAR_MASS, StabilityOptions.POSTERIOR);

  private final RunWorkflow run = new RunWorkflow();

  @Override
  public List<Option<?>> options() {
    return Option.all(
        BoxOption.BOX,
        RunOptions.STARS_AT_ONCE,
        run.options().stream()
            .map(option ->
                option.equals(MapOptions.MAP)
                    ? option.describedAs("", "A survey always makes the maps.")
                    : option)
            .toList());
  }

  @Override
  public void validate(OptionValues options) {
    run.validate(options);
    var _ = BoxOption.of(options);
    var _ = RunOptions.starsAtOnce(options);
    FOR_ONE_STAR.stream()
        .filter(options::wasTyped)
        .findFirst()
        .ifPresent(option -> {
          throw new BadInputException(
              "--"
                  + option.name()
                  + " would hold for every star; give each its own, in its system file or the catalogue");
        });
  }

  @Override
  public Path folder(Invocation call) {
    return RunOptions.folder(call.options(), call.files().getFirst(), "-survey");
  }

  @Override
  public int run(Invocation call) {
    validate(call.options());
    PlanetBox box = BoxOption.of(call.options());
    Path folder = folder(call);
    try (var results = new ResultWriter(call, folder)) {
      RunLog log = results.log();
      var survey = new Survey(folder, call, log::warn);
      Grid grid = survey.grid().orElse(null);
      if (RunOptions.onlyEstimates(call.options())) {
        survey.estimate(results.shard(), log.console(), call);
        return 0;
      }
      call.files().stream()
          .filter(Files::isRegularFile)
          .filter(Files::isReadable)
          .forEach(results::input);
      results.reserve(ResultKind.SURVEY.tables());
      if (!call.options().get(RunOptions.OVERWRITE)) {
        FolderLease.refuse(
            folder,
            survey.conflicts(),
            results.remedy("give --overwrite, which keeps the stars that are unchanged"));
      }
      survey.reserve();
      CsvTable columns = survey.catalogueColumns();
      if (grid != null && !box.isCoveredBy(grid)) {
        warnOfCover(log, box, grid);
      }
      // The stars' own fingerprints hold all else, so that stars can be mended and added.
      results.lease(
          List.of(
              StageFingerprint.of(ResultKind.SURVEY, Map.of(BoxOption.BOX.name(), box.text()))));

      var summary = new Summary(results, box, grid);
      log.begin("stars");
      survey.run(
          results.shard(), RunOptions.starsAtOnce(call.options()), log.console(), summary::add);
      if (results.writes()) {
        List<String> before = checksums(folder);
        summary.write();
        results.write(ResultNames.STAR_COLUMNS, columns::writeTo);
        if (!before.equals(checksums(folder))) {
          new OwnFiles(folder).delete(ResultNames::isOfOccurrence, List.of());
        }
      }
      log.end();
      results.finish();
      results.printSummary();
      // A shard ends well whatever its stars did, so that a scheduler goes on to the merge.
      return results.writes() && summary.anyFailed() ? SOME_STARS_FAILED : 0;
    }
  }

  /** Those of the tables that occurrence rates are made from. */
  private static List<String> checksums(Path folder) {
    return Stream.of(ResultTable.SURVEY.fileName(), ResultNames.STAR_COLUMNS)
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .map(Digest::ofFile)
        .toList();
  }

  private static void warnOfCover(RunLog log, PlanetBox box, Grid grid) {
    log.warn(
        box.within(grid)
                .map(part ->
                    "The map covers only part of the box ("
                        + box.words()
                        + "), so the mean is for "
                        + part.words())
                .orElse(
                    "The map lies outside the box ("
                        + box.words()
                        + "), so there is no mean for it")
            + "; change --box, --period-range or --map-masses.");
  }
}

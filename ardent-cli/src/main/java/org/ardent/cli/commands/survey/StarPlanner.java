package org.ardent.cli.commands.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.StageOptions;
import org.ardent.cli.commands.star.RunWorkflow;
import org.ardent.cli.commands.star.StarFingerprints;
import org.ardent.cli.input.catalogue.ArchiveTimes;
import org.ardent.cli.input.catalogue.Faults;
import org.ardent.cli.input.catalogue.Source;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.system.OptionValue;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.input.table.Cells;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.MapOptions;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.Preset;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.RvOptions;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.ResultKind;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.analysis.Analysis;
import org.ardent.core.analysis.AnalysisRequest;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.schedule.Workload;
import org.ardent.core.stability.CompletenessMap.Grid;
import org.jspecify.annotations.Nullable;

/** Reads a star's inputs, which finds most faults, and settles its options. It writes nothing. */
final class StarPlanner {
  private static final RunWorkflow RUN = new RunWorkflow();

  private StarPlanner() {}

  static StarPlan plan(Source source, Path folder, Invocation survey) {
    List<Path> files =
        new ArrayList<>(List.of(source.origin(), folder.resolve(ResultNames.SYSTEM)));
    SystemFile system = source.system();
    if (system == null) {
      return faulty(source, folder, null, source.fault(), files);
    }
    try {
      OptionValues options = options(survey, system, folder);
      SystemFile used = DataOptions.over(options, system);
      files.addAll(used.data().rv());
      RvData data = DataOptions.read(options, used);
      List<String> warnings = new ArrayList<>(source.warnings());
      if (source.generated()) {
        system = ArchiveTimes.matched(system, source.ephemerides(), data, warnings::add);
        used = system;
      }
      boolean isOwn = RangeOptions.isAuto(options) || RangeOptions.isHabitableZone(options);
      PeriodRange periods = RangeOptions.stated(options).orElse(PeriodRange.PAPER);
      StageFingerprint fingerprint =
          StarFingerprints.ofData(
              fingerprint(options, periods), used.system(), used.data().describing(data));
      for (Path posterior : options.all(StabilityOptions.POSTERIOR)) {
        files.add(posterior);
        fingerprint = fingerprint.withInput("the posterior", Digest.ofFile(posterior));
      }
      Grid grid = MapOptions.grid(options, periods);
      SystemFile settled = used;
      var call =
          new Invocation(
              "run",
              options.with(RangeOptions.PERIODS, periods.text()),
              List.of(),
              survey.out(),
              survey.err(),
              survey.merging());
      var ready =
          new StarPlan.Ready(
              call,
              warnings,
              isOwn ? null : grid,
              data.series().size(),
              checksum(used, data.series()),
              () -> workload(options, settled, grid));
      return new StarPlan(source, folder, system, ready, "", fingerprint, files);
    } catch (RuntimeException e) {
      return faulty(source, folder, system, Faults.ofStar(e), files);
    }
  }

  /** Residuals are one star's only if the same planets were subtracted. */
  private static String checksum(SystemFile file, RvSeries series) {
    return file.data().kind() == DataKind.SCHEDULE
        ? ""
        : Digest.ofText(
            Arrays.toString(series.timesDays())
                + Arrays.toString(series.velocities())
                + file.planets().stream()
                    .filter(_ -> file.data().kind() != DataKind.RAW)
                    .map(planet -> Numbers.rounded(file.system().periodDays(planet), 2))
                    .sorted()
                    .toList());
  }

  private static StarPlan faulty(
      Source source, Path folder, @Nullable SystemFile system, String fault, List<Path> files) {
    var fingerprint =
        new StageFingerprint(
            ResultKind.SURVEY,
            new TreeMap<>(Map.of("the fault", Faults.portable(fault, files))),
            new TreeMap<>(),
            new TreeMap<>());
    return new StarPlan(source, folder, system, null, fault, fingerprint, files);
  }

  /** The survey's typed options over the star's own, which have no say in where it runs. */
  private static OptionValues options(Invocation survey, SystemFile system, Path folder) {
    OptionValue selection = system.options().get(RvOptions.SELECT.name());
    if (selection != null && survey.options().wasTyped(RvOptions.SELECT)) {
      throw new BadInputException(
              "--select would replace this star's own, '"
                  + Cells.shown(selection.text())
                  + "', and give it other stars' velocities; add the condition there, after a comma")
          .at(selection.place());
    }
    Map<String, List<String>> typed = new LinkedHashMap<>(survey.options().typed());
    typed.remove(RunOptions.SHARD.name());
    typed.put(MapOptions.MAP.name(), List.of("true"));
    typed.put(RunOptions.OUT.name(), List.of(folder.toString()));
    OptionValues options =
        OptionValues.of(RUN.options(), typed)
            .pinned(List.of(RunOptions.SHARD, RunOptions.OVERWRITE), Map.of())
            .over(system, RUN::validate);
    OptionValues own =
        StarOutcome.read(folder)
            .filter(earlier -> survey.merging() && earlier.status() != StarOutcome.Status.FAILED)
            .map(earlier ->
                options.pinned(
                    StageOptions.ofCommand(options), earlier.fingerprint().recordedOptions()))
            .orElse(options);
    return survey.options().find(Preset.OPTION).map(own::under).orElse(own);
  }

  private static StageFingerprint fingerprint(OptionValues options, PeriodRange periods) {
    OptionValues settled =
        DetectionOptions.withLimit(StabilityOptions.withDefaults(options))
            .with(RangeOptions.PERIODS, periods.text());
    return StageOptions.withModel(
        StageFingerprint.of(
            ResultKind.SURVEY,
            settled.resolved(Option.all(StageOptions.ofCommand(settled), RunOptions.BACKEND))),
        options);
  }

  /** The velocities are read again, since a plan does not keep them. */
  private static Workload workload(OptionValues options, SystemFile file, Grid grid) {
    try {
      return Analysis.roughWorkload(
          AnalysisRequest.builder(file.system())
              .velocities(file.data().describing(DataOptions.read(options, file)))
              .detection(DetectionOptions.settings(options, grid.periods()))
              .stability(StabilityOptions.settings(options))
              .map(grid)
              .build());
    } catch (BadInputException e) {
      return Workload.NONE; // the star will fail, and say why
    }
  }
}

package org.ardent.cli.commands.star;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.input.system.DataSection;
import org.ardent.cli.input.system.OptionValue;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.input.system.SystemFileWriter;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.columns.FitColumns;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.fit.FitResult;
import org.ardent.core.fit.FittedNoise;
import org.ardent.core.fit.SystemFit;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.Kernel.Role;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Jitter;
import org.ardent.core.rv.Outliers;
import org.ardent.core.rv.VelocityData;

/** The files of a fit: its tables, and a system file of the fitted planets over the residuals. */
final class FitFiles {
  /** These concern the raw velocities, or would send a second run over the first one's results. */
  private static final List<String> SPENT_OPTIONS =
      List.of(
          "rv",
          "rv-unit",
          "columns",
          "time-unit",
          "time-offset",
          "bin-hours",
          "skip-lines",
          "clip",
          "select",
          "table",
          "split-at",
          "search",
          "out");

  private FitFiles() {}

  /** Whether a run writes them. Its summary suffices for the noise of plain residuals. */
  static boolean areWanted(SystemFile file) {
    DataKind kind = file.data().kind();
    return kind == DataKind.RAW
        || (kind == DataKind.RESIDUALS
            && KnownPlanets.hasUnknowns(file.system(), file.data().noise()));
  }

  /** Whether the process that is stated is slow noise, and not a rotation. */
  static boolean isSlow(VelocityData data) {
    return data.noise().filter(noise -> noise.kernel().role() == Role.SLOW).isPresent();
  }

  /** Writes them, if there was a fit. */
  static void write(KnownPlanets known, SystemFile source, ResultWriter results) {
    SystemFit fit = known.fit().orElse(null);
    if (fit == null || !results.writes()) {
      return;
    }
    FitResult result = fit.result();
    results.write(FitColumns.RESIDUALS, fit);
    results.write(FitColumns.PLANETS, fit);
    results.write(FitColumns.TERMS, FitTables.terms(fit));
    results.write(FitColumns.PHASES, FitTables.phases(result));
    results.write(FitColumns.CURVES, FitTables.curves(result));

    FittedNoise noise = result.noise();
    if (!noise.rotation().isEmpty() || FittedNoise.isShown(noise.slow()) || isSlow(fit.data())) {
      results.write(FitColumns.NOISE, FitTables.process(noise, result.residuals()));
    }
    Path folder = results.folder().orElseThrow();
    List<String> heading = new ArrayList<>(FitSummary.sentences(fit));
    heading.add(
        "The column error_m_s of "
            + ResultTable.RESIDUALS.fileName()
            + " includes the jitter: do not add it again.");
    result.warnings().forEach(warning -> heading.add("Warning: " + warning));
    String text =
        SystemFileWriter.toToml(
            fitted(source, fit, folder),
            folder.resolve(ResultNames.FITTED),
            heading.toArray(String[]::new));
    results.write(ResultNames.FITTED, text);
  }

  /**
   * The trend and the activity indices stay named, since refitting needs their columns. Correlated
   * noise is still in the residuals. It is fitted again from the stated errors, since the limits
   * rest on all the noise that is plausible, and not on its best values alone.
   */
  private static SystemFile fitted(SystemFile source, SystemFit fit, Path folder) {
    Map<String, OptionValue> options = new HashMap<>(source.options());
    SPENT_OPTIONS.forEach(options::remove);
    BiConsumer<String, String> set =
        (name, text) -> options.putIfAbsent(name, new OptionValue(text, ResultNames.FITTED));
    VelocityData data = fit.data();
    if (data.kind() == DataKind.RAW) {
      set.accept("refit", "true");
    }
    if (data.clipSigmas() != Outliers.GROSS) {
      set.accept("clip", "off");
    }
    NoiseModel noise = fit.result().noise().model();
    if (!noise.isWhite()) {
      List<String> columns = new ArrayList<>(FitColumns.OBSERVED);
      columns.set(2, FitColumns.STATED_ERROR);
      set.accept("columns", String.join(",", columns));
    }
    CorrelatedNoise process = isSlow(data) ? noise.slow() : noise.rotation();
    return source
        .withSystem(fit.system())
        .withOptions(options)
        .withData(
            new DataSection(
                List.of(folder.resolve(ResultTable.RESIDUALS.fileName())),
                DataKind.RESIDUALS,
                noise.isWhite() ? Jitter.NONE : data.jitter(),
                DataSection.TRENDS.get(data.trendDegree()),
                fit.result().activity().keySet().stream().map(FitColumns::activity).toList(),
                process != null ? namingAll(process, data) : data.noise().orElse(null)));
  }

  /** A file's amplitudes by instrument name every one. */
  private static CorrelatedNoise namingAll(CorrelatedNoise process, VelocityData data) {
    return process.gains().isEmpty()
        ? process
        : process.withGains(
            data.series().instruments().stream()
                .collect(Collectors.toMap(name -> name, process::gain)));
  }
}

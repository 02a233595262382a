package org.ardent.cli.commands.star;

import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.DetectionOptions;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.Preset;
import org.ardent.cli.options.RangeOptions;
import org.ardent.cli.options.RvOptions;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.VelocityData;
import org.jspecify.annotations.Nullable;

/**
 * A system file under a command's options, with its velocities if they were needed.
 *
 * @param velocities null unless they were read
 */
public record StarInput(SystemFile file, @Nullable VelocityData velocities) {
  /** Reads the velocities, notes them as inputs, and passes on what the reader has to say. */
  public static StarInput withVelocities(
      SystemFile written, OptionValues choices, ResultWriter results) {
    SystemFile file = DataOptions.over(choices, written);
    return of(file, DataOptions.read(choices, file), choices, results);
  }

  /** The same for a file that is under the options already, and what was read for it. */
  public static StarInput of(
      SystemFile file, RvData data, OptionValues choices, ResultWriter results) {
    file.data().rv().forEach(results::input);
    data.notes().forEach(results.log().console()::note);
    results.log().reading(data);
    return new StarInput(file, RvOptions.clipping(choices, file.data().describing(data)));
  }

  /**
   * Reads the velocities only if the planets' masses or phases depend on them.
   *
   * @param wanted whether they are read in any case
   */
  public static StarInput forDynamics(
      SystemFile written, boolean wanted, OptionValues choices, ResultWriter results) {
    SystemFile file = DataOptions.over(choices, written);
    boolean needed = file.data().kind() == DataKind.RAW || wanted || file.system().needsEpoch();
    return needed && !file.data().rv().isEmpty()
        ? withVelocities(written, choices, results)
        : new StarInput(file, null);
  }

  /** The choices with the detection stage's options written out, where the data decide them. */
  OptionValues forDetection(OptionValues choices) {

    return DetectionOptions.withLimit(choices)
        .with(RangeOptions.PERIODS, periods(choices).text())
        .with(DetectionOptions.REFIT, refits(choices));
  }

  /** Whether the known planets are refitted with each trial signal. */
  public boolean refits(OptionValues choices) {
    return choices
        .find(DetectionOptions.REFIT)
        .orElse(isRaw() || !Preset.takesDataAsGiven(choices));
  }

  PeriodRange periods(OptionValues choices) {
    return RangeOptions.ofLimits(
        choices,
        file.system(),
        velocities == null ? Double.NaN : velocities.series().baselineDays());
  }

  /** Whether the planets will be fitted. */
  public boolean isRaw() {
    return velocities != null && velocities.kind() == DataKind.RAW;
  }

  /** The known planets, after the fit if the velocities are raw. */
  public KnownPlanets known(ResultWriter results) {
    return KnownPlanets.of(file.system(), velocities, new StarReporter(results));
  }
}

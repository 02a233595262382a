package org.ardent.cli.commands.tools;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.PlotOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.Syntax;
import org.ardent.cli.report.figures.SingleFigure;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.Words;

/** The options with which {@code plot} draws one figure into a file of its own. */
final class SingleFigureOptions {
  private static final Option<String> FIGURE =
      Option.of(
          "figure",
          "NAME",
          Syntax.TEXT,
          "Draw only this figure, such as limits, into --out, and leave the folder as it is.");
  static final Option<Path> OUT =
      RunOptions.OUT.describedAs("FILE", "The new file that --figure writes.");
  static final Option<Path> LIMITS =
      Option.of(
          "limits",
          "FILE",
          Syntax.PATH,
          "Draw limits or orbits with this table in place of the data-driven limits.");
  private static final Option<Double> ORBIT_RANGE =
      Option.of("orbit-range", "AU", Syntax.NUMBER, "Draw orbits out to this distance.");
  private static final Option<String> TIME_LABEL =
      Option.of(
          "time-label",
          "TEXT",
          Syntax.TEXT,
          "Label the time axis of periodogram with this, and subtract nothing from the times.");

  static final List<Option<?>> ALL = List.of(FIGURE, OUT, LIMITS, ORBIT_RANGE, TIME_LABEL);

  private SingleFigureOptions() {}

  /** The figure that was named, if any. An option that would have no effect is refused. */
  static Optional<SingleFigure> figure(OptionValues options) {
    requireFigure(options, LIMITS, List.of(SingleFigure.LIMITS, SingleFigure.ORBITS));
    requireFigure(options, ORBIT_RANGE, List.of(SingleFigure.ORBITS));
    requireFigure(options, TIME_LABEL, List.of(SingleFigure.PERIODOGRAM));
    if (options.isGiven(FIGURE) != options.isGiven(OUT)) {
      throw new BadInputException("--figure and --out go together; give both or neither");
    }
    String ending = "." + Words.of(options.get(PlotOptions.FORMAT));
    if (options.find(OUT).stream()
        .anyMatch(out -> !out.toString().toLowerCase(Locale.ROOT).endsWith(ending))) {
      throw new BadInputException(
          "--out does not end in " + ending + "; change it, or give the --format that it names");
    }
    options.find(ORBIT_RANGE).ifPresent(au -> Require.between("--orbit-range", au, 1e-4, 1e6));
    return options
        .find(FIGURE)
        .map(name -> new SingleFigure(name, options.find(ORBIT_RANGE), options.find(TIME_LABEL)));
  }

  private static void requireFigure(OptionValues options, Option<?> option, List<String> names) {
    if (options.isGiven(option) && options.find(FIGURE).filter(names::contains).isEmpty()) {
      throw new BadInputException(
          "--" + option.name() + " needs --figure " + String.join(" or ", names));
    }
  }
}

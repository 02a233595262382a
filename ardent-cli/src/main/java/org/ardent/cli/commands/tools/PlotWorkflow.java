package org.ardent.cli.commands.tools;

import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.commands.Console;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.commands.Workflow;
import org.ardent.cli.commands.star.GivenLimits;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.PlotOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.figures.Figures;
import org.ardent.cli.report.figures.SingleFigure;
import org.ardent.cli.results.Folders;
import org.ardent.core.Require;

/** {@code ardent plot DIR}. */
public final class PlotWorkflow implements Workflow {
  @Override
  public List<Option<?>> options() {
    return Option.all(
        PlotOptions.ALL,
        SingleFigureOptions.ALL,
        RunOptions.THREADS.describedAs("N", "Figures drawn at once."),
        RunOptions.QUIET.describedAs("", "Do not list the files written."));
  }

  @Override
  public void validate(OptionValues options) {
    Require.positive("--threads", RunOptions.threads(options));
    var _ = PlotOptions.style(options);
    var _ = SingleFigureOptions.figure(options);
  }

  @Override
  public int run(Invocation call) {
    OptionValues options = call.options();
    validate(options);
    List<Path> written =
        SingleFigureOptions.figure(options)
            .map(figure -> List.of(drawAlone(figure, call)))
            .orElseGet(() ->
                Figures.draw(
                    call.files().getFirst(),
                    PlotOptions.style(options),
                    RunOptions.threads(options)));
    if (!options.get(RunOptions.QUIET)) {
      written.forEach(call.out()::println);
    }
    return 0;
  }

  /** Leaves the folder as it is. */
  private static Path drawAlone(SingleFigure figure, Invocation call) {
    OptionValues options = call.options();
    ResultFolder recorded = ResultFolder.open(call.files().getFirst());
    ResultFolder results =
        options
            .find(SingleFigureOptions.LIMITS)
            .map(table ->
                recorded.withLimits(
                    GivenLimits.read(table, null, new Console(call.err(), true)::warn),
                    table.getFileName().toString()))
            .orElse(recorded);
    SingleFigure.Drawn drawn = figure.draw(results, PlotOptions.style(options));
    Path target = options.get(SingleFigureOptions.OUT);
    Folders.create(target, drawn.content());
    new Console(call.err(), options.get(RunOptions.QUIET)).caption(drawn.caption());
    return target;
  }
}

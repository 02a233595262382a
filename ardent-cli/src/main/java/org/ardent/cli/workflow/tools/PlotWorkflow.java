package org.ardent.cli.workflow.tools;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.ardent.cli.options.Choices;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.PlotOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.options.SingleFigureOptions;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.figures.Figures;
import org.ardent.cli.report.figures.SingleFigure;
import org.ardent.cli.workflow.Console;
import org.ardent.cli.workflow.Invocation;
import org.ardent.cli.workflow.Workflow;
import org.ardent.cli.workflow.star.GivenLimits;
import org.ardent.core.BadInputException;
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
  public void validate(Choices choices) {
    Require.positive("--threads", RunOptions.threads(choices));
    var _ = PlotOptions.style(choices);
    var _ = SingleFigureOptions.figure(choices);
  }

  @Override
  public int run(Invocation call) {
    Choices choices = call.choices();
    validate(choices);
    List<Path> written =
        SingleFigureOptions.figure(choices)
            .map(figure -> List.of(drawAlone(figure, call)))
            .orElseGet(() ->
                Figures.draw(
                    call.files().getFirst(),
                    PlotOptions.style(choices),
                    RunOptions.threads(choices)));
    if (!choices.get(RunOptions.QUIET)) {
      written.forEach(call.out()::println);
    }
    return 0;
  }

  /** Leaves the folder as it is. */
  private static Path drawAlone(SingleFigure figure, Invocation call) {
    Choices choices = call.choices();
    ResultFolder recorded = ResultFolder.open(call.files().getFirst());
    ResultFolder results =
        choices
            .find(SingleFigureOptions.LIMITS)
            .map(table ->
                recorded.withLimits(
                    GivenLimits.read(table, null, new Console(call.err(), true)::warn),
                    table.getFileName().toString()))
            .orElse(recorded);
    SingleFigure.Drawn drawn = figure.draw(results, PlotOptions.style(choices));
    Path target = choices.get(SingleFigureOptions.OUT);
    try {
      Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
      Files.write(target, drawn.content(), StandardOpenOption.CREATE_NEW);
      new Console(call.err(), choices.get(RunOptions.QUIET)).caption(drawn.caption());
      return target;
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(e.getFile() + " is in the way; give another --out", e);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + target + ": " + e.getMessage(), e);
    }
  }
}

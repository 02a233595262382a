package org.ardent.cli.workflow.tools;

import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.options.Choices;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.PlotOptions;
import org.ardent.cli.options.RunOptions;
import org.ardent.cli.report.figures.Figures;
import org.ardent.cli.workflow.Invocation;
import org.ardent.cli.workflow.Workflow;
import org.ardent.core.Require;

/** {@code ardent plot DIR}. */
public final class PlotWorkflow implements Workflow {
  @Override
  public List<Option<?>> options() {
    return Option.all(
        PlotOptions.ALL,
        RunOptions.THREADS.describedAs("N", "Figures drawn at once."),
        RunOptions.QUIET.describedAs("", "Do not list the files written."));
  }

  @Override
  public void validate(Choices choices) {
    Require.positive("--threads", RunOptions.threads(choices));
    var _ = PlotOptions.style(choices);
  }

  @Override
  public int run(Invocation call) {
    Choices choices = call.choices();
    validate(choices);
    List<Path> written =
        Figures.draw(
            call.files().getFirst(), PlotOptions.style(choices), RunOptions.threads(choices));
    if (!choices.get(RunOptions.QUIET)) {
      written.forEach(call.out()::println);
    }
    return 0;
  }
}

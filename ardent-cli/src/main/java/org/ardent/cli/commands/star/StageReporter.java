package org.ardent.cli.commands.star;

import java.util.function.DoubleSupplier;
import org.ardent.cli.commands.ResultWriter;
import org.ardent.cli.commands.RunLog;
import org.ardent.core.Progress;
import org.ardent.core.analysis.AnalysisListener;
import org.ardent.core.fit.SystemFit;

/** Passes an analysis's progress, its expected time and its fit on to a command's log. */
public abstract class StageReporter implements AnalysisListener {
  protected final ResultWriter results;
  protected final RunLog log;

  protected StageReporter(ResultWriter results) {
    this.results = results;
    log = results.log();
  }

  @Override
  public Progress progress() {
    return log.progress();
  }

  @Override
  public void integrating(double expectedSteps, DoubleSupplier seconds) {
    log.announce(expectedSteps, seconds, "--max-steps");
  }

  @Override
  public void fitted(SystemFit fit) {
    FitSummary.tell(fit, log);
  }
}

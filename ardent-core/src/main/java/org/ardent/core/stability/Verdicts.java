package org.ardent.core.stability;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.ardent.core.Progress;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.schedule.Scheduler;
import org.ardent.core.schedule.Search;
import org.ardent.core.schedule.SpeculationQueue;

/** The search for the verdicts of some systems, all of which are needed. */
public final class Verdicts implements Search {
  private final List<Trial> trials;
  private final List<Trial> open = new ArrayList<>();
  private final Deque<Trial> waiting;
  private final int queueLength;
  private double waitingSteps;

  public Verdicts(List<TestCase> tests, IntegrationRunner runner) {
    trials = tests.stream().map(test -> new Trial(test, runner)).toList();
    waiting = new ArrayDeque<>(trials);
    waitingSteps = trials.stream().mapToDouble(Trial::expectedSteps).sum();
    queueLength = runner.queueLength();
  }

  /** Runs the tests by themselves, and returns their verdicts in order. */
  public static List<Verdict> of(
      List<TestCase> tests, IntegrationRunner runner, Progress progress) {
    var search = new Verdicts(tests, runner);
    new Scheduler(runner, search).run(progress);
    return search.verdicts();
  }

  @Override
  public void request(SpeculationQueue queue) {
    open.removeIf(Trial::finished);
    open.forEach(trial -> trial.request(queue, 1, trial.chance(1), 0));
    while (open.size() < queueLength && !waiting.isEmpty()) {
      Trial trial = waiting.remove();
      waitingSteps = waiting.isEmpty() ? 0 : waitingSteps - trial.expectedSteps();
      trial.request(queue, 1, 1, 0);
      if (!trial.finished()) {
        open.add(trial);
      }
    }
    queue.expect(waitingSteps);
  }

  /** The verdicts in the order of the tests, once a scheduler has run this search. */
  public List<Verdict> verdicts() {
    return trials.stream().map(Trial::verdict).toList();
  }
}

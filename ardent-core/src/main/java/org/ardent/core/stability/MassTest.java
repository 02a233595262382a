package org.ardent.core.stability;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ardent.core.schedule.SpeculationQueue;
import org.ardent.core.speculation.Experiment;
import org.ardent.core.stability.Candidates.Candidate;

/**
 * Whether one (period, mass) is allowed: whether any of its trials is stable. They count in order,
 * up to the first stable one. Only those are reported, whichever else were run on speculation.
 */
final class MassTest implements Experiment {
  /** Each failure makes the next trial's success this much less likely. */
  private static final double DISCOURAGEMENT = 0.4;

  private final double firstChance;
  private final List<Candidate> candidates;
  private List<Trial> trials;

  /**
   * {@code firstChance} is the chance, before anything is known, that the first trial is stable.
   */
  MassTest(List<Candidate> all, double firstChance) {
    this.firstChance = firstChance;
    // A trial that a rule calls stable spares every integration.
    candidates =
        all.stream()
            .filter(candidate -> candidate.trial().isStable())
            .findFirst()
            .map(List::of)
            .orElse(all);
    trials = candidates.stream().map(Candidate::trial).toList();
  }

  @Override
  public Optional<Boolean> answer() {
    for (int i = 0; i < trials.size(); i++) {
      if (trials.get(i).isStable()) {
        if (i + 1 < trials.size()) {
          trials.subList(i + 1, trials.size()).forEach(Trial::cancel);
          trials = List.copyOf(trials.subList(0, i + 1));
        }
        return Optional.of(true);
      }
    }
    return trials.stream().allMatch(Trial::finished) ? Optional.of(false) : Optional.empty();
  }

  @Override
  public boolean complete() {
    return answer().isPresent() && trials.stream().allMatch(Trial::finished);
  }

  @Override
  public double chance() {
    return answer()
        .map(allowed -> allowed ? 1.0 : 0.0)
        .orElseGet(() -> Math.clamp(1 - visit((_, _, _) -> {}), 1e-3, 1 - 1e-3));
  }

  @Override
  public void request(SpeculationQueue queue, double reach, int following) {
    var _ = visit((trial, need, chance) -> trial.request(queue, reach * need, chance, following));
  }

  private interface Visitor {
    void visit(Trial open, double chanceNeeded, double chanceStable);
  }

  /** Visits the open trials, and returns the chance that all trials fail. */
  private double visit(Visitor visitor) {
    double allFail = 1;
    double prior = firstChance;
    for (Trial trial : trials) {
      double chance = trial.chance(prior);
      if (!trial.finished()) {
        visitor.visit(trial, allFail, chance);
      }
      allFail *= 1 - chance;
      prior *= DISCOURAGEMENT;
    }
    return allFail;
  }

  boolean allowed() {
    return answer().orElseThrow();
  }

  List<StabilityTest> results() {
    return candidates.stream().limit(trials.size()).map(Candidate::result).toList();
  }

  /** What excluded it most often; of equals, the first. */
  Criterion commonestFailure() {
    Map<Criterion, Long> counts =
        results().stream()
            .collect(
                groupingBy(test -> test.verdict().criterion(), LinkedHashMap::new, counting()));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}

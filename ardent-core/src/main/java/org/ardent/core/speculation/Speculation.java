package org.ardent.core.speculation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.ardent.core.schedule.Search;
import org.ardent.core.schedule.SpeculationQueue;

/**
 * Follows procedures as their answers come in, and looks ahead down both ways of every open
 * question, as far as it is likely enough to be reached. Once it is over, every question that the
 * procedures really ask has a complete experiment.
 *
 * @param <Q> a question with the answer yes or no
 * @param <E> what answers it
 */
public final class Speculation<Q, E extends Experiment> implements Search {
  private final Function<Q, E> setUp;
  private final Map<Q, E> experiments = new HashMap<>();

  /** Where each procedure stands that is certain to run and has not ended. */
  private final Deque<Branch<Q>> running = new ArrayDeque<>();

  /** The starts of those that may be forked. */
  private final Map<Procedure<Q>, Branch<Q>> supposed = new HashMap<>();

  /** The experiments that were asked for and have an answer, but are not complete. */
  private final Set<E> owed = new LinkedHashSet<>();

  private record Need(double reach, int following) {
    Need or(Need other) {
      return new Need(Math.max(reach, other.reach), Math.max(following, other.following));
    }
  }

  public Speculation(List<? extends Procedure<Q>> procedures, Function<Q, E> setUp) {
    this.setUp = setUp;
    procedures.forEach(procedure -> enter(new Branch<>(procedure)));
  }

  /** A question's experiment, which is set up when it is first wanted. */
  public E experiment(Q question) {
    return experiments.computeIfAbsent(question, setUp);
  }

  @Override
  public void request(SpeculationQueue queue) {
    for (int left = running.size(); left > 0; left--) {
      follow(running.remove());
    }
    Map<E, Need> needs = new LinkedHashMap<>();
    owed.removeIf(Experiment::complete);
    owed.forEach(experiment -> needs.put(experiment, new Need(1, 0)));
    running.forEach(branch -> lookAhead(branch, 1, queue, needs));
    needs.forEach((experiment, need) -> experiment.request(queue, need.reach(), need.following()));
  }

  private void enter(Branch<Q> branch) {
    for (Procedure<Q> fork : branch.forks()) {
      Branch<Q> start = supposed.remove(fork);
      enter(start != null ? start : new Branch<>(fork));
    }
    follow(branch);
  }

  /** Goes on from a branch that is certain, as far as the answers are known. */
  private void follow(Branch<Q> branch) {
    Q question = branch.question();
    if (question == null) {
      return;
    }
    E experiment = experiment(question);
    Optional<Boolean> answer = experiment.answer();
    if (answer.isPresent()) {
      owed.add(experiment);
      enter(branch.next(answer.get()));
    } else {
      running.add(branch);
    }
  }

  /** Notes what one procedure may ask from here on, and then what its forks may. */
  private void lookAhead(Branch<Q> from, double reach, SpeculationQueue queue, Map<E, Need> needs) {
    Map<Procedure<Q>, Double> forks = new LinkedHashMap<>();
    walk(from, reach, queue, needs, forks);
    forks.forEach((fork, chance) -> {
      if (queue.wants(chance)) {
        lookAhead(supposed.computeIfAbsent(fork, Branch::new), chance, queue, needs);
      }
    });
  }

  private void walk(
      Branch<Q> branch,
      double reach,
      SpeculationQueue queue,
      Map<E, Need> needs,
      Map<Procedure<Q>, Double> forks) {
    Q question = branch.question();
    if (question == null || !queue.wants(reach)) {
      return;
    }
    E experiment = experiment(question);
    needs.merge(experiment, new Need(reach, branch.following()), Need::or);
    double yes = experiment.chance();
    for (boolean answer : new boolean[] {true, false}) {
      double onward = reach * (answer ? yes : 1 - yes);
      if (onward > 0) {
        Branch<Q> next = branch.next(answer);
        next.forks().forEach(fork -> forks.merge(fork, onward, Double::sum));
        walk(next, onward, queue, needs, forks);
      }
    }
  }
}

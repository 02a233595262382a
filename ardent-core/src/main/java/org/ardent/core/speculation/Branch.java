package org.ardent.core.speculation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a procedure stands after some answers: a node of its decision tree. It is found by running
 * the procedure from the start with those answers.
 */
final class Branch<Q> {
  private final Procedure<Q> procedure;
  private final List<Boolean> answers;
  private final List<Procedure<Q>> forks = new ArrayList<>();
  private @Nullable Q question;
  private int asked;
  private @Nullable Branch<Q> yes;
  private @Nullable Branch<Q> no;

  /** The start of a procedure. */
  Branch(Procedure<Q> procedure) {
    this(procedure, List.of());
  }

  private Branch(Procedure<Q> procedure, List<Boolean> answers) {
    this.procedure = procedure;
    this.answers = answers;
    procedure.run(
        this::answer,
        fork -> {
          if (asked == answers.size()) {
            forks.add(fork);
          }
        });
  }

  /** Past the given answers it says yes to everything, to see how long that way is. */
  private boolean answer(Q next) {
    if (asked == answers.size()) {
      question = next;
    }
    return ++asked > answers.size() || answers.get(asked - 1);
  }

  /** What the procedure asks next, or null if it has ended. */
  @Nullable Q question() {
    return question;
  }

  /** The procedures that it started after the last answer. */
  List<Procedure<Q>> forks() {
    return forks;
  }

  /** About how many questions may follow this one. */
  int following() {
    return Math.max(asked, next(false).asked) - answers.size() - 1;
  }

  Branch<Q> next(boolean answer) {
    Branch<Q> next = answer ? yes : no;
    if (next == null) {
      next = new Branch<>(procedure, Stream.concat(answers.stream(), Stream.of(answer)).toList());
      yes = answer ? next : yes;
      no = answer ? no : next;
    }
    return next;
  }
}

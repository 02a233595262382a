package org.ardent.core.stability;

import java.util.List;
import java.util.function.Function;
import org.ardent.core.BadInputException;
import org.ardent.core.Words;

/** The known planets are unstable by themselves, so that every limit would come out as 0. */
public final class UnstableSystemException extends BadInputException {
  private static final long serialVersionUID = 1;

  /** So many of the changes that help are named. */
  private static final int NAMED = 2;

  private final transient Verdict verdict;
  private final transient List<Remedy> remedies;

  /**
   * A change that was tried.
   *
   * @param change in words that end a sentence, such as {@code with relativity}
   */
  public record Remedy(Kind kind, String change, boolean helps) {
    /** What was changed. Later releases add kinds. */
    public enum Kind {
      LONGER_SPAN,
      CONFIRMED_DRIFT,
      USUAL_THRESHOLD,
      SHORTER_STEP,
      RELATIVITY,
      JACOBI_ELEMENTS,
      WITHOUT_OUTLIER,
      LOWER_ECCENTRICITY,
      ONE_PLANE,
      OTHER_PHASE
    }
  }

  /** The remedies come with the likeliest first. */
  public UnstableSystemException(Verdict verdict, List<Remedy> remedies) {
    super(message(verdict, remedies, _ -> ""));
    this.verdict = verdict;
    this.remedies = List.copyOf(remedies);
  }

  public Verdict verdict() {
    return verdict;
  }

  public List<Remedy> remedies() {
    return remedies;
  }

  /** The message, with a hint in brackets on how to make each change. */
  public String message(Function<Remedy.Kind, String> hint) {
    return message(verdict, remedies, hint);
  }

  private static String message(
      Verdict verdict, List<Remedy> remedies, Function<Remedy.Kind, String> hint) {
    Function<Remedy, String> words =
        remedy ->
            remedy.change()
                + (hint.apply(remedy.kind()).isEmpty()
                    ? ""
                    : " (" + hint.apply(remedy.kind()) + ")");
    List<String> helping = remedies.stream().filter(Remedy::helps).limit(NAMED).map(words).toList();
    List<String> failing = remedies.stream().filter(remedy -> !remedy.helps()).map(words).toList();
    return "the known system is unstable by itself ("
        + verdict.describe()
        + "), so every limit would be 0"
        + (helping.isEmpty() ? "" : ". It passes the test " + String.join(", or ", helping))
        + (failing.isEmpty() ? "" : ". It still fails " + Words.list(failing))
        + (helping.isEmpty()
            ? ". Check the planets' periods, masses and angles, and that each is a planet"
            : "");
  }
}

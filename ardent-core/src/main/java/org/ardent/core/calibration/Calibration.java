package org.ardent.core.calibration;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ardent.core.calibration.CalibrationCase.Result;
import org.ardent.core.stability.Coorbitals;
import org.ardent.core.stability.Criterion;

/** How often the short stability test and the analytic rules disagree with long reference runs. */
public final class Calibration {
  public static final List<Criterion> RULES =
      List.of(Criterion.COORBITAL, Criterion.CROSSING, Criterion.OVERLAP, Criterion.HILL);

  /** The paper accepts false negatives below this rate. */
  public static final double MAX_FALSE_NEGATIVES = 0.05;

  /** Ten round thresholds to a decade. */
  private static final List<String> MANTISSAS =
      List.of("1", "1.25", "1.6", "2", "2.5", "3.2", "4", "5", "6.3", "8");

  private final List<Result> results;
  private final Coorbitals coorbitals;

  /** Co-orbitals that never come to the drift test do not count in its rates. */
  private final List<Result> judged;

  public Calibration(List<Result> results, Coorbitals coorbitals) {
    this.results = List.copyOf(results);
    this.coorbitals = coorbitals;
    judged =
        results.stream()
            .filter(
                r -> coorbitals == Coorbitals.INTEGRATE || !r.drawn().meets(Criterion.COORBITAL))
            .toList();
  }

  /** The thresholds at which a test is run, if its course depends on the threshold. */
  public static List<Double> thresholdsAround(double maxDrift) {
    return Stream.of("0.1", "0.4", "1", "4", "10")
        .map(factor -> BigDecimal.valueOf(maxDrift).multiply(new BigDecimal(factor)).doubleValue())
        .toList();
  }

  /** These systems and reference runs, under the paper's test. */
  public Calibration ofPaper() {
    return new Calibration(results.stream().map(Result::ofPaper).toList(), coorbitals);
  }

  /** Whether the short test is the paper's. */
  public boolean isPapers() {
    return results.stream().allMatch(result -> result.otherTest().isEmpty());
  }

  /** So many wrong answers among so many. The rate of none among none is NaN. */
  public record Tally(long wrong, long of) {
    public double rate() {
      return wrong / (double) of;
    }
  }

  /**
   * The short test's errors at one threshold.
   *
   * @param falseNegatives survivors that it calls unstable
   * @param falsePositives the others that it calls stable
   */
  public record Errors(double maxDrift, Tally falseNegatives, Tally falsePositives) {}

  public List<Result> results() {
    return results;
  }

  public Errors at(double maxDrift) {
    return new Errors(maxDrift, tally(true, maxDrift), tally(false, maxDrift));
  }

  /**
   * The errors at the thresholds that were tried; for the paper's test, at 1e-7 to 0.1 and one
   * more.
   */
  public List<Errors> curve(double included) {
    if (!isPapers()) {
      return results.getFirst().otherTest().keySet().stream().sorted().map(this::at).toList();
    }
    var thresholds = new TreeSet<>(List.of(included, 0.1));
    for (int exponent = -7; exponent < -1; exponent++) {
      for (String mantissa : MANTISSAS) {
        thresholds.add(Double.valueOf(mantissa + "e" + exponent));
      }
    }
    return thresholds.stream().map(this::at).toList();
  }

  /**
   * The threshold with the fewest false positives among those with under 5% false negatives; of
   * equals the largest, since doubt is settled towards stable. It takes systems of both kinds.
   */
  public static Optional<Errors> recommend(List<Errors> curve) {
    return curve.stream()
        .filter(e -> e.falseNegatives().rate() < MAX_FALSE_NEGATIVES && e.falsePositives().of() > 0)
        .min(
            Comparator.comparingLong((Errors e) -> e.falsePositives().wrong())
                .thenComparingDouble(e -> -e.maxDrift()));
  }

  /** Of the systems that a rule judges, those whose reference run says otherwise. */
  public Tally contradictions(Criterion rule) {
    List<Result> met = results.stream().filter(r -> r.drawn().meets(rule)).toList();
    return new Tally(met.stream().filter(r -> r.survived() != rule.stable()).count(), met.size());
  }

  private Tally tally(boolean survivors, double maxDrift) {
    List<Result> group = judged.stream().filter(r -> r.survived() == survivors).toList();
    return new Tally(
        group.stream().filter(r -> r.verdict(maxDrift).stable() != survivors).count(),
        group.size());
  }
}

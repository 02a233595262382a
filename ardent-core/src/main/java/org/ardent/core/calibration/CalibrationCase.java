package org.ardent.core.calibration;

import java.util.Map;
import java.util.Objects;
import org.ardent.core.calibration.Population.Member;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.orbit.Units;
import org.ardent.core.stability.Analytic;
import org.ardent.core.stability.AnalyticCriteria;
import org.ardent.core.stability.Criterion;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.stability.TestCase;
import org.ardent.core.stability.Verdict;

/** One system of a calibration, with its two integrations. */
public record CalibrationCase(Member member, Integration shortTest, Integration reference) {
  private static final int REFERENCE_STEPS_PER_ORBIT = 100;

  /** The paper's test keeps its own step beside the quick one. */
  public static CalibrationCase of(
      Member member, StabilitySettings settings, double referenceYears) {
    IntegrationSettings own = settings.integration();
    boolean coarser = settings.isQuick() && own.step().equals(IntegrationSettings.DEFAULT.step());
    return of(
        member,
        coarser ? own.toBuilder().step(IntegrationSettings.PAPER.step()).build() : own,
        referenceYears);
  }

  /** The reference run is judged by encounter and escape alone, so it needs no samples. */
  public static CalibrationCase of(
      Member member, IntegrationSettings settings, double referenceYears) {
    IntegrationSettings reference =
        settings
            .withSpan(Time.days(referenceYears * Units.YEAR_DAYS))
            .withStepsPerOrbit(REFERENCE_STEPS_PER_ORBIT)
            .withOutputs(2)
            .withMaxSteps(IntegrationSettings.UNCAPPED);
    return new CalibrationCase(
        member, settings.plan(member.system()), reference.plan(member.system()));
  }

  /** Its short test under any settings, with no analytic rule. */
  public TestCase test(StabilitySettings settings) {
    return new TestCase(
        member.known(), member.drawn(), settings.toBuilder().analytic(Analytic.OFF).build());
  }

  /** The steps of both integrations, if it survives. */
  public double steps() {
    return (double) shortTest.steps() + (double) reference.steps();
  }

  /** Whether an analytic rule gives a verdict on this system, each being asked on its own. */
  public boolean meets(Criterion rule) {
    return switch (rule) {
      case COORBITAL -> AnalyticCriteria.coorbital(member.known(), member.drawn().periodDays());
      case CROSSING -> AnalyticCriteria.crossing(member.system()).isPresent();
      case OVERLAP -> AnalyticCriteria.overlap(member.system()).isPresent();
      case HILL -> AnalyticCriteria.hillStable(member.system());
      default -> throw new IllegalArgumentException(rule + " is not an analytic rule");
    };
  }

  /**
   * A case and how its integrations ended.
   *
   * @param shortTest the fate of the paper's short test
   * @param otherTest the verdicts of another test, by its drift threshold; none if that is the
   *     paper's
   */
  public record Result(
      CalibrationCase drawn, Fate shortTest, Fate reference, Map<Double, Verdict> otherTest) {
    /** The result of the paper's test alone. */
    public Result(CalibrationCase drawn, Fate shortTest, Fate reference) {
      this(drawn, shortTest, reference, Map.of());
    }

    /** This result with the paper's test in place of any other. */
    public Result ofPaper() {
      return new Result(drawn, shortTest, reference);
    }

    public boolean survived() {
      return reference.outcome() == Fate.Outcome.SURVIVED;
    }

    /** The short test's verdict at a drift threshold. */
    public Verdict verdict(double maxDrift) {
      return otherTest.isEmpty()
          ? Verdict.of(drawn.shortTest(), shortTest, maxDrift)
          : Objects.requireNonNull(otherTest.get(maxDrift), "that threshold was not tried");
    }
  }
}

package org.ardent.core.companions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ardent.core.Rows;
import org.ardent.core.backend.Backend;

/**
 * What a companion may be in a narrow range of periods: the most that any of them allows.
 *
 * @param alone by each constraint of the data, in their order
 * @param data by all of them together
 * @param stability by that alone; its limit is not used
 * @param all by the data and stability. Its limit holds for the orbits that stability allows
 * @param shown by constraint, how strongly it shows such a companion as a χ², if that is
 *     significant; else 0
 */
public record CompanionCell(
    double loDays,
    double hiDays,
    List<Allowance> alone,
    Allowance data,
    Allowance stability,
    Allowance all,
    List<Double> shown) {
  /**
   * Joining data costs degrees of freedom. It may raise the best single limit by this factor at
   * most.
   */
  private static final double MOST_LOSS = 1.29;

  /**
   * With less than this share of the orbits clear of the known planets, they are not told apart.
   */
  private static final double LEAST_CLEAR = 0.1;

  public double periodDays() {
    return Math.sqrt(loDays * hiDays);
  }

  /** Judges the orbits of one period. */
  static CompanionCell of(
      TrialOrbits orbits, List<Constraint> constraints, Clearance clearance, Backend backend) {
    Reflex reflex = orbits.reflex();
    List<Constraint.Judgement> verdicts =
        constraints.stream().map(constraint -> constraint.judge(orbits, backend)).toList();
    List<Allowance> alone = new ArrayList<>();
    List<Excess> motions = new ArrayList<>();
    double[] cuts = orbits.each(_ -> Double.POSITIVE_INFINITY);
    double[] best = cuts;
    double bestAu = Double.POSITIVE_INFINITY;
    for (Constraint.Judgement verdict : verdicts) {
      double[] largest = verdict.largestAu();
      double limitAu = TrialOrbits.limit(largest);
      alone.add(Allowance.of(reflex, largest, limitAu));
      if (verdict instanceof Excess motion) {
        motions.add(motion);
        best = limitAu < bestAu ? largest : best;
        bestAu = Math.min(bestAu, limitAu);
      } else {
        cuts = least(cuts, largest);
      }
    }
    double[] data = least(cuts, motions.size() < 2 ? best : joined(motions, best, bestAu, reflex));
    double dataAu = TrialOrbits.limit(data);
    double[] clear = clearance.judge(orbits, backend).largestAu();
    double[] ofClear =
        IntStream.range(0, data.length)
            .filter(i -> clear[i] >= dataAu)
            .mapToDouble(i -> data[i])
            .toArray();
    double allAu =
        ofClear.length < LEAST_CLEAR * data.length
            ? dataAu
            : Math.min(dataAu, TrialOrbits.limit(ofClear));
    return new CompanionCell(
        orbits.periodDays(),
        orbits.periodDays(),
        alone,
        Allowance.of(reflex, data, dataAu),
        Allowance.of(reflex, clear, Double.POSITIVE_INFINITY),
        Allowance.of(reflex, least(data, clear), allAu),
        verdicts.stream()
            .map(verdict ->
                verdict instanceof Excess excess && excess.shown() > excess.threshold()
                    ? excess.shown()
                    : 0.0)
            .toList());
  }

  /**
   * By orbit, what the sum of some verdicts allows: of those that promise the lowest limit,
   * whatever they have seen. It is scaled to the joint doubt, and bound to the best single verdict.
   */
  private static double[] joined(
      List<Excess> verdicts, double[] best, double bestAu, Reflex reflex) {
    List<Excess> sums = new ArrayList<>();
    for (Excess verdict : verdicts) {
      sums.addAll(sums.stream().map(verdict::plus).toList());
      sums.add(verdict);
    }
    ToDoubleFunction<Excess> doubt =
        sum -> verdicts.contains(sum) ? TrialOrbits.DOUBT : TrialOrbits.JOINT_DOUBT;
    Excess chosen =
        sums.stream()
            .map(sum ->
                Map.entry(
                    sum,
                    TrialOrbits.limit(
                        sum.withoutCompanion().largestAu(), doubt.applyAsDouble(sum))))
            .min(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    double[] joint = chosen.largestAu();
    double jointAu = TrialOrbits.limit(joint, doubt.applyAsDouble(chosen));

    double bestEarth = reflex.massEarth(bestAu);
    double mostAu =
        reflex.au(
            bestEarth < Allowance.heaviestEarth(reflex)
                ? Math.min(MOST_LOSS * bestEarth, 0.999 * Allowance.heaviestEarth(reflex))
                : Double.POSITIVE_INFINITY);
    return jointAu > mostAu
        ? Rows.scale(best.clone(), mostAu / bestAu)
        : Double.isInfinite(jointAu)
            ? joint
            : Rows.scale(joint, jointAu / TrialOrbits.limit(joint));
  }

  private static double[] least(double[] one, double[] other) {
    double[] least = new double[one.length];
    Arrays.setAll(least, i -> Math.min(one[i], other[i]));
    return least;
  }

  /** This cell and one that follows it. */
  CompanionCell or(CompanionCell next) {
    return new CompanionCell(
        loDays,
        next.hiDays,
        IntStream.range(0, alone.size()).mapToObj(k -> alone.get(k).or(next.alone.get(k))).toList(),
        data.or(next.data),
        stability.or(next.stability),
        all.or(next.all),
        IntStream.range(0, shown.size())
            .mapToObj(k -> Math.max(shown.get(k), next.shown.get(k)))
            .toList());
  }

  /** With every orbit unstable from some mass on. */
  CompanionCell unstableFrom(double massEarth) {
    return new CompanionCell(
        loDays, hiDays, alone, data, stability.below(massEarth), all.below(massEarth), shown);
  }

  CompanionCell withoutStability() {
    return new CompanionCell(
        loDays,
        hiDays,
        alone,
        data,
        new Allowance(Double.POSITIVE_INFINITY, Collections.nCopies(Allowance.MASSES, 1.0)),
        data,
        shown);
  }
}

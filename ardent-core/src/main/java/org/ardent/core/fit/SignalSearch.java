package org.ardent.core.fit;

import static org.ardent.core.fit.Element.ECC;
import static org.ardent.core.fit.Element.PERIOD;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Statistics;
import org.ardent.core.Workers;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.periodogram.FalseAlarm;
import org.ardent.core.periodogram.FrequencyGrid;
import org.ardent.core.periodogram.Gls;
import org.ardent.core.periodogram.LinearModel;
import org.ardent.core.periodogram.MarginalSinusoid;
import org.ardent.core.periodogram.NoiseEnsemble;
import org.jspecify.annotations.Nullable;

/**
 * Looks for one more orbit in what a fit leaves. A peak is significant if it is so with the noise
 * judged alongside it ({@link MarginalSinusoid}), which is also the rule of the detection limits.
 */
final class SignalSearch {
  /** The highest peak in each such share of the period is judged. */
  private static final double APART = 0.03;

  /**
   * All those peaks are judged under so many nodes of each lattice, so many of them under all its
   * nodes, and so many of those are fitted.
   */
  private static final int SAMPLED = 12, JUDGED = 24, FITTED = 3;

  /** A peak at a shorter period than was asked for must be this much more significant to win. */
  private static final double HANDICAP = 10;

  /** Two orbits are told apart if they drift by this share of a turn over the series. */
  private static final double RESOLVED = 0.25;

  /** A peak is worth a fit from this share of the significance that it needs. */
  private static final double HOPEFUL = 0.8;

  /** Slow noise that is so many times the white noise may be a whole orbit. */
  private static final double LOUD = 2;

  /** A candidate that is found in slow noise must stand so many sigma above what is left of it. */
  private static final double CANDIDATE_SIGMAS = 5;

  /** An eccentric orbit is given the noise's refit if it gains this much without. */
  private static final double HINT_OF_ECC = 5;

  /** No known planet is this eccentric. Such an orbit is a spike through a velocity or two. */
  static final double MOST_ECC = 0.97;

  /**
   * A significant peak.
   *
   * @param joint the fit with its orbit, or null if no orbit fits it
   * @param gain in -2 ln(likelihood)
   */
  record Found(double periodDays, double fap, double gain, @Nullable JointFit joint) {}

  private final JointFit current;
  private final CandidateSearch search;
  private final FrequencyGrid grid;
  private final Gls gls;
  private final Map<FrequencyGrid, FalseAlarm> falseAlarms = new HashMap<>();

  /** The place that a new orbit takes. */
  private final int next;

  /** Whether the user has asked for candidates, and so takes the risk of the star's own cycles. */
  private final boolean forPlanets;

  SignalSearch(JointFit current, CandidateSearch search, boolean forPlanets) {
    this.forPlanets = forPlanets;
    this.current = current;
    this.search = search;
    next = current.solution.size();
    grid =
        FrequencyGrid.covering(
            Math.min(search.minPeriodDays(), CandidateSearch.SHORTEST_DAYS),
            search.maxPeriodDays(),
            current.fit.series.baselineDays());
    gls = current.linearised().periodogram(current.noise());
  }

  /** The most significant peak, if any is significant. */
  Optional<Found> best() {
    double[] frequencies = shortlist(peaks());
    List<MarginalSinusoid> judged = judge(current.lattices(), current.linearised(), frequencies);
    double[] promise = judged.stream().mapToDouble(MarginalSinusoid::promise).toArray();
    Optional<Found> best = Optional.empty();
    for (int i : mostPromising(frequencies, promise, FITTED)) {
      double periodDays = 1 / frequencies[i];
      double lead = best.map(this::score).orElse(0.0) + handicap(periodDays);
      if (promise[i] > Math.max(lead, HOPEFUL * needed(periodDays))) {
        Optional<Found> found =
            circular(periodDays)
                .map(this::judged)
                .orElseGet(() -> found(periodDays, judged.get(i).significance(), 0, null));
        best =
            Stream.concat(best.stream(), found.stream())
                .max(Comparator.comparingDouble(this::score));
      }
    }
    return best.or(this::inSlowNoise);
  }

  private int[] mostPromising(double[] frequencies, double[] promise, int count) {
    return IntStream.range(0, frequencies.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> handicap(1 / frequencies[i]) - promise[i]))
        .limit(count)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The peaks that promise most under a sample of the plausible noise. */
  private double[] shortlist(double[] frequencies) {
    List<List<NoiseModel>> sample = new ArrayList<>();
    for (List<NoiseModel> plane : current.lattices().planes()) {
      int stride = Math.ceilDiv(plane.size(), SAMPLED);
      sample.add(
          IntStream.iterate(0, k -> k < plane.size(), k -> k + stride)
              .mapToObj(plane::get)
              .toList());
    }
    var sampled = new NoiseEnsemble(current.noise(), sample, current.noise());
    // A sample shows only part of what other noise adds to a peak, so that part is doubled.
    double[] hope =
        judge(sampled, current.linearised(), frequencies).stream()
            .mapToDouble(one -> one.promise() + Math.max(1, one.promise() - one.fit().explained()))
            .toArray();
    return IntStream.of(mostPromising(frequencies, hope, JUDGED))
        .filter(i -> hope[i] > HOPEFUL * needed(1 / frequencies[i]))
        .mapToDouble(i -> frequencies[i])
        .toArray();
  }

  /**
   * An orbit that the slow noise has taken in whole, so that it leaves no peak: one with few turns,
   * or a very eccentric one. It is sought under white noise, and judged under the whole model.
   */
  private Optional<Found> inSlowNoise() {
    if (!isLoud(current)) {
      return Optional.empty();
    }
    LocalFit white = current.fit.under(null);
    Solution known = white.polish(current.solution.unfinished());
    var window = new PeriodWindow(1 / search.maxPeriodDays(), 1 / search.minPeriodDays());
    double periodDays =
        ResidualPeaks.of(white, known, next).highest(window, 1).getFirst().periodDays();
    return circular(periodDays)
        .flatMap(this::judged)
        .or(() -> {
          Solution free =
              white.polish(
                  freed(white, known, next, LinearStart.best(white, known, next, periodDays, 0)));
          JointFit joint = current.with(free).moved();
          double fitted = joint.solution.orbits().get(next).periodDays();
          return found(fitted, 0, current.solution.deviance() - joint.solution.deviance(), joint)
              .or(() ->
                  found(fitted, 0, known.deviance() - free.deviance(), joint)
                      .filter(_ -> forPlanets && sigmas(joint, next) > CANDIDATE_SIGMAS))
              .filter(_ -> isSound(joint, next));
        });
  }

  /** Whether the slow noise is strong enough to be an orbit, or an orbit's harmonics. */
  static boolean isLoud(JointFit joint) {
    CorrelatedNoise slow = joint.noise().slow();
    return slow != null
        && slow.get(CorrelatedNoise.Term.AMPLITUDE_M_S)
            > LOUD * Statistics.median(joint.fit.series.withJitter(joint.noise()).errors());
  }

  private double handicap(double periodDays) {
    return periodDays < search.minPeriodDays() ? HANDICAP : 0;
  }

  private double score(Found peak) {
    return peak.gain() - handicap(peak.periodDays());
  }

  /**
   * It counts the frequencies that were asked for, and the higher ones only for a peak among them.
   */
  private FalseAlarm falseAlarm(double periodDays) {
    return falseAlarms.computeIfAbsent(
        periodDays < search.minPeriodDays()
            ? grid
            : new FrequencyGrid(1 / search.minPeriodDays(), 0, 1),
        searched -> FalseAlarm.baluev(gls, searched));
  }

  private double needed(double periodDays) {
    return -(gls.degreesOfFreedom() - 2)
        * StrictMath.log1p(-falseAlarm(periodDays).level(search.fap()));
  }

  /**
   * A peak, if it is significant.
   *
   * @param ofShape what it gains as a Keplerian. That counts only beyond what a sharp periastron
   *     can gain in noise
   */
  private Optional<Found> found(
      double periodDays, double ofSinusoid, double ofShape, @Nullable JointFit joint) {
    double significance = ofSinusoid + Math.max(0, ofShape - Restraints.SIGNIFICANT_SPIKE);
    double fap =
        falseAlarm(periodDays)
            .probability(-StrictMath.expm1(-significance / (gls.degreesOfFreedom() - 2)));
    return Optional.of(new Found(periodDays, fap, ofSinusoid + ofShape, joint))
        .filter(_ -> fap < search.fap());
  }

  private static List<MarginalSinusoid> judge(
      NoiseEnsemble noise, LinearModel model, double... frequencies) {
    try (var one = new Workers(1)) {
      return noise.judge(model, frequencies, one);
    }
  }

  /** The frequencies of the highest peaks under the likeliest noise. */
  private double[] peaks() {
    double[] heights = new double[grid.count()];
    current
        .linearised()
        .fit(current.noise())
        .scan(grid, 0, heights.length, (i, fit) -> heights[i] = fit.explained());
    Map<Long, Integer> highest = new TreeMap<>();
    for (int i = 1; i < heights.length - 1; i++) {
      if (heights[i] > heights[i - 1] && heights[i] >= heights[i + 1]) {
        highest.merge(
            Math.round(StrictMath.log(grid.frequency(i)) / APART),
            i,
            (a, b) -> heights[a] > heights[b] ? a : b);
      }
    }
    return highest.values().stream()
        .mapToDouble(i -> {
          double bend = 2 * heights[i] - heights[i - 1] - heights[i + 1];
          return grid.frequency(i)
              + grid.stepPerDay() * (heights[i + 1] - heights[i - 1]) / (2 * bend);
        })
        .toArray();
  }

  private Optional<Found> judged(JointFit circular) {
    double periodDays = circular.solution.orbits().get(next).periodDays();
    double significance =
        judge(circular.lattices(), circular.linearisedWithout(next), 1 / periodDays)
            .getFirst()
            .significance();
    JointFit best =
        significance > HOPEFUL * needed(periodDays) ? eccentric(circular, next) : circular;
    return found(
        best.solution.orbits().get(next).periodDays(),
        significance,
        circular.solution.deviance() - best.solution.deviance(),
        best);
  }

  /** The fit with a sinusoid near a period, which is held if it would run off. */
  private Optional<JointFit> circular(double periodDays) {
    LocalFit fit = current.fit;
    fit.climbs.plan(1);
    PlanetGuess round = PlanetGuess.ofPeriod("", periodDays).holding(ECC);
    Keplerian start = LinearStart.best(fit, current.solution, next, periodDays, 0);
    return Stream.of(round, round.holding(PERIOD))
        .map(guess -> current.with(fit.polish(current.solution.with(next, guess, start))).moved())
        .filter(joint -> isSound(joint, next))
        .findFirst();
  }

  /** Whether an orbit has stayed on its peak, apart from the others, and cancels none. */
  private boolean isSound(JointFit joint, int index) {
    Solution solution = joint.solution;
    Keplerian orbit = solution.orbits().get(index);
    double baselineDays = joint.fit.series.baselineDays();
    double moved = 1 / orbit.periodDays() - 1 / solution.planets().get(index).periodDays();
    return solution.converged()
        && solution.orbits().subList(0, index).stream()
            .allMatch(other -> orbit.turnsApart(other, baselineDays) > RESOLVED)
        && Math.abs(moved) * baselineDays < 1
        && orbit.periodDays() < search.maxPeriodDays()
        && orbit.ecc() < MOST_ECC
        && sigmas(joint, index) > 2;
  }

  private static double sigmas(JointFit joint, int index) {
    Estimate k = new Covariance(joint.fit, joint.solution).of(index, Keplerian::kMetresPerSec);
    return k.value() / k.error();
  }

  /** The fit with an eccentric orbit for a circular one, if that is significantly better. */
  JointFit eccentric(JointFit circular, int index) {
    Solution round = circular.solution;
    if (!round.planets().get(index).fits(PERIOD) || round.planets().get(index).fits(ECC)) {
      return circular;
    }
    // Loud slow noise may be the orbit's own harmonics, and would hide its shape.
    LocalFit fit = isLoud(circular) ? circular.fit.under(null) : circular.fit;
    Solution start = fit.polish(round.unfinished());
    Solution trial = freed(fit, start, index, start.orbits().get(index));
    if (!(start.deviance() - trial.deviance() > HINT_OF_ECC)) {
      return circular;
    }
    JointFit joint = circular.with(fit.polish(trial)).moved();
    double needed = Restraints.significantEcc(joint.solution.orbits().get(index).ecc());
    return round.deviance() - joint.solution.deviance() > needed && isSound(joint, index)
        ? joint
        : circular;
  }

  /** The best Keplerian near a circular orbit. */
  static Solution freed(LocalFit fit, Solution others, int index, Keplerian orbit) {
    String name = index < others.size() ? others.planets().get(index).name() : "";
    Solution start =
        fit.trial(others.with(index, PlanetGuess.ofPeriod(name, orbit.periodDays()), orbit));
    return new StartSearch(fit, start.planets()).revisit(start, index);
  }
}

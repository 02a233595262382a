package org.ardent.core.companions;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ardent.core.Seeds;
import org.ardent.core.Statistics;
import org.ardent.core.Workers;
import org.ardent.core.orbit.Kepler;

/**
 * The companions that could cause what the data show: a trend, a proper-motion anomaly or a wobble.
 * The prior is even in the logarithms of period and mass, with isotropic orbits and the
 * eccentricities of Kipping (2013).
 *
 * @param shownBy the constraints that show something
 * @param unexplained those of them that no single companion accounts for along with the rest
 * @param draws from the posterior; none if no companion within 100 au would do
 */
public record Cause(List<Constraint> shownBy, List<Constraint> unexplained, List<Body> draws) {
  /**
   * The signal is drawn in place of the mass, from and to so many sigma, since the data fix that.
   */
  private static final double WEAKEST = 1, STRONGEST = 1e6;

  /**
   * A companion that outweighs the star must be a remnant, or it would shine: one in 1,000 does.
   */
  private static final double REMNANT_DEVIANCE = 14;

  /**
   * A constraint is explained if its deviance falls by this much, or by a quarter of what it shows.
   */
  private static final double EXPLAINED = 25;

  /** Periods are drawn within so many cells of one that shows at least half of the most. */
  private static final int REACH = 5;

  /** Part of an orbit leaves a thin, curved posterior, which takes many moves to cover. */
  private static final int MOVES = 56;

  private record Draw(Orbit orbit, double reflexAu, List<Constraint.Response> responses) {
    double deviance(int constraint) {
      return responses.get(constraint).deviance().applyAsDouble(reflexAu);
    }

    Body body() {
      return new Body(orbit, reflexAu);
    }
  }

  /**
   * Finds it, if the cells show anything.
   *
   * @param constraints those that judged the cells, and then any others
   * @param epochDays a Julian date amid the data
   */
  static Optional<Cause> of(
      List<CompanionCell> cells,
      List<Constraint> constraints,
      DoubleFunction<Reflex> reflexes,
      double epochDays,
      long seed,
      Workers workers) {

    List<Integer> showing = showing(cells);
    if (showing.isEmpty()) {
      return Optional.empty();
    }
    List<CompanionCell> likely = likely(cells);
    Function<double[], Draw> decode =
        place -> draw(place, likely, constraints, reflexes, epochDays);
    List<Draw> draws =
        Tempering.draws(
                7,
                MOVES,
                place -> deviance(decode.apply(place)),
                Seeds.stream(seed, Seeds.Use.COMPANION, 1),
                workers)
            .stream()
            .map(decode)
            .toList();
    Predicate<Integer> isLeft =
        k ->
            !(Statistics.median(
                    draws.stream()
                        .mapToDouble(draw ->
                            draw.responses.get(k).deviance().applyAsDouble(0) - draw.deviance(k))
                        .toArray())
                > Math.min(EXPLAINED, mostShown(cells, k) / 4));
    return Optional.of(
        new Cause(
            showing.stream().map(constraints::get).toList(),
            showing.stream().filter(isLeft).map(constraints::get).toList(),
            draws.stream().map(Draw::body).toList()));
  }

  private static List<CompanionCell> likely(List<CompanionCell> cells) {
    double[] shown =
        cells.stream()
            .mapToDouble(cell -> cell.shown().stream().mapToDouble(Double::doubleValue).sum())
            .toArray();
    double half = Arrays.stream(shown).max().orElseThrow() / 2;
    return IntStream.range(0, shown.length)
        .filter(i ->
            Arrays.stream(shown, Math.max(0, i - REACH), Math.min(shown.length, i + REACH + 1))
                .anyMatch(near -> near > half))
        .mapToObj(cells::get)
        .toList();
  }

  /**
   * The coordinates are the period, e, the mean anomaly, ω + f, cos i, the node, and the signal.
   * The direction of the pull then rests on three of them alone.
   */
  private static Draw draw(
      double[] place,
      List<CompanionCell> cells,
      List<Constraint> constraints,
      DoubleFunction<Reflex> reflexes,
      double epochDays) {
    double along = Math.min(place[0], Math.nextDown(1.0)) * cells.size();
    CompanionCell cell = cells.get((int) along);
    double ecc = 0.99 * place[1];
    var orbit =
        new Orbit(
            reflexes.apply(
                cell.loDays() * StrictMath.pow(cell.hiDays() / cell.loDays(), along % 1)),
            ecc,
            place[2],
            epochDays,
            Orientation.of(
                Math.TAU * place[3] - Kepler.trueAnomaly(Math.TAU * place[2], ecc),
                StrictMath.acos(1 - 2 * place[4]),
                Math.TAU * place[5]));
    List<Constraint.Response> responses =
        constraints.stream().map(constraint -> constraint.respond(orbit)).toList();
    double strength = responses.stream().mapToDouble(Constraint.Response::strength).sum();
    return new Draw(
        orbit,
        WEAKEST * StrictMath.pow(STRONGEST / WEAKEST, place[6]) / Math.sqrt(strength),
        responses);
  }

  /** With the prior, as far as the coordinates do not follow it. */
  private static double deviance(Draw draw) {
    Reflex reflex = draw.orbit.reflex();
    double ratio = reflex.massEarth(draw.reflexAu) / reflex.centreEarth();
    if (Double.isInfinite(ratio)) {
      return ratio;
    }
    double ecc = draw.orbit.ecc();
    // The last factor is d ln m / d ln a★.
    double prior =
        StrictMath.pow(ecc, -0.133) * StrictMath.pow(1 - ecc, 2.03) * (1 + ratio) / (1 + ratio / 3);
    return IntStream.range(0, draw.responses.size())
            .mapToDouble(draw::deviance)
            .reduce(0, Double::sum)
        - 2 * StrictMath.log(prior)
        + (ratio > 1 ? REMNANT_DEVIANCE : 0);
  }

  /**
   * A signal of the velocities that the astrometry shows too. It cannot also cause a trend that is
   * far longer.
   */
  static Cause ofSignal(
      List<Body> draws,
      List<CompanionCell> cells,
      List<Constraint> constraints,
      FittedVelocities velocities) {
    List<Constraint> shownBy = showing(cells).stream().map(constraints::get).toList();
    boolean isShort = draws.getFirst().periodDays() < velocities.baselineDays() / 2;
    return new Cause(
        shownBy,
        shownBy.stream()
            .filter(constraint -> isShort && constraint instanceof VelocityConstraint)
            .toList(),
        draws);
  }

  private static double mostShown(List<CompanionCell> cells, int constraint) {
    return cells.stream().mapToDouble(cell -> cell.shown().get(constraint)).max().orElseThrow();
  }

  private static List<Integer> showing(List<CompanionCell> cells) {
    return IntStream.range(0, cells.getFirst().shown().size())
        .filter(k -> mostShown(cells, k) > 0)
        .boxed()
        .toList();
  }

  public Interval of(ToDoubleFunction<Body> quantity) {
    return Interval.of(draws, quantity);
  }

  /** The posterior's share in a cell, at each of the masses of an {@link Allowance}. */
  public double[] shares(CompanionCell cell) {
    double[] shares = new double[Allowance.MASSES];
    for (Body body : draws) {
      int mass =
          body.periodDays() >= cell.loDays() && body.periodDays() < cell.hiDays()
              ? Allowance.indexOf(body.massEarth())
              : -1;
      if (mass >= 0 && mass < shares.length) {
        shares[mass]++;
      }
    }
    return Arrays.stream(shares).map(count -> count / draws.size()).toArray();
  }
}

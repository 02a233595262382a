package org.ardent.core.companions;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.ardent.core.Numbers;
import org.ardent.core.Workers;
import org.ardent.core.backend.Backend;
import org.ardent.core.detection.SearchData;
import org.ardent.core.orbit.Units;
import org.ardent.core.periodogram.LinearFit;
import org.ardent.core.periodogram.LinearModel;
import org.ardent.core.periodogram.MarginalSinusoid;
import org.ardent.core.periodogram.MarginalSinusoid.Weighted;
import org.ardent.core.periodogram.SinusoidFit;

/**
 * The velocities. For periods beyond their baseline the trend is evidence, and for the others it is
 * free.
 */
final class VelocityConstraint implements Constraint {
  /** Three sigma, for a slope and a curvature. */
  private static final double SIGNIFICANT = 11.8;

  private final FittedVelocities velocities;
  private final double[] timesDays;
  private final Map<Double, Judged> byPeriod = new HashMap<>();
  private final VelocityNodes nodes;

  /** A period's sinusoid, and the fit under the likeliest noise that goes with it. */
  private record Judged(
      MarginalSinusoid sinusoid, LinearModel model, LinearFit likeliest, boolean isBeyond) {}

  /** It judges only these periods, since each model of the noise takes them all at once. */
  VelocityConstraint(FittedVelocities velocities, double[] periodsDays, Workers workers) {
    this.velocities = velocities;
    timesDays = velocities.timesDays();
    SearchData withTrend = velocities.withTrend();
    nodes = new VelocityNodes(FittedVelocities.withFreeSignals(withTrend), timesDays);
    for (boolean beyond : new boolean[] {false, true}) {
      SearchData data = beyond ? withTrend : velocities.detrended();
      LinearModel model = data.linearModel();
      LinearFit likeliest = model.fit(data.noise());
      double[] periods =
          Arrays.stream(periodsDays)
              .filter(period -> (period > velocities.baselineDays()) == beyond)
              .toArray();
      List<MarginalSinusoid> sinusoids =
          data.ensemble()
              .judge(model, Arrays.stream(periods).map(period -> 1 / period).toArray(), workers);
      for (int i = 0; i < periods.length; i++) {
        byPeriod.put(periods[i], new Judged(sinusoids.get(i), model, likeliest, beyond));
      }
    }
  }

  @Override
  public String name() {
    return "rv";
  }

  @Override
  public String title() {
    return timesDays.length
        + " radial velocities over "
        + Numbers.rounded(velocities.baselineDays() / Units.YEAR_DAYS, 2)
        + " years";
  }

  @Override
  public Judgement judge(TrialOrbits orbits, Backend backend) {
    double period = orbits.periodDays();
    Judged judged = Objects.requireNonNull(byPeriod.get(period));
    SinusoidFit best = judged.sinusoid.fit();
    double typical = (2 + Math.sqrt(best.explained())) / Math.sqrt(best.squares(0.5, 0, 0.5));
    double speed =
        orbits.reflex().speed() * typical / judged.model.besideEccentric(typical, period);
    IntFunction<double[]> sums =
        orbits.sums(backend, timesDays, judged.likeliest.amplitudeWeights(1 / period), true);
    double[] cos =
        orbits.each(i -> speed * orbits.orientation(i).away(sums.apply(i)[0], sums.apply(i)[1]));
    double[] sin =
        orbits.each(i -> speed * orbits.orientation(i).away(sums.apply(i)[2], sums.apply(i)[3]));
    double shown = judged.isBeyond ? judged.sinusoid.significance() : 0;
    // As for any upper limit, the plane of the noise that allows most decides.
    return judged.sinusoid.planes().stream()
        .map(plane -> excess(orbits, plane, cos, sin, shown))
        .map(excess -> Map.entry(excess, TrialOrbits.limit(excess.largestAu())))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /** Each orbit takes one model of a plane, by the models' weights. */
  private static Excess excess(
      TrialOrbits orbits, List<Weighted> plane, double[] cos, double[] sin, double shown) {
    double[] upTo =
        plane.stream().mapToDouble(noise -> StrictMath.exp(noise.logWeight())).toArray();
    for (int k = 1; k < upTo.length; k++) {
      upTo[k] += upTo[k - 1];
    }
    double[] scales =
        plane.stream().mapToDouble(noise -> noise.trial().rest().cautiousScale()).toArray();
    double[] seen = new double[orbits.size()];
    double[] perSquare = new double[seen.length];
    for (int i = 0; i < seen.length; i++) {
      int model =
          Math.min(upTo.length - 1, Math.abs(Arrays.binarySearch(upTo, orbits.noise(i)) + 1));
      SinusoidFit fit = plane.get(model).trial().fit();
      seen[i] = fit.explained() / scales[model];
      perSquare[i] = fit.squares(cos[i] * cos[i], cos[i] * sin[i], sin[i] * sin[i]) / scales[model];
    }
    return new Excess(orbits, 2, seen, perSquare, shown, SIGNIFICANT);
  }

  @Override
  public Response respond(Orbit orbit) {
    return nodes.respond(orbit.velocities(nodes.timesDays()));
  }
}

package org.ardent.core.periodogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ardent.core.Workers;
import org.ardent.core.noise.NoiseModel;

/**
 * The models of the noise that the velocities leave plausible.
 *
 * @param best the likeliest one
 * @param planes even lattices through it, each over one or two of its parameters. A sum over one is
 *     an integral over those parameters, and a result must hold for every plane
 * @param fallback the simpler noise that a fit may end on once a planet is added; else the best
 */
public record NoiseEnsemble(NoiseModel best, List<List<NoiseModel>> planes, NoiseModel fallback) {
  /** The waves that are held at once have about so many values. */
  private static final int MOST_VALUES = 1 << 22;

  /** Noise that is known, but for a common factor. */
  public static NoiseEnsemble of(NoiseModel known) {
    return new NoiseEnsemble(known, List.of(), known);
  }

  /** This ensemble with each of its models changed. */
  public NoiseEnsemble map(UnaryOperator<NoiseModel> change) {
    return new NoiseEnsemble(
        change.apply(best),
        planes.stream().map(plane -> plane.stream().map(change).toList()).toList(),
        change.apply(fallback));
  }

  /** A sinusoid at each of some frequencies, with the noise judged alongside it. */
  public List<MarginalSinusoid> judge(
      LinearModel model, double[] frequenciesPerDay, Workers workers) {
    List<NoiseModel> members =
        Stream.concat(Stream.of(best, fallback).distinct(), planes.stream().flatMap(List::stream))
            .toList();
    var trials = new MarginalSinusoid.Trial[frequenciesPerDay.length][members.size()];
    int group = Waves.AT_ONCE * Math.max(1, MOST_VALUES / Waves.AT_ONCE / model.cadence().size());
    for (int first = 0; first < trials.length; first += group) {
      int from = first;
      var batches = new Waves[Math.ceilDiv(Math.min(group, trials.length - from), Waves.AT_ONCE)];
      workers.forEach(
          batches.length,
          b -> {
            int start = from + b * Waves.AT_ONCE;
            batches[b] =
                Waves.of(
                    model.cadence().timesDays(),
                    model.cadence().timesDays()[0],
                    Arrays.copyOfRange(
                        frequenciesPerDay, start, Math.min(start + Waves.AT_ONCE, trials.length)));
          });
      var next = new AtomicInteger();
      workers.onEach(
          members.size(),
          _ -> {
            Map<Integer, Waves> rooms = new HashMap<>();
            for (int m = next.getAndIncrement(); m < members.size(); m = next.getAndIncrement()) {
              LinearFit fit = model.fit(members.get(m));
              int index = from;
              for (Waves batch : batches) {
                for (SinusoidFit sinusoid : fit.sinusoids(batch.copy(rooms))) {
                  trials[index++][m] =
                      new MarginalSinusoid.Trial(sinusoid, fit.misfit().with(sinusoid));
                }
              }
            }
          });
    }
    var judged = new MarginalSinusoid[trials.length];
    workers.forEach(judged.length, i -> judged[i] = byPlane(trials[i]));
    return List.of(judged);
  }

  private MarginalSinusoid byPlane(MarginalSinusoid.Trial[] trials) {
    List<List<MarginalSinusoid.Trial>> split = new ArrayList<>();
    int first = fallback.equals(best) ? 1 : 2;
    int next = first;
    for (List<NoiseModel> plane : planes) {
      split.add(Arrays.asList(trials).subList(next, next + plane.size()));
      next += plane.size();
    }
    return new MarginalSinusoid(
        trials[0], split.isEmpty() ? List.of(List.of(trials[0])) : split, trials[first - 1]);
  }
}

package org.ardent.core.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Named;

/** Models of the noise, and their covariances written out entry by entry from the formulae. */
public final class DenseNoise {
  private DenseNoise() {}

  /** Nights of one to three exposures by two instruments, some at the very same time. */
  public static RvSeries series(int size) {
    var random = new SplittableRandom(3);
    List<Observation> all = new ArrayList<>();
    for (int night = 2_459_000; all.size() < size; night += random.nextInt(1, 25)) {
      for (int left = random.nextInt(1, 4); left > 0 && all.size() < size; left--) {
        all.add(
            new Observation(
                night + 0.05 * random.nextInt(8),
                5 * random.nextGaussian(),
                random.nextDouble(1, 2),
                random.nextBoolean() ? "A" : "B"));
      }
    }
    return new RvSeries(all);
  }

  /** Each part alone, then all together. */
  public static Stream<Named<NoiseModel>> models() {
    NoiseModel jitter = NoiseModel.NONE.withJitter(Map.of("A", 2.0, "B", 0.7));
    var slow =
        new CorrelatedNoise(
            Kernels.MATERN32,
            Map.of(Term.AMPLITUDE_M_S, 3.0, Term.DECAY_DAYS, 90.0),
            Set.of(),
            Map.of());
    NoiseModel rest = jitter.withNightShare(0.6).with(slow.withGains(Map.of("A", 0.4)));
    Map<String, Double> gains = Map.of("B", 2.5);
    CorrelatedNoise own = PoweredExponential.process(3, 25, 1.5).withGains(Map.of("A", 0.4));
    return Stream.of(
        Named.of("the errors", NoiseModel.NONE.with(CorrelatedNoise.WHITE)),
        Named.of("jitter", jitter),
        Named.of("jitter that a night shares", jitter.withNightShare(1)),
        Named.of("matern32", NoiseModel.NONE.with(slow)),
        Named.of("sho", NoiseModel.NONE.with(rotation(Kernels.SHO))),
        Named.of("quasi-periodic", NoiseModel.NONE.with(rotation(Kernels.QUASI_PERIODIC))),
        Named.of("all, with sho", rest.with(rotation(Kernels.SHO).withGains(gains))),
        Named.of(
            "all, with quasi-periodic",
            rest.with(rotation(Kernels.QUASI_PERIODIC).withGains(gains))),
        Named.of("a user's kernel", jitter.with(own)),
        Named.of(
            "a user's kernel, with quasi-periodic",
            rest.with(own).with(rotation(Kernels.QUASI_PERIODIC).withGains(gains))));
  }

  private static CorrelatedNoise rotation(Kernel kernel) {
    return new CorrelatedNoise(kernel, Map.of(Term.ROTATION_DAYS, 13.0), Set.of(), Map.of())
        .with(Term.AMPLITUDE_M_S, 4)
        .with(Term.DECAY_DAYS, 20)
        .with(Term.SMOOTHNESS, 0.4);
  }

  /** A night is a whole Julian day, as it is in {@link #series}. */
  public static RealMatrix matrix(RvSeries series, NoiseModel noise) {
    List<Observation> all = series.observations();
    RealMatrix dense = MatrixUtils.createRealMatrix(all.size(), all.size());
    for (int i = 0; i < all.size(); i++) {
      Observation a = all.get(i);
      for (int j = 0; j < all.size(); j++) {
        Observation b = all.get(j);
        double shared =
            i == j ? 1 : (long) a.timeDays() == (long) b.timeDays() ? noise.nightShare() : 0;
        double sum = shared * noise.jitter(a.instrument()) * noise.jitter(b.instrument());
        for (CorrelatedNoise process : noise.processes()) {
          sum +=
              process.gain(a.instrument())
                  * process.gain(b.instrument())
                  * Math.pow(process.get(Term.AMPLITUDE_M_S), 2)
                  * correlation(process, Math.abs(a.timeDays() - b.timeDays()));
        }
        dense.setEntry(i, j, sum + (i == j ? Math.pow(a.errorMetresPerSec(), 2) : 0));
      }
    }
    return dense;
  }

  private static double correlation(CorrelatedNoise process, double lag) {
    double x = lag / process.get(Term.DECAY_DAYS);
    if (process.kernel().equals(Kernels.MATERN32)) {
      return (1 + Math.sqrt(3) * x) * Math.exp(-Math.sqrt(3) * x);
    }
    if (process.kernel() instanceof PoweredExponential) {
      return Math.exp(-Math.pow(x, process.get(PoweredExponential.POWER)));
    }
    double angle = Math.TAU * lag / process.get(Term.ROTATION_DAYS);
    double smoothness = process.get(Term.SMOOTHNESS);
    if (process.kernel().equals(Kernels.QUASI_PERIODIC)) {
      return Math.exp(-x * x / 2 - Math.pow(Math.sin(angle / 2) / smoothness, 2) / 2);
    }
    double loss = process.get(Term.ROTATION_DAYS) / (Math.TAU * process.get(Term.DECAY_DAYS));
    double first = Math.cos(angle) + loss * Math.sin(angle);
    double second = Math.cos(2 * angle) + loss / 2 * Math.sin(2 * angle);
    double weight = Math.pow(4 * smoothness, -2);
    return Math.exp(-x) * (first + weight * second) / (1 + weight);
  }
}

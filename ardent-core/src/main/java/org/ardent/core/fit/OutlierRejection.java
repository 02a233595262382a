package org.ardent.core.fit;

import java.util.List;
import java.util.stream.Stream;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.rv.Outliers;
import org.ardent.core.rv.RvSeries;

/** Finds the velocities that a fit should give no weight. */
final class OutlierRejection {
  /** A periastron this sharp can pass through a bad point, and so hide it. */
  private static final double SHARP_ECC = 0.4;

  /** If more than this share are far off, it is the model that is wrong. */
  private static final double MOST_SHARE = 0.1;

  private final RvSeries series;
  private final LocalFit fit;
  private final List<Integer> ignored;
  private final double clipSigmas;

  /** {@code fit} is that of the series, with no weight on the {@code ignored}. */
  OutlierRejection(RvSeries series, LocalFit fit, List<Integer> ignored, double clipSigmas) {
    this.clipSigmas = clipSigmas;
    this.series = series;
    this.fit = fit;
    this.ignored = ignored;
  }

  /**
   * Those far from a solution, and those that alone make one of its orbits eccentric, the furthest
   * first.
   */
  List<Outlier> of(Solution solution) {
    List<Outlier> found = farFrom(solution);
    for (int i = 0; i < solution.size(); i++) {
      if (solution.planets().get(i).fits(Element.ECC)
          && solution.orbits().get(i).ecc() > SHARP_ECC) {
        Solution round = new Restraints(fit, _ -> {}).atEcc(solution, i, 0);
        List<Outlier> hidden = farFrom(round);
        LocalFit rest = fit.ignoring(indices(hidden));
        if (!indices(found).containsAll(indices(hidden))
            && rest.polish(round).deviance() - rest.polish(solution).deviance()
                < Restraints.SIGNIFICANT_SPIKE) {
          return hidden;
        }
      }
    }
    return found;
  }

  static List<Integer> indices(List<Outlier> outliers) {
    return outliers.stream().map(Outlier::index).sorted().toList();
  }

  private List<Outlier> farFrom(Solution solution) {
    RvSeries residuals = series.withVelocities(solution.residuals());
    Outliers distances =
        Outliers.ofResiduals(
            fit.red != null
                ? residuals
                : withModelErrors(
                    residuals.withJitter(NoiseModel.NONE.withJitter(fit.model.fixedJitter())),
                    solution),
            fit.noise(solution),
            fit.parameterCount(solution.planets()));
    return distances.beyond(clipSigmas).stream()
        .limit((long) Math.ceil((clipSigmas == Outliers.GROSS ? MOST_SHARE : 0.5) * series.size()))
        .map(i -> new Outlier(i, fit.timesDays[i], distances.sigmas(i)))
        .toList();
  }

  /** Where a velocity had no say, the model is only as good as the others make it. */
  private RvSeries withModelErrors(RvSeries residuals, Solution solution) {
    if (ignored.isEmpty()) {
      return residuals;
    }
    var covariance = new Covariance(fit, solution);
    double[][] jacobian = fit.jacobian(solution);
    double[] errors = residuals.errors();
    for (int i : ignored) {
      double ofModel =
          covariance.ofModel(Stream.of(jacobian).mapToDouble(column -> column[i]).toArray());
      errors[i] = Math.min(LocalFit.NO_WEIGHT, StrictMath.hypot(errors[i], ofModel));
    }
    return residuals.withErrors(errors);
  }
}

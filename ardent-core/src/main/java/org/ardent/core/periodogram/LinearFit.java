package org.ardent.core.periodogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ardent.core.Progress;
import org.ardent.core.Rows;
import org.ardent.core.Workers;
import org.ardent.core.noise.Cadence;
import org.ardent.core.noise.NoiseCovariance;

/** A {@link LinearModel} under one model of the noise, and what a further sinusoid would add. */
public final class LinearFit {
  /** This share of a wave's square is kept where the columns would leave nothing of it. */
  private static final double RIDGE = 1e-13;

  /** The rows of {@link #normalEquations}. */
  static final int SUMS = 6, RIDGE_ROW = 5;

  private final Cadence cadence;
  private final NoiseCovariance covariance;

  /** The whitened columns, orthonormal, and last the residuals. */
  private final double[][] vectors;

  private final Misfit misfit;

  /**
   * How well some noise accounts for the velocities y, by the restricted likelihood (REML). That is
   * the likelihood with the coefficients of the columns X integrated out, and without its constant:
   *
   * <pre>
   * χ²      = yᵀ C⁻¹ y - yᵀ C⁻¹ X (Xᵀ C⁻¹ X)⁻¹ Xᵀ C⁻¹ y
   * -2 ln L = χ² + ln det C + ln det (Xᵀ C⁻¹ X)
   * </pre>
   *
   * For ν degrees of freedom, a factor s on C puts χ² / s + ν ln s in the place of χ². The
   * likeliest factor is χ² / ν.
   *
   * @param logDeterminant ln det C + ln det (Xᵀ C⁻¹ X), for the columns X
   * @param leastScale the lowest factor on C that the stated errors allow
   */
  public record Misfit(double chiSquare, double logDeterminant, int freedom, double leastScale) {
    /** -2 ln of the restricted likelihood. */
    public double deviance() {
      return chiSquare + logDeterminant;
    }

    /** The likeliest factor on the whole covariance. */
    public double scale() {
      return Math.max(leastScale, chiSquare / freedom);
    }

    /**
     * The factor for an upper limit. One that is measured from few values is widened by the ratio
     * of the 95% points of the F and χ² distributions.
     */
    public double cautiousScale() {
      double x = -2 * StrictMath.log(0.05) / freedom;
      return Math.max(leastScale, chiSquare / freedom * StrictMath.expm1(x) / x);
    }

    /** The deviance with the likeliest factor. */
    public double scaledDeviance() {
      return chiSquare / scale() + freedom * StrictMath.log(scale()) + logDeterminant;
    }

    /** With a sinusoid among the columns. */
    public Misfit with(SinusoidFit sinusoid) {
      return new Misfit(
          Math.max(0, chiSquare - sinusoid.explained()),
          logDeterminant + 2 * StrictMath.log(sinusoid.cosOnU() * sinusoid.sinOnV()),
          freedom - 2,
          leastScale);
    }

    public Misfit worseBy(double added) {
      return new Misfit(chiSquare + added, logDeterminant, freedom, leastScale);
    }
  }

  LinearFit(
      Cadence cadence,
      NoiseCovariance covariance,
      double[][] vectors,
      int freedom,
      double leastScale) {
    this.cadence = cadence;
    this.covariance = covariance;
    this.vectors = vectors;
    double logDeterminant = covariance.logDeterminant();
    int count = vectors.length - 1;
    for (int k = 0; k < count; k++) {
      double square = Rows.dot(project(vectors[k], k), vectors[k]);
      logDeterminant += StrictMath.log(square);
      Rows.scale(vectors[k], 1 / Math.sqrt(square));
    }
    double[] residuals = project(vectors[count], count);
    misfit = new Misfit(Rows.dot(residuals, residuals), logDeterminant, freedom, leastScale);
  }

  private double[] project(double[] vector, int columns) {
    for (int k = 0; k < columns; k++) {
      Rows.project(vector, vectors[k]);
    }
    return vector;
  }

  public Misfit misfit() {
    return misfit;
  }

  public NoiseCovariance covariance() {
    return covariance;
  }

  /** What the fit leaves of the whitened velocities. */
  public double[] whitenedResiduals() {
    return Arrays.copyOf(vectors[vectors.length - 1], cadence.size());
  }

  /** What this fit would leave of other velocities on the same dates, whitened. */
  public double[] reduce(double[] velocities) {
    return project(
        Arrays.copyOf(covariance.whiten(velocities.clone()), vectors[0].length),
        vectors.length - 1);
  }

  /**
   * The sinusoids in several series that {@link #reduce} has prepared: by series, then frequency.
   */
  public List<SinusoidFit[]> sinusoids(double[] frequenciesPerDay, List<double[]> series) {
    double[] dates = cadence.timesDays();
    Waves waves = Waves.of(dates, dates[0], frequenciesPerDay);
    SinusoidFit[] own = sinusoids(waves); // which leaves the waves whitened
    List<SinusoidFit[]> all = new ArrayList<>();
    for (double[] reduced : series) {
      double[] minusCos = new double[own.length];
      double[] minusSin = new double[own.length];
      Rows.subtract(minusCos, waves.cos(), 0, dates.length, reduced, 0);
      Rows.subtract(minusSin, waves.sin(), 0, dates.length, reduced, 0);
      var fits = new SinusoidFit[own.length];
      Arrays.setAll(fits, m -> own[m].ofProjections(-minusCos[m], -minusSin[m]));
      all.add(fits);
    }
    return all;
  }

  /**
   * The error of a sinusoid's amplitude at each frequency, in the geometric mean of its axes and
   * for a scale of 1.
   */
  public double[] amplitudeErrors(double[] frequenciesPerDay) {
    double[] dates = cadence.timesDays();
    return Stream.of(sinusoids(Waves.of(dates, dates[0], frequenciesPerDay)))
        .mapToDouble(sinusoid -> 1 / Math.sqrt(sinusoid.cosOnU() * sinusoid.sinOnV()))
        .toArray();
  }

  /** Hears of each frequency of a grid, in order. */
  public interface Scan {
    void accept(int index, SinusoidFit fit);
  }

  /** Fits a sinusoid at each of a grid's frequencies from one index up to another. */
  public void scan(FrequencyGrid grid, int from, int to, Scan scan) {
    try (var one = new Workers(1)) {
      IntFunction<SinusoidFit> fits = scan(grid.part(from, to), one);
      for (int index = from; index < to; index++) {
        scan.accept(index, fits.apply(index - from));
      }
    }
  }

  /** The sinusoid at each index of a grid. Any thread may ask for one. */
  public IntFunction<SinusoidFit> scan(FrequencyGrid grid, Workers workers) {
    return new WaveScan(this, grid, workers, Progress.NONE)::at;
  }

  Cadence cadence() {
    return cadence;
  }

  /** The fit of each of some waves, which are overwritten. Its sums of squares are χ². */
  SinusoidFit[] sinusoids(Waves waves) {
    double[][] sums = normalEquations(waves);
    var fits = new SinusoidFit[sums[0].length];
    Arrays.setAll(
        fits,
        m ->
            SinusoidFit.ofNormalEquations(
                sums[0][m], sums[1][m], sums[2][m], sums[3][m], sums[4][m], sums[RIDGE_ROW][m]));
    return fits;
  }

  /**
   * The arguments of {@link SinusoidFit#ofNormalEquations}, each as a row over some waves, which
   * are overwritten.
   */
  double[][] normalEquations(Waves waves) {
    double[][] cos = waves.cos();
    double[][] sin = waves.sin();
    covariance.whiten(cos);
    covariance.whiten(sin);
    int count = cos[0].length;
    double[] cc = new double[count];
    double[] cs = new double[count];
    double[] ss = new double[count];
    for (int i = 0; i < cos.length; i++) {
      addSquares(cos[i], sin[i], cc, cs, ss, 1);
    }
    double[] ridge = new double[count];
    Arrays.setAll(ridge, m -> RIDGE * (cc[m] + ss[m]));
    // These are minus the projections.
    double[][] onCos = new double[vectors.length][count];
    double[][] onSin = new double[vectors.length][count];
    for (int i = 0; i < cos.length; i += 16) {
      for (int k = 0; k < vectors.length; k++) {
        Rows.subtract(onCos[k], cos, i, Math.min(i + 16, cos.length), vectors[k], i);
        Rows.subtract(onSin[k], sin, i, Math.min(i + 16, cos.length), vectors[k], i);
      }
    }
    int last = vectors.length - 1;
    for (int k = 0; k < last; k++) {
      addSquares(onCos[k], onSin[k], cc, cs, ss, -1);
    }
    return new double[][] {
      cc, cs, ss, Rows.scale(onCos[last], -1), Rows.scale(onSin[last], -1), ridge
    };
  }

  private static void addSquares(
      double[] cos, double[] sin, double[] cc, double[] cs, double[] ss, double sign) {
    Rows.addProducts(cc, cos, cos, sign);
    Rows.addProducts(cs, cos, sin, sign);
    Rows.addProducts(ss, sin, sin, sign);
  }

  /**
   * The two vectors whose dot products with any velocities are the cosine's and the sine's
   * amplitude that a fit at this frequency would find in them.
   */
  public double[][] amplitudeWeights(double frequencyPerDay) {
    int size = cadence.size();
    double[] dates = cadence.timesDays();
    double[] cos = new double[size];
    double[] sin = new double[size];
    Waves.fill(frequencyPerDay, Arrays.stream(dates).map(t -> t - dates[0]).toArray(), cos, sin);
    covariance.whiten(cos);
    covariance.whiten(sin);
    double ridge = RIDGE * (Rows.dot(cos, cos) + Rows.dot(sin, sin));
    cos = project(Arrays.copyOf(cos, vectors[0].length), vectors.length - 1);
    sin = project(Arrays.copyOf(sin, vectors[0].length), vectors.length - 1);
    SinusoidFit normal =
        SinusoidFit.ofNormalEquations(
            Rows.dot(cos, cos), Rows.dot(cos, sin), Rows.dot(sin, sin), 0, 0, ridge);
    double[][] weights = new double[2][size];
    for (int i = 0; i < size; i++) {
      SinusoidFit ofOne = normal.ofProjections(cos[i], sin[i]);
      weights[0][i] = ofOne.cos();
      weights[1][i] = ofOne.sin();
    }
    return new double[][] {
      covariance.solveWhitened(weights[0]), covariance.solveWhitened(weights[1])
    };
  }
}

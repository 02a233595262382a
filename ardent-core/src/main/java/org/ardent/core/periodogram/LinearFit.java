package org.ardent.core.periodogram;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Rows;
import org.ardent.core.noise.Cadence;
import org.ardent.core.noise.NoiseCovariance;

/** A {@link LinearModel} under one model of the noise, and what a further sinusoid would add. */
public final class LinearFit {
  /** This share of a wave's square is kept where the columns would leave nothing of it. */
  private static final double RIDGE = 1e-13;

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

    /** The deviance with that factor. */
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

    Misfit worseBy(double added) {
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

  /** Hears of each frequency of a grid, in order. */
  public interface Scan {
    void accept(int index, SinusoidFit fit);
  }

  /** Fits a sinusoid at each of a grid's frequencies from one index up to another. */
  public void scan(FrequencyGrid grid, int from, int to, Scan scan) {
    double[] times = cadence.timesDays();
    Waves steps =
        Waves.of(
            times,
            IntStream.range(0, Waves.AT_ONCE).mapToDouble(m -> m * grid.stepPerDay()).toArray());
    Waves waves = Waves.empty(times.length, Waves.AT_ONCE);
    for (int start = from; start < to; start += Waves.AT_ONCE) {

      steps.shift(Waves.of(times, new double[] {grid.frequency(start)}), waves);
      SinusoidFit[] fits = sinusoids(waves);
      for (int m = 0; m < Math.min(fits.length, to - start); m++) {
        scan.accept(start + m, fits[m]);
      }
    }
  }

  /** The fit of each of some waves, which are overwritten. Its sums of squares are χ². */
  SinusoidFit[] sinusoids(Waves waves) {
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
    var fits = new SinusoidFit[count];
    Arrays.setAll(
        fits,
        m ->
            SinusoidFit.ofNormalEquations(
                cc[m], cs[m], ss[m], -onCos[last][m], -onSin[last][m], ridge[m]));
    return fits;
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
    Waves wave = Waves.of(cadence.timesDays(), new double[] {frequencyPerDay});
    double[] cos = reduced(wave.cos());
    double[] sin = reduced(wave.sin());
    SinusoidFit normal = sinusoids(wave)[0];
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

  private double[] reduced(double[][] single) {
    double[] whitened = covariance.whiten(Stream.of(single).mapToDouble(row -> row[0]).toArray());
    return project(Arrays.copyOf(whitened, vectors[0].length), vectors.length - 1);
  }
}

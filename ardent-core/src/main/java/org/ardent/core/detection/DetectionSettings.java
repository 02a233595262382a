package org.ardent.core.detection;

import java.util.List;
import java.util.TreeSet;
import org.ardent.core.BadInputException;
import org.ardent.core.Limits;
import org.ardent.core.Numbers;
import org.ardent.core.Require;
import org.ardent.core.Setting;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.periodogram.FalseAlarm;
import org.ardent.core.periodogram.PeriodRange;
import org.jspecify.annotations.Nullable;

/**
 * The choices of the data-driven stage. Start from {@link #builder}, or from {@link #PAPER}.
 *
 * @param amplitudes the range of K over the residuals' rms, or null to find each bin's own
 * @param fap a peak is significant if its false-alarm probability is under this
 * @param levelsPercent the detection levels to solve for; 50 and 95 are always among them
 * @param refinePeak whether a peak is located between the grid's frequencies
 * @param periodTolerance how near to its period a planet must be found, as a share of that
 * @param kTolerance if given, a fit of its orbit with the known planets free must also return K to
 *     this share, and the period to its own
 * @param limit the kind of limit that is quoted, and that stability lowers
 * @param upperEcc the eccentricities that an upper limit holds for
 * @param asGiven whether the velocities are taken as given, and residuals are not refitted unless
 *     that is asked for
 */
public record DetectionSettings(
    PeriodRange periods,
    @Nullable Amplitudes amplitudes,
    int samples,
    int phases,
    int bins,
    double fap,
    FalseAlarm.Method fapMethod,
    OrbitPrior prior,
    List<Double> levelsPercent,
    boolean refinePeak,
    long seed,
    double periodTolerance,
    Method method,
    @Nullable Double kTolerance,
    Limit limit,
    OrbitPrior.Distribution upperEcc,
    boolean asGiven) {

  /** The two questions that the velocities answer. */
  public enum Limit {
    /** Which planets are ruled out, at 95% confidence? */
    UPPER,
    /** Which would have been found, 95 times in 100? The paper's bins give only this one. */
    DETECTION
  }

  /** How the limits are found. */
  public enum Method {
    /**
     * In narrow cells, from the amplitude at which each planet becomes recovered. The bins are
     * fitted too.
     */
    CURVE,
    /** As in the paper: by a fit to random injections in each bin. */
    BINS
  }

  /** The paper's settings, with Baluev's false-alarm probability. */
  public static final DetectionSettings PAPER =
      new DetectionSettings(
          PeriodRange.PAPER,
          new Amplitudes(0.1, 1.2),
          2000,
          10,
          15,
          0.01,
          FalseAlarm.Method.BALUEV,
          OrbitPrior.CIRCULAR_EDGE_ON,
          List.of(),
          false,
          0,
          0.05,
          Method.BINS,
          null,
          Limit.DETECTION,
          OrbitPrior.CIRCULAR_EDGE_ON.ecc(),
          true);

  /** Upper limits for realistic orbits, beside the curve of detection limits for circular ones. */
  public static final DetectionSettings DEFAULT =
      PAPER.toBuilder()
          .amplitudes(null)
          .refinePeak(true)
          .method(Method.CURVE)
          .limit(Limit.UPPER)
          .upperEcc(OrbitPrior.betaEcc())
          .asGiven(false)
          .build();

  /** A range of semi-amplitudes, in units of the residuals' rms. */
  public record Amplitudes(double min, double max) {
    public Amplitudes {
      Setting.AMPLITUDES.requireEnds(min, max, 0, 1e6);
      if (min >= max) {
        throw new BadInputException(
                "the range of amplitudes is "
                    + Numbers.exact(min)
                    + ","
                    + Numbers.exact(max)
                    + " but must rise; give the smaller value first")
            .of(Setting.AMPLITUDES);
      }
    }
  }

  public DetectionSettings {
    Setting.PERIOD_TOLERANCE.requireBetween(periodTolerance, 1e-4, 0.9);
    if (kTolerance != null) {
      Setting.K_TOLERANCE.requireBetween(kTolerance, 1e-4, 0.9);
    }
    Require.between("bins", bins, 1, Limits.MAX_BINS);
    Require.between("samples", samples, 1, Limits.MAX_SAMPLES);
    Require.between("phases", phases, 1, Limits.MAX_PHASES);
    Require.between("fap", fap, 1e-12, 0.5);
    var levels = new TreeSet<>(List.of(50.0, 95.0));
    for (double level : levelsPercent) {
      levels.add(Require.between("a detection level, in percent,", level, 1, 99.99));
    }
    levelsPercent = List.copyOf(levels);
    limit = method == Method.BINS ? Limit.DETECTION : limit;
  }

  /** A builder that starts from {@link #DEFAULT}. */
  public static Builder builder() {
    return DEFAULT.toBuilder();
  }

  /** A builder that starts from these settings. */
  public Builder toBuilder() {
    return new Builder(this);
  }

  /** The bin of a period within the range. */
  public int binOf(double periodDays) {
    return Math.clamp((long) (periods.shareOf(periodDays) * bins), 0, bins - 1);
  }

  /** The periods that a bin covers. */
  public PeriodRange bin(int index) {
    return new PeriodRange(periods.at(index / (double) bins), periods.at((index + 1.0) / bins));
  }

  /** Sets the components of {@link DetectionSettings} by name. */
  public static final class Builder {
    private PeriodRange periods;
    private @Nullable Amplitudes amplitudes;
    private int samples;
    private int phases;
    private int bins;
    private double fap;
    private FalseAlarm.Method fapMethod;
    private OrbitPrior prior;
    private List<Double> levelsPercent;
    private boolean refinePeak;
    private long seed;
    private double periodTolerance;
    private Method method;
    private @Nullable Double kTolerance;
    private Limit limit;
    private OrbitPrior.Distribution upperEcc;
    private boolean asGiven;

    private Builder(DetectionSettings from) {
      periods = from.periods;
      amplitudes = from.amplitudes;
      samples = from.samples;
      phases = from.phases;
      bins = from.bins;
      fap = from.fap;
      fapMethod = from.fapMethod;
      prior = from.prior;
      levelsPercent = from.levelsPercent;
      refinePeak = from.refinePeak;
      seed = from.seed;
      periodTolerance = from.periodTolerance;
      method = from.method;
      kTolerance = from.kTolerance;
      limit = from.limit;
      upperEcc = from.upperEcc;
      asGiven = from.asGiven;
    }

    public Builder periods(PeriodRange periods) {
      this.periods = periods;
      return this;
    }

    public Builder amplitudes(@Nullable Amplitudes amplitudes) {
      this.amplitudes = amplitudes;
      return this;
    }

    public Builder samples(int samples) {
      this.samples = samples;
      return this;
    }

    public Builder phases(int phases) {
      this.phases = phases;
      return this;
    }

    public Builder bins(int bins) {
      this.bins = bins;
      return this;
    }

    public Builder fap(double fap) {
      this.fap = fap;
      return this;
    }

    public Builder fapMethod(FalseAlarm.Method fapMethod) {
      this.fapMethod = fapMethod;
      return this;
    }

    /** The orbits of both kinds of limit. */
    public Builder prior(OrbitPrior prior) {
      this.prior = prior;
      return upperEcc(prior.ecc());
    }

    public Builder upperEcc(OrbitPrior.Distribution upperEcc) {
      this.upperEcc = upperEcc;
      return this;
    }

    public Builder limit(Limit limit) {
      this.limit = limit;
      return this;
    }

    public Builder asGiven(boolean asGiven) {
      this.asGiven = asGiven;
      return this;
    }

    public Builder levelsPercent(List<Double> levelsPercent) {
      this.levelsPercent = levelsPercent;
      return this;
    }

    public Builder refinePeak(boolean refinePeak) {
      this.refinePeak = refinePeak;
      return this;
    }

    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    public Builder periodTolerance(double periodTolerance) {
      this.periodTolerance = periodTolerance;
      return this;
    }

    public Builder method(Method method) {
      this.method = method;
      return this;
    }

    public Builder kTolerance(@Nullable Double kTolerance) {
      this.kTolerance = kTolerance;
      return this;
    }

    public DetectionSettings build() {
      return new DetectionSettings(
          periods,
          amplitudes,
          samples,
          phases,
          bins,
          fap,
          fapMethod,
          prior,
          levelsPercent,
          refinePeak,
          seed,
          periodTolerance,
          method,
          kTolerance,
          limit,
          upperEcc,
          asGiven);
    }
  }
}

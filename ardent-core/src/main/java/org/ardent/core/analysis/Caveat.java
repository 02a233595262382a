package org.ardent.core.analysis;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Something that a reader of the results must know.
 *
 * @param statement a sentence or two in plain words
 * @param figures the numbers in it, by names that give their units
 */
public record Caveat(Kind kind, String statement, Map<String, Double> figures) {
  /** What a caveat is about. Later releases add kinds. */
  public enum Kind {
    /** The fit left something unconstrained, or had to hold it. */
    FIT(true),
    /** A higher peak lies near a fitted planet's period. */
    POSSIBLE_ALIAS(true),
    /** The residuals of one night are correlated. */
    CORRELATED_NIGHTS(true),
    OUTLIERS(true),
    /** A significant peak was fitted as a signal. */
    SIGNAL_FOUND(false),
    /** Outliers were left out. */
    CLIPPED(false),
    /** The residuals are too quiet at long periods to be noise. */
    PROCESS_SUBTRACTED(true),

    SIGNIFICANT_PEAK(true),
    EXTRAPOLATED(false),
    UNCONSTRAINED(false),
    FEW_INJECTIONS(true),
    NO_PHASE(true),
    LOWER_ECCENTRICITIES(false),
    SHARED_PLANES(false),
    DRAWS_DROPPED(false),
    RULES_DROPPED(true),
    COARSE_STEP(true),

    TILTED_INJECTIONS(true),
    SHORT_TESTS(true),
    /** Choices of the paper's are in force that can rule out a planet that exists. */
    PAPER_CHOICES(false),
    TROJANS_NOT_TESTED(false),
    /** What Trojans can exist, which the other limits leave out. */
    TROJANS_ALLOWED(false),
    /** The exclusions hold for other known systems than the best fit, too. */
    LENIENT_SYSTEMS(false),
    /** The best fit is unstable, and another system within the errors took its place. */
    UNSTABLE_FIT(true),
    /** Periods whose limit is 0 lie too far apart to be joined into one range. */
    SPARSE_PERIODS(false),
    CAPPED_TESTS(false),
    /** Tests stopped early, or folded planets into the star. */
    QUICK_TESTS(false),
    /** An instrument's velocities step from one level to another. */
    ZERO_POINT_JUMP(true),
    /** The limits on outer companions lack some evidence, or a true mass is in doubt. */
    COMPANIONS(true);

    private final boolean warning;

    Kind(boolean warning) {
      this.warning = warning;
    }

    /** Its name where it is stored. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it casts doubt on the results, and does not merely say what they cover. */
    public boolean isWarning() {
      return warning;
    }
  }

  public Caveat {
    figures = Collections.unmodifiableMap(new TreeMap<>(figures));
  }
}

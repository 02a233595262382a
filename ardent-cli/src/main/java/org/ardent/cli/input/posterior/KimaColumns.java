package org.ardent.cli.input.posterior;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ardent.cli.input.posterior.ChainColumns.Name;
import org.ardent.core.BadInputException;

/**
 * The header of kima's {@code posterior_sample.txt}. Its numbered columns, from 0 or from 1, are
 * slots that any planet may occupy, and that hold zeros when none does. Those that start with KO_
 * and TR_ are of known and of transiting objects. K is in m/s, and angles are in radians.
 */
final class KimaColumns {
  /** The mean anomaly at kima's own epoch. */
  static final String PHI = "phi";

  private static final Pattern ORBITAL =
      Pattern.compile("(?i)((?:KO_|TR_)?)(P|K|phi|ecc|w|Tc)(\\d{1,3})");
  private static final Pattern MARK = Pattern.compile("(?i)maxNp|staleness|(muK)?Np");

  /** Of the models of astrometry, binaries, transits, eclipse times and signals that fade. */
  private static final Pattern OF_OTHER_MODELS =
      Pattern.compile("(?i)(AK_[a-z0]+|(KO_)?(a|cosi|i|inc|q|wdot|Rp|tau|t0|ephem))\\d+");

  /** Where kima leaves out the space between two names. */
  private static final Pattern JOINT = Pattern.compile("(?<=^muK)(?=Np$)|(?<=^tauMA)(?=.)");

  private static final int COLUMNS_IN_A_SLOT = 5;

  private KimaColumns() {}

  /** Whether a name is a sign of the header. P1 is not, since a title may call a planet that. */
  static boolean isKnown(String column) {
    return MARK.matcher(column).matches()
        || (ORBITAL.matcher(column).matches() && !column.matches("(?i)P\\d+"));
  }

  static boolean matches(List<String> header) {
    return header.stream().anyMatch(MARK.asMatchPredicate())
        && header.stream().anyMatch(name -> name.matches("(?i)maxNp|(KO_)?phi\\d*"));
  }

  /** The header with a name for each column. */
  static List<String> separated(List<String> header) {
    return header.stream().flatMap(name -> Stream.of(JOINT.split(name, -1))).toList();
  }

  static List<ChainPlanet> slots(Path path, List<String> header) {
    if (String.valueOf(path.getFileName()).matches("sample\\.txt(\\.gz|\\.bz2)?")) {
      throw new BadInputException(
          "kima's sample.txt is the sampler's whole path from the prior, not the posterior; give"
              + " posterior_sample.txt, which kima writes when it loads the results");
    }
    for (String name : header) {
      if (OF_OTHER_MODELS.matcher(name).matches()) {
        throw notRead("the column " + name + " is not of kima's Keplerian model of velocities");
      }
    }
    boolean logPeriods = header.stream().anyMatch("muP"::equalsIgnoreCase); // with hyperpriors
    List<ChainPlanet> slots = ChainColumns.planets(header, name -> parse(name, logPeriods));
    if (slots.isEmpty()) {
      throw notRead("this is kima's header, but it has no numbered columns such as P1 and K1");
    }
    for (ChainPlanet slot : slots) {
      if (slot.columns().size() != COLUMNS_IN_A_SLOT || slot.has(PHI) == slot.hasTime()) {
        throw notRead(
            "kima gives a planet P, K, phi, ecc and w, but one here has "
                + String.join(", ", slot.columns().values().stream().map(header::get).toList()));
      }
    }
    return slots;
  }

  private static Optional<Name> parse(String column, boolean logPeriods) {
    Matcher match = ORBITAL.matcher(column);
    if (!match.matches()) {
      return Optional.empty();
    }
    String written = match.group(2).toLowerCase(Locale.ROOT);
    boolean logarithm = logPeriods && written.equals("p") && match.group(1).isEmpty();
    String quantity = logarithm ? "logper" : ChainColumns.ourName(written);
    return Optional.of(new Name(match.group(1) + match.group(3), quantity));
  }

  private static BadInputException notRead(String cause) {
    return new BadInputException(
        cause + "; save each planet's samples as CSV under our keys (period_days_b, k_m_s_b, ...)");
  }
}

package org.ardent.cli.input.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ardent.core.BadInputException;

/**
 * Looks through the columns that were not understood. One that seems to hold what a planet lacks
 * shows that the table follows some other convention, in which the names that were understood may
 * mean something else too.
 */
final class StrayColumns {
  /** What juliet calls the radius ratio, the impact parameter, the scaled axis and so on. */
  private static final Pattern OF_TRANSITS = Pattern.compile("(p|b|a|r1|r2|fp|t_secondary)_p\\d+");

  private static final Pattern OF_INSTRUMENTS =
      Pattern.compile("jit.*|gamma.*|offset.*|gp.*|sigma.*|mu|ecclower|.*err.*");
  private static final Pattern INCLINATION = Pattern.compile("(cos|sin)?(i|inc|incl|inclination)");

  /** A quantity by its name in {@link ChainPlanet#lacking}, and the words that tools use for it. */
  private record Kind(String quantity, String keys, String words) {
    boolean isNamed(String stem) {
      return stem.matches("(log|ln|log10)?(" + words + ")(d|days?|yrs?|years?|deg|rad|k?ms|bjd)?");
    }
  }

  private static final List<Kind> KINDS =
      List.of(
          new Kind("period", "period_days", "p|per|period|porb|n|freq|frequency|sma"),
          new Kind(
              "mass",
              "k_m_s or mass_earth",
              "k|krv|rvk|(rv)?(semi)?amp(litude)?|m|mp|mass|mp?sini"),
          new Kind(
              "eccentricity",
              "ecc",
              "e|ecc|eccen|eccentricity|h|f[cs]|(s|sq|sqrt|r|root)?e(cc)?(cos|sin).*|e[sc]|ecs"),
          new Kind(ChainPlanet.OMEGA, "omega_deg", "w|om|omega|argperi|aop|varpi|pomega|chi"),
          new Kind(
              "phase",
              "transit_time_days, periastron_time_days or mean_anomaly_deg",
              "phi|phase|m|m0|ma|ma0|ml|l|la|la0|lambda|mean(anom|long).*|tau|epoch"
                  + "|t(0|c|p|t|mid|conj.*|per.*|tra.*)"));

  private StrayColumns() {}

  /** Refuses such a column, and warns of those that are less clearly a planet's. */
  static void check(List<String> header, List<ChainPlanet> planets, List<String> warnings) {
    List<String> doubtful = new ArrayList<>();
    for (String column : header) {
      if (ChainColumns.parse(column).isPresent() || OF_TRANSITS.matcher(column).matches()) {
        continue;
      }
      for (ChainPlanet planet : planets) {
        if (stem(column, planet.label()).filter(s -> isDoubtful(column, s, planet)).isPresent()) {
          doubtful.add(column);
        }
      }
    }
    if (!doubtful.isEmpty()) {
      warnings.add(
          "These columns of the samples are not understood, and are left out: "
              + String.join(", ", doubtful)
              + ". If one holds an orbital element, name it by its key in a system file.");
    }
  }

  private static boolean isDoubtful(String column, String stem, ChainPlanet planet) {
    List<String> lacking = new ArrayList<>(planet.lacking());
    if (!planet.hasOmega()) {
      lacking.add(ChainPlanet.OMEGA);
    }
    for (Kind kind : KINDS) {
      if (kind.isNamed(stem) && lacking.contains(kind.quantity())) {
        throw new BadInputException(
            "the column %s seems to be a planet's %s, but it is not named as by RadVel, juliet or kima, so its meaning and unit are unknown; name each planet's columns by our keys, as period_days_b (this one by %s), or remove it"
                .formatted(column, kind.quantity(), kind.keys()));
      }
    }
    return INCLINATION.matcher(stem).matches()
        ? !planet.has("inc_deg")
        : !lacking.isEmpty()
            && !planet.label().isEmpty()
            && !OF_INSTRUMENTS.matcher(stem).matches();
  }

  /** The letters and digits of a name besides a planet's label and a unit, if it has that label. */
  private static Optional<String> stem(String column, String label) {
    String name = plain(column.replaceAll("[(\\[]\\D[^)\\]]*[)\\]]$", ""));
    String own = Pattern.quote(plain(label));
    String gap = label.matches("\\d*") ? "_?" : "_";
    Matcher match = Pattern.compile("(.+?)" + gap + own + "|" + own + gap + "(.+)").matcher(name);
    return Optional.of(match)
        .filter(Matcher::matches)
        .map(found -> (found.group(1) != null ? found.group(1) : found.group(2)).replace("_", ""));
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_").replaceAll("^_|_$", "");
  }
}

package org.ardent.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.RunKeys;
import org.ardent.core.Numbers;
import org.ardent.core.analysis.PeriodInterval;
import org.ardent.core.analysis.TestedLimits;

/** What a set of limits holds for, in words. */
public final class Assumptions {
  private Assumptions() {}

  /**
   * {@code on a circular orbit in the plane of a neighbouring known planet}: those that a limit was
   * tested on.
   *
   * @param options by their names, with - or _
   */
  public static String injectedOrbit(Map<String, String> options) {
    return orbit(options, "on a circular or a forced, aligned orbit");
  }

  /** The injected orbits in a word or three, for a legend or a cell. */
  public static String shapes(Map<String, String> options) {
    String ecc = option(options, "inject-ecc", "0").toLowerCase(Locale.ROOT);
    return switch (ecc) {
      case "auto" -> "circular or aligned";
      case "beta" -> "random e";
      default -> ecc.matches("[0.]+") ? "circular" : "e = " + ecc;
    };
  }

  /** The end of a sentence on tests that were followed for up to so long. */
  public static String over(double years) {
    return years > 0 ? ", in tests of up to " + Numbers.rounded(years, 2) + " years" : "";
  }

  /** What the stable shares of a map or a rate hold for. */
  public static String ofShares(Map<String, String> options, double years) {
    return "The stable share is that of the phases of a planet "
        + orbit(options, "on the forced, aligned orbit")
        + over(years)
        + ".";
  }

  /** What the periods with a limit of 0 are called in a legend. */
  public static String noOrbit(ResultFolder results) {
    double years = results.get(Facts.INTEGRATED_YEARS);
    return "No stable orbit ("
        + shapes(results.options())
        + (years > 0 ? "; tests to " + Numbers.rounded(years, 2) + " yr)" : ")");
  }

  private static String orbit(Map<String, String> options, String automatic) {
    String ecc = option(options, "inject-ecc", "0").toLowerCase(Locale.ROOT);
    String inc = option(options, "inject-inc", "90");
    String plane = option(options, "inject-plane", "sky");
    String shape =
        switch (ecc) {
          case "auto" -> automatic;
          case "beta" -> "on an orbit of random eccentricity";
          default ->
              ecc.matches("[0.]+") ? "on a circular orbit" : "on an orbit of eccentricity " + ecc;
        };
    return shape
        + switch (plane) {
          case "known" -> " in the plane of a neighbouring known planet";
          case "sky" ->
              switch (inc.toLowerCase(Locale.ROOT)) {
                case "90" -> " that is seen edge-on";
                case "isotropic" -> " at a random inclination";
                case "near-edge-on" -> " that is seen nearly edge-on";
                default -> " inclined by " + inc + " degrees to the sky";
              };
          default -> " in the plane of " + plane;
        };
  }

  /** {@code on circular orbits}: those that a detection limit holds for. */
  public static String detectionOrbits(Map<String, String> options) {
    return orbits(option(options, "inject-ecc", "0").replaceAll("(?i)auto", "0"));
  }

  /** Those that an upper limit holds for. */
  public static String upperOrbits(Map<String, String> options) {
    // A folder that records no kind of limit is from before upper limits had eccentricities.
    return orbits(
        options.containsKey("limit")
            ? option(options, "inject-ecc", "auto").replaceAll("(?i)auto", "beta")
            : "0");
  }

  private static String orbits(String ecc) {
    return ecc.equalsIgnoreCase("beta")
        ? "on realistically eccentric orbits"
        : ecc.matches("[0.]+") ? "on circular orbits" : "on orbits of eccentricity " + ecc;
  }

  private static String whyUndetected(Map<String, String> options) {
    return "at any planetary mass, over 5% of planets "
        + detectionOrbits(options)
        + " would pass for noise or for a fitted term, or would put the highest peak at "
        + (detectionOrbits(options).equals(orbits("0"))
            ? "another period"
            : "a harmonic or another period");
  }

  /** What one kind of limit means in a folder. */
  public static String meaning(ResultFolder results, Kind kind) {
    return switch (kind) {
      case UPPER ->
          "Above the upper limit, planets "
              + upperOrbits(results.detectOptions())
              + " are ruled out at 95% confidence.";
      case DETECTION ->
          "At the detection limit, 95% of planets "
              + results.detectionOrbits()
              + " would have been found.";
      case SPLICED ->
          "The data-driven limit is the detection limit for planets "
              + results.detectionOrbits()
              + " where there is one within the baseline, and elsewhere the upper limit.";
      case GIVEN, GIVEN_UPPER -> "The " + kind.words() + " is that of a table, taken as given.";
    };
  }

  /** What each of a folder's data-driven limits means, and which is quoted. */
  public static List<String> meanings(ResultFolder results) {
    Kind quoted = results.limits().quoted();
    return results.limits().isCurve()
        ? List.of(
            meaning(results, Kind.UPPER),
            meaning(results, Kind.DETECTION),
            quoted == Kind.SPLICED
                ? meaning(results, quoted)
                : "The " + quoted.words() + " is the one that is quoted.")
        : List.of(meaning(results, quoted));
  }

  /** The sentence that says where there is no detection limit, and why. */
  public static String undetected(List<PeriodInterval> periods, Map<String, String> options) {
    return "There is no detection limit "
        + PeriodInterval.words(periods)
        + ": "
        + whyUndetected(options)
        + ".";
  }

  /** That of a folder, unless its detection limit has no gap. */
  public static List<String> undetected(ResultFolder results) {
    List<PeriodInterval> periods = results.limits().undetected();
    return periods.isEmpty() ? List.of() : List.of(undetected(periods, results.detectOptions()));
  }

  /** The sentences that go with a folder's dynamical limits, wherever those are shown. */
  public static List<String> ofStability(ResultFolder results) {
    List<String> sentences =
        new ArrayList<>(
            List.of(
                results.planets().isEmpty()
                        && results.limits().points().stream()
                            .noneMatch(TestedLimits.Point::isLowered)
                    ? "With no known planet, stability rules nothing out."
                    : "Stability was tested for one further planet "
                        + injectedOrbit(results.options())
                        + over(results.get(Facts.INTEGRATED_YEARS))
                        + "."));
    sentences.addAll(qualifiers(results, Set.of("fit", "detect", "stability"), Set.of()));
    LimitTables limits = results.limits();
    limits.givenBy().ifPresent(table -> sentences.add(givenBy(table)));
    if (limits.lowered() != limits.quoted()) {
      sentences.add("The tests started from a table of limits, taken as given.");
    }
    return sentences;
  }

  /**
   * The sentences that go with a folder's map, whose shares hold for the best fit alone and have no
   * Trojans.
   */
  public static List<String> ofMap(ResultFolder results) {
    return Stream.concat(
            Stream.of(results.find(Facts.STABLE_SHARES).orElse(ofShares(results.options(), 0))),
            qualifiers(
                results,
                Set.of("fit", "detect", "stability"),
                Set.of("lenient_systems", "trojans_allowed"))
                .stream())
        .toList();
  }

  /** The sentences that go with a folder's data-driven limits. */
  public static List<String> ofData(ResultFolder results) {
    return results
        .limits()
        .givenBy()
        .map(table -> List.of(givenBy(table)))
        .orElseGet(() -> qualifiers(results, Set.of("fit", "detect"), Set.of()));
  }

  private static String givenBy(String table) {
    return "The given limit is that of " + table + ".";
  }

  private static List<String> qualifiers(
      ResultFolder results, Set<String> stages, Set<String> butKinds) {
    return results.get(RunKeys.CAVEATS).stream()
        .filter(caveat -> !butKinds.contains(String.valueOf(caveat.kind())))
        .filter(caveat -> caveat.brief() != null && stages.contains(String.valueOf(caveat.stage())))
        .map(caveat -> (caveat.warning() ? "Warning: " : "") + caveat.brief())
        .distinct()
        .toList();
  }

  private static String option(Map<String, String> options, String name, String otherwise) {
    return options
        .getOrDefault(name, options.getOrDefault(name.replace('-', '_'), otherwise))
        .strip();
  }
}

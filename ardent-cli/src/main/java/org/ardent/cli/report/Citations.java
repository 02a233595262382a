package org.ardent.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.Rules;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.columns.CompanionColumns;

/** The papers whose methods a result rests on. */
final class Citations {
  /** The detection stage has had its upper limits and its noise model since these rules. */
  private static final int FIRST_RECENT_RULES = 2;

  private static final String UPPER_LIMITS =
      "Upper limits: Cumming, Marcy & Butler 1999, ApJ 526, 890, with the CLs rule of Read 2002, J. Phys. G 28, 2693.";
  private static final String ECCENTRICITIES =
      "The eccentricities of unseen planets: Kipping 2013, MNRAS 434, L51.";

  private Citations() {}

  static List<String> of(ResultFolder results) {
    Map<String, String> options = results.options();
    var papers = new ArrayList<String>();
    papers.add("The method: Stalport, Cretignier, Naponiello & Van Grootel 2025, A&A 702, L2.");
    boolean survey = results.has(ResultTable.SURVEY_COMPLETENESS);
    if (survey || results.has(ResultTable.PERIODOGRAM) || results.has(ResultTable.INJECTIONS)) {
      papers.add("The periodogram: Zechmeister & Kürster 2009, A&A 496, 577.");
      if (options.getOrDefault("fap_method", "baluev").equalsIgnoreCase("baluev")) {
        papers.add("False-alarm probabilities: Baluev 2008, MNRAS 385, 1279.");
        if (hasCorrelatedNoise(results)) {
          papers.add(
              "The same under correlated noise: Delisle, Hara & Ségransan 2020, A&A 635, A83.");
        }
      }
    }
    papers.addAll(ofDataLimits(results));
    results
        .table(ResultTable.COMPANION_LIMITS)
        .ifPresent(limits -> {
          papers.add(UPPER_LIMITS);
          papers.add(ECCENTRICITIES);
          if (limits.has("hgca" + CompanionColumns.ALONE)) {
            papers.add("The Hipparcos-Gaia catalogue: Brandt 2021, ApJS 254, 42.");
          }
          if (limits.has("gaia" + CompanionColumns.ALONE)) {
            papers.add(
                "Gaia: Gaia Collaboration 2016, A&A 595, A1, and the release of your epochs.");
          }
        });
    boolean limits = survey || !results.limits().points().isEmpty();
    if (limits || results.has(ResultTable.ELEMENTS) || results.has(ResultTable.CALIBRATION)) {
      papers.add(
          "The integrator: Wisdom & Holman 1991, AJ 102, 1528; Rein & Tamayo 2015, MNRAS 452, 376.");
      if (options.getOrDefault("gr", "false").equals("true")) {
        papers.add("General relativity: Tamayo et al. 2020, MNRAS 491, 2885.");
      }
      if (options.getOrDefault("gr", "").equals("auto")) {
        papers.add("Relativity's precession: Nobili & Roxburgh 1986, IAU Symposium 114, 105.");
      }
      if (options.getOrDefault("elements", "").equals("jacobi")) {
        papers.add("Jacobi elements: Lee & Peale 2003, ApJ 592, 1201.");
      }
    }
    if (limits) {
      String analytic = options.getOrDefault("analytic", "");
      if (!analytic.equalsIgnoreCase("off")) {
        papers.add("Hill stability: Petit, Laskar & Boué 2018, A&A 617, A93.");
      }
      if (analytic.equalsIgnoreCase("paper")) {
        papers.add("Resonance overlap: Petit, Laskar & Boué 2017, A&A 607, A35.");
      }
      papers.add("The habitable zone, if you show it: Kopparapu et al. 2013, ApJ 765, 131.");
    }
    return papers;
  }

  private static List<String> ofDataLimits(ResultFolder results) {
    Map<String, String> options = results.detectOptions();
    var papers = new ArrayList<String>();
    boolean recent = isRecent(results);
    boolean upper = recent && results.has(ResultTable.LIMIT_CURVE);
    if (upper) {
      papers.add(UPPER_LIMITS);
    }
    if (upper && results.planets().stream().anyMatch(planet -> planet.ecc() > 0)) {
      papers.add(
          "A planet that passes for another's eccentricity: Anglada-Escudé, López-Morales & Chambers 2010, ApJ 709, 168.");
    }
    String ecc = options.getOrDefault("inject_ecc", "");
    if (ecc.equalsIgnoreCase("beta") || (upper && ecc.equalsIgnoreCase("auto"))) {
      papers.add(ECCENTRICITIES);
    }
    if (recent && hasCorrelatedNoise(results)) {
      papers.add(
          "The noise model: Foreman-Mackey et al. 2017, AJ 154, 220; Delisle, Hara & Ségransan 2020, A&A 638, A95.");
    }
    return papers;
  }

  /** A survey's stars get it unasked, except under a preset. */
  private static boolean hasCorrelatedNoise(ResultFolder results) {
    return results.hasCorrelatedNoise()
        || (results.has(ResultTable.SURVEY_COMPLETENESS)
            && isRecent(results)
            && results.options().getOrDefault("preset", "default").equalsIgnoreCase("default"));
  }

  private static boolean isRecent(ResultFolder results) {
    return results.get(RunKeys.RULES).getOrDefault(Rules.DETECTION.stage(), 0)
        >= FIRST_RECENT_RULES;
  }
}

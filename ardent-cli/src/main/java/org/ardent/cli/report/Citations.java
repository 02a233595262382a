package org.ardent.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ardent.cli.store.ResultTable;

/** The papers whose methods a result rests on. */
final class Citations {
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
        if (results.hasCorrelatedNoise()) {
          papers.add(
              "The same under correlated noise: Delisle, Hara & Ségransan 2020, A&A 635, A83.");
        }
      }
    }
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
}

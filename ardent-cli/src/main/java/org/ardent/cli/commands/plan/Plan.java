package org.ardent.cli.commands.plan;

import java.util.List;
import java.util.Optional;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.planning.Outlook;

/**
 * What {@code ardent plan} has found.
 *
 * @param outlooks today's and those that were asked for, by rising nights
 * @param target the mass that was to be ruled out, and the outlook of the fewest nights for it
 * @param even the last outlook as it would be at an even cadence, if its nights were chosen
 * @param starShares by cell, what is left of the last outlook's limit without the instrument's
 *     errors; none without a further night
 */
record Plan(
    String star,
    KnownPlanets known,
    boolean hasStability,
    List<Outlook> outlooks,
    Optional<Target> target,
    Optional<Outlook> even,
    List<Double> starShares) {
  record Target(double msiniEarth, Outlook outlook) {
    boolean isMet() {
      return outlook.shareRulingOut(msiniEarth) == 1;
    }
  }

  Outlook today() {
    return outlooks.getFirst();
  }

  Outlook last() {
    return outlooks.getLast();
  }
}

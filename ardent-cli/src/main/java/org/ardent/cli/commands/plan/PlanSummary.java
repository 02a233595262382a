package org.ardent.cli.commands.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.report.PrintedTable;
import org.ardent.core.Numbers;
import org.ardent.core.Statistics;
import org.ardent.core.Words;
import org.ardent.core.detection.PeriodLimits;
import org.ardent.core.planning.Outlook;
import org.ardent.core.rv.Observation;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/** What a plan says: its table, its sentences, and the same as data. Limits are rounded up. */
final class PlanSummary {
  /** The star sets a limit if this share of it would be left without the instrument's errors. */
  private static final double MOSTLY = 0.8;

  private final Plan plan;
  private final @Nullable RvData past;
  private final OptionValues options;

  PlanSummary(Plan plan, @Nullable RvData past, OptionValues options) {
    this.plan = plan;
    this.past = past;
    this.options = options;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        (plan.star().isBlank() ? "A" : plan.star() + ": a")
            + " forecast of the upper limit on m sin i, in Earth masses, "
            + periods()
            + ".");
    lines.addAll(table().lines());
    plan.target().map(this::target).ifPresent(lines::add);
    plan.even().map(this::gain).ifPresent(lines::add);
    if (plan.last().nights() > 0) {
      lines.add(assumptions());
      double share =
          Statistics.median(plan.last().open().mapToDouble(plan.starShares()::get).toArray());
      if (share > MOSTLY) {
        lines.add("The star's own noise sets the typical limit: " + flawless(share));
      }
    }
    lines.add("For a proposal: " + proposal());
    return lines;
  }

  private String periods() {
    List<PeriodLimits> cells = plan.today().cells();
    return "at the periods from "
        + Words.number(cells.getFirst().loDays())
        + " to "
        + Words.number(cells.getLast().hiDays())
        + " d"
        + (plan.hasStability() ? " where a planet can be stable" : "");
  }

  private PrintedTable table() {
    return new PrintedTable(
        "",
        PrintedTable.headings("nights", "days", "median", "68% band", "worst", "at period"),
        plan.outlooks().stream()
            .filter(outlook -> past != null || outlook.nights() > 0)
            .map(outlook -> {
              int worst = outlook.worstCell();
              return List.of(
                  String.valueOf(outlook.nights()),
                  outlook.nights() == 0 ? "" : String.valueOf(days(outlook)),
                  mass(outlook.typicalEarth(0.5)),
                  outlook.nights() == 0 ? "" : band(outlook),
                  mass(outlook.limitEarth(worst)),
                  period(outlook, worst));
            })
            .toList());
  }

  private String target(Plan.Target target) {
    Outlook outlook = target.outlook();
    String mass = Numbers.exact(target.msiniEarth()) + " Earth masses";
    String nights =
        Words.count(outlook.nights(), "night")
            + (plan.even().isPresent() ? " at an even cadence" : "");
    if (target.isMet()) {
      return outlook.nights() == 0
          ? "It takes no further night to rule out " + mass + " at all these periods."
          : "To rule out "
              + mass
              + (past == null ? " takes at most " : " takes ")
              + nights
              + ", by the median limit at each period. The chance that they do so at all periods at once is "
              + percent(outlook.chanceToRuleOut(target.msiniEarth()))
              + ".";
    }
    int worst = outlook.worstCell();
    return "Even "
        + nights
        + " in "
        + days(outlook)
        + " d rule out "
        + mass
        + " at only "
        + percent(Math.min(0.99, outlook.shareRulingOut(target.msiniEarth())))
        + " of these periods. At "
        + period(outlook, worst)
        + cause(outlook, worst);
  }

  private String cause(Outlook outlook, int cell) {
    PeriodLimits limits = outlook.cells().get(cell);
    SystemParameters system = plan.known().parameters();
    double baseline =
        plan.known().velocities().orElseThrow().series().baselineDays() + (double) days(outlook);
    DoublePredicate isNear =
        days ->
            Math.abs(1 / days - 1 / limits.periodDays())
                < 1 / baseline + 1 / limits.loDays() - 1 / limits.hiDays();
    if (system.signals().stream().mapToDouble(system::periodDays).anyMatch(isNear)) {
      return " the velocities hold a signal, which no number of nights rules out.";
    } else if (system.planets().stream()
        .mapToDouble(system::periodDays)
        .anyMatch(days -> isNear.test(days) || isNear.test(days / 2))) {
      return " a planet passes for part of a known one's orbit; leave that period out of --period-range.";
    }
    return plan.starShares().get(cell) > MOSTLY
        ? " the star's own noise forbids it: " + flawless(plan.starShares().get(cell))
        : " it takes smaller errors, or more time.";
  }

  private static String flawless(double share) {
    return "velocities with no error would lower it by "
        + (share > 0.99 ? "under 1%" : "only " + percent(1 - share))
        + ".";
  }

  private String gain(Outlook even) {
    Outlook best = plan.last();
    return best.planned().equals(even.planned())
        ? "The choice of nights gains nothing over the even cadence, which is kept."
        : "The "
            + best.nights()
            + " chosen nights give a median limit of "
            + mass(best.typicalEarth(0.5))
            + " and a worst of "
            + mass(best.limitEarth(best.worstCell()))
            + ", against "
            + mass(even.typicalEarth(0.5))
            + " and "
            + mass(even.limitEarth(even.worstCell()))
            + " at an even cadence.";
  }

  private String assumptions() {
    List<String> old = past == null ? List.of() : past.series().instruments();
    List<String> fresh =
        instruments(plan.last()).stream().filter(name -> !old.contains(name)).toList();
    double wait =
        past == null
            ? 0
            : plan.last().planned().getFirst().timeDays() - Nights.last(past).timeDays();
    return (past == null
            ? "The star has no velocities, so its noise is only what its file states."
            : "The nights begin "
                + Math.round(wait)
                + " d after the last observation, and have the noise of the earlier ones"
                + (fresh.isEmpty()
                    ? "."
                    : "; a new zero point is fitted for "
                        + Words.list(fresh)
                        + ", with the jitter of the best instrument so far."))
        + (options.isGiven(PlanOptions.SITE) || options.isGiven(PlanOptions.DATES)
            ? ""
            : " Without --site, the star is observed all year.")
        + " The forecast holds if no further planet turns up.";
  }

  /**
   * One sentence, on the target's nights if they meet it, and else on the most that were asked for.
   */
  String proposal() {
    int nights =
        plan.target()
            .filter(Plan.Target::isMet)
            .map(target -> target.outlook().nights())
            .orElse(
                options.isGiven(PlanOptions.DATES)
                    ? plan.last().nights()
                    : PlanOptions.counts(options).stream()
                        .max(Integer::compare)
                        .orElse(plan.last().nights()));
    Outlook outlook =
        plan.outlooks().stream().filter(one -> one.nights() == nights).findFirst().orElseThrow();
    String limit =
        "the 95% upper limit on the m sin i of a further planet"
            + (plan.star().isBlank() ? "" : " of " + plan.star())
            + ", "
            + periods()
            + ",";
    double before = plan.today().typicalEarth(0.5);
    if (nights == 0) {
      return "With no further night, "
          + limit
          + " has a median of "
          + mass(before)
          + " Earth masses.";
    }
    double error =
        Statistics.median(
            outlook.planned().stream().mapToDouble(Observation::errorMetresPerSec).toArray());
    return "With "
        + Words.count(nights, past == null ? "night" : "further night")
        + " in "
        + days(outlook)
        + " d"
        + (past == null ? "" : " on " + Words.list(instruments(outlook)))
        + ", at "
        + Numbers.rounded(error, 2)
        + " m/s, we forecast that "
        + limit
        + " will have a median of "
        + mass(outlook.typicalEarth(0.5))
        + " Earth masses (68% range "
        + band(outlook)
        + ")"
        + (Double.isFinite(before) ? ", against " + mass(before) + " without them." : ".");
  }

  void recordFacts(RunLog log) {
    log.fact("forecasts", plan.outlooks().stream().map(PlanSummary::facts).toList());
    plan.even().ifPresent(even -> log.fact("even_cadence", facts(even)));
    plan.target()
        .ifPresent(target -> {
          log.fact("target_met", target.isMet());
          if (target.isMet()) {
            log.fact("target_nights", target.outlook().nights());
          }
        });
  }

  private static Map<String, Number> facts(Outlook outlook) {
    return new TreeMap<>(
        Map.of(
            "nights",
            outlook.nights(),
            "median_limit_earth",
            outlook.typicalEarth(0.5),
            "median_limit_lo_earth",
            outlook.typicalEarth(Outlook.LOW),
            "median_limit_hi_earth",
            outlook.typicalEarth(Outlook.HIGH),
            "limit_earth",
            outlook.limitEarth(outlook.worstCell())));
  }

  private static List<String> instruments(Outlook outlook) {
    return outlook.planned().stream().map(Observation::instrument).distinct().toList();
  }

  private static long days(Outlook outlook) {
    return Math.round(
            outlook.planned().getLast().timeDays() - outlook.planned().getFirst().timeDays())
        + 1;
  }

  private static String period(Outlook outlook, int cell) {
    return Words.number(outlook.cells().get(cell).periodDays()) + " d";
  }

  private static String band(Outlook outlook) {
    return mass(outlook.typicalEarth(Outlook.LOW))
        + " to "
        + mass(outlook.typicalEarth(Outlook.HIGH));
  }

  private static String mass(double msiniEarth) {
    return Double.isFinite(msiniEarth) ? Numbers.exact(Numbers.up(msiniEarth, 3)) : "none";
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}

package org.ardent.cli.report;

import static org.ardent.cli.report.Answer.percent;
import static org.ardent.core.Words.count;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.RunKeys;
import org.ardent.core.Words;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.analysis.PeriodInterval;
import org.ardent.core.analysis.TestedLimits;
import org.ardent.core.orbit.HabitableZone;
import org.ardent.core.orbit.HabitableZone.Bounds;
import org.ardent.core.periodogram.PeriodRange;

/** A star's results in some 200 words: the answer, then what it must be read with. */
public final class StarSummary {
  private final Answer answer;
  private final ResultFolder results;
  private final LimitCurves curves;

  StarSummary(Answer answer) {
    this.answer = answer;
    results = answer.results();
    curves = answer.curves();
  }

  /** As it is printed. */
  public static List<String> lines(ResultFolder results) {
    var summary =
        new StarSummary(Answer.of(results, "jupiter".equals(results.options().get("mass_unit"))));
    return Stream.of(
            List.of(summary.opening()), summary.answer.table().lines(), summary.sentences())
        .flatMap(List::stream)
        .toList();
  }

  String opening() {
    String planets =
        results.planets().isEmpty()
            ? "no known planet"
            : count(
                    results.planets().size(),
                    results.get(Facts.PLANETS_FROM_SEARCH) ? "planet" : "known planet")
                + (results.get(Facts.PLANETS_FROM_SEARCH) ? " found" : "")
                + ", at "
                + answer.planetPeriods();
    return (results.starName().isBlank() ? "" : results.starName() + ": ")
        + (results.get(Facts.IS_SCHEDULE) ? "a forecast for " : "")
        + (results.get(Facts.OBSERVATIONS) == 0
            ? ""
            : results.get(Facts.OBSERVATIONS)
                + (results.get(Facts.IS_SCHEDULE) ? " planned observations" : " velocities")
                + " over "
                + Words.number(results.get(Facts.BASELINE_DAYS))
                + " d; ")
        + planets
        + ".";
  }

  List<String> sentences() {
    return Stream.of(
            emptyRanges(),
            zone(),
            map(),
            unmodelled(),
            qualifications(),
            Stream.of(assumptions()),
            advice())
        .flatMap(sentences -> sentences)
        .toList();
  }

  private Stream<String> emptyRanges() {
    List<PeriodInterval> main = answer.mainEmptyRanges();
    int others = answer.otherEmptyRanges();
    if (main.isEmpty()) {
      return Stream.of(
              results.limits().points().stream().anyMatch(TestedLimits.Point::isLowered)
                  ? "Stability lowers some limits, but empties no period."
                  : "Stability lowers none of the limits.")
          .filter(_ -> curves.hasStability());
    }
    return Stream.of(
        "Stability rules out any further planet "
            + PeriodInterval.words(main)
            + (others == 0 ? "." : "; excluded.csv has " + count(others, "narrower range") + "."));
  }

  private Stream<String> zone() {
    return results.zone(Bounds.CONSERVATIVE).stream()
        .map(zone -> {
          String where =
              "habitable zone ("
                  + Answer.periods(zone)
                  + (HabitableZone.restsOnMass(results.star())
                      ? ", estimated from the star's mass)"
                      : ")");
          Double share = zone.stableShare();
          if (!zone.isWhole()) {
            return (zone.searchedShare() == 0 ? "None" : "Only " + percent(zone.searchedShare()))
                + " of the "
                + where
                + " was searched.";
          } else if (share == null) {
            return "The " + where + " is the conservative one.";
          }
          return "An Earth on its own circular orbit is stable in "
              + percent(share)
              + " of the "
              + where
              + results
                  .zone(Bounds.OPTIMISTIC)
                  .map(Facts.Zone::stableShare)
                  .map(wider -> ", and in " + percent(wider) + " of the optimistic zone")
                  .orElse("")
              + (share > 0 && share < 1 - 1e-9
                  ? "; the table's last rows are for the stable part of the first."
                  : ".");
        });
  }

  private Stream<String> map() {
    return results.find(Facts.MEAN_FROM_DATA).stream()
        .map(fromData ->
            "The map's mean completeness is "
                + percent(fromData)
                + ", and "
                + percent(results.get(Facts.MEAN_WITH_STABILITY))
                + " with stability.");
  }

  /** What the velocities hold besides the planets. */
  private Stream<String> unmodelled() {
    int signals = results.get(Facts.SIGNALS).size();
    return Stream.of(
        signals == 0
            ? ""
            : (signals == 1 ? "A signal at " : "Signals at ")
                + answer.signalPeriods()
                + " may be activity or "
                + (signals == 1 ? "a planet, so it is" : "planets, so they are")
                + " fitted, allowed by the limits, and left out of stability.",
        results
            .rotationDays()
            .map(days -> "The noise includes a rotation of " + Words.number(days) + " d.")
            .orElse(""),
        answer.outliers() == 0
            ? ""
            : count(answer.outliers(), "outlier")
                + (answer.outliers() == 1 ? " was" : " were")
                + " left out.")
        .filter(sentence -> !sentence.isEmpty())
        .reduce((a, b) -> a + " " + b)
        .stream();
  }

  /** Only options other than the defaults bring these. */
  private Stream<String> qualifications() {
    return answer
        .caveats(
            Caveat.Kind.SIGNIFICANT_PEAK,
            Caveat.Kind.EXTRAPOLATED,
            Caveat.Kind.UNCONSTRAINED,
            Caveat.Kind.DRAWS_DROPPED,
            Caveat.Kind.PAPER_CHOICES,
            Caveat.Kind.SPARSE_PERIODS,
            Caveat.Kind.CAPPED_TESTS)
        .flatMap(caveat -> Stream.ofNullable(caveat.text()));
  }

  private String assumptions() {
    PeriodRange range = answer.range();
    List<String> parts = new ArrayList<>();
    parts.add(
        "The limits are for one further planet "
            + PeriodInterval.words(List.of(new PeriodInterval(range.minDays(), range.maxDays(), 0)))
            + ".");
    if (curves.isCurve()) {
      parts.add(
          "\"Ruled out\" is at 95% confidence, "
              + Assumptions.upperOrbits(results.detectOptions())
              + ".");
    }
    if (curves.isCurve() || curves.quoted() == Kind.DETECTION) {
      parts.add("\"Found\" is for 95% of planets " + results.detectionOrbits() + ".");
    }
    if (curves.hasStability() && !results.planets().isEmpty()) {
      parts.add(
          "Stability starts from the "
              + curves.lowered().words()
              + ", for a planet "
              + Assumptions.injectedOrbit(results.options())
              + Assumptions.over(results.get(Facts.INTEGRATED_YEARS))
              + "; co-orbitals are not ruled out.");
    }
    return String.join(" ", parts);
  }

  private Stream<String> advice() {
    int warnings = results.get(RunKeys.WARNINGS).size();
    return Stream.of(
            !results.get(Facts.PLANETS_FROM_SEARCH)
                ? ""
                : results.get(Facts.TAKEN_FOR_RESIDUALS)
                    ? "The velocities look like residuals: add the planets that were subtracted to system.toml, and run that file with a new --out."
                    : "Only orbits that no activity could make were taken for planets: add any others to system.toml, and run that file with a new --out.",
            warnings == 0
                ? ""
                : "Read the "
                    + (warnings == 1 ? "warning" : warnings + " warnings")
                    + " before you quote a limit.")
        .filter(sentence -> !sentence.isEmpty());
  }
}

package org.ardent.cli.report;

import static org.ardent.cli.report.Answer.percent;
import static org.ardent.core.Words.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ardent.cli.report.LimitTables.Kind;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.RunKeys;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.analysis.PeriodInterval;
import org.ardent.core.orbit.HabitableZone;
import org.ardent.core.orbit.HabitableZone.Bounds;
import org.ardent.core.periodogram.PeriodRange;

/** A star's method, results and assumptions as a paper states them. */
final class Paragraph {
  private static final int MOST_EXAMPLES = 4;

  private final Answer answer;
  private final ResultFolder results;
  private final LimitCurves curves;
  private final List<String> sentences = new ArrayList<>();

  private Paragraph(Answer answer) {
    this.answer = answer;
    results = answer.results();
    curves = answer.curves();
  }

  static String of(Answer answer) {
    var paragraph = new Paragraph(answer);
    paragraph.method();
    paragraph.dataLimits();
    paragraph.stability();
    paragraph.zone(Bounds.CONSERVATIVE);
    paragraph.zone(Bounds.OPTIMISTIC);
    return String.join(" ", paragraph.sentences);
  }

  private void method() {
    PeriodRange range = answer.range();
    sentences.add(
        (results.get(Facts.IS_SCHEDULE) ? "We forecast" : "We computed")
            + " limits on one further planet of "
            + (results.starName().isBlank() ? "the star" : results.starName())
            + ", at periods of "
            + Words.number(range.minDays())
            + " to "
            + Words.number(range.maxDays())
            + " d, with ARDENT "
            + results.find(RunKeys.VERSION).orElse("")
            + ", which builds on the method of Stalport et al. (2025).");
    if (results.get(Facts.OBSERVATIONS) == 0) {
      return;
    }
    sentences.add(
        "They rest on "
            + results.get(Facts.OBSERVATIONS)
            + (results.get(Facts.IS_SCHEDULE) ? " planned observations" : " radial velocities")
            + " over "
            + Words.number(results.get(Facts.BASELINE_DAYS))
            + " d"
            + (answer.outliers() == 0
                ? ""
                : ", after the removal of " + count(answer.outliers(), "outlier"))
            + ", and on a stellar mass of "
            + Numbers.exact(results.star().massSun())
            + " M☉.");
    List<String> model = new ArrayList<>();
    if (!results.planets().isEmpty() && "true".equals(results.detectOptions().get("refit"))) {
      model.add(
          "the "
              + (results.planets().size() == 1 ? "planet" : "planets")
              + " at "
              + answer.planetPeriods());
    }
    if (!results.get(Facts.SIGNALS).isEmpty()) {
      model.add(
          (results.get(Facts.SIGNALS).size() == 1 ? "a signal" : "signals")
              + " of unknown origin at "
              + answer.signalPeriods());
    }
    model.add("an offset for each instrument");
    sentences.add(
        "Each trial signal was fitted together with "
            + Words.list(model)
            + ", under "
            + (results.hasCorrelatedNoise()
                ? "correlated noise"
                    + results
                        .rotationDays()
                        .map(days -> " with a rotation period of " + Words.number(days) + " d")
                        .orElse("")
                    + " (Foreman-Mackey et al. 2017; Delisle et al. 2020)."
                : "white noise."));
  }

  private void dataLimits() {
    Map<String, String> options = results.detectOptions();
    if (curves.isCurve()) {
      String orbits = Assumptions.upperOrbits(options);
      examples(curves::upper)
          .ifPresent(masses ->
              sentences.add(
                  "At 95% confidence (Cumming et al. 1999; Read 2002), the velocities "
                      + (results.get(Facts.IS_SCHEDULE) ? "would " : "")
                      + "rule out planets "
                      + orbits
                      + (orbits.contains("realistically") ? " (Kipping 2013)" : "")
                      + " with m sin i above "
                      + masses
                      + "."));
    }
    examples(curves::detection)
        .ifPresent(masses ->
            sentences.add(
                curves.isGiven()
                    ? "We started from limits on m sin i of " + masses + "."
                    : "At a false-alarm probability of "
                        + Words.number(100 * Numbers.parse(options.getOrDefault("fap", "0.01")))
                        + "%, we would have found 95% of planets "
                        + results.detectionOrbits()
                        + " above "
                        + masses
                        + "."));
    if (curves.isCurve()) {
      sentences.add(
          "These limits vary from one period to the next, and are higher near those of the fitted terms and of the sampling.");
    }
  }

  /** A limit at a few round periods, where it says something of planets. */
  private Optional<String> examples(DoubleUnaryOperator limit) {
    List<Double> all =
        answer.roundPeriods().stream()
            .filter(days ->
                Answer.limitsPlanets(limit.applyAsDouble(days)) && !curves.isExtrapolated(days))
            .filter(days -> !curves.hasStability() || curves.combined(days) > 0)
            .toList();
    int every = Math.max(1, Math.ceilDiv(all.size(), MOST_EXAMPLES));
    List<String> examples =
        IntStream.range(0, all.size())
            .filter(i -> i % every == 0)
            .mapToObj(all::get)
            .map(days -> mass(limit.applyAsDouble(days)) + " at " + Numbers.exact(days) + " d")
            .toList();
    return Optional.of(Words.list(examples)).filter(_ -> !examples.isEmpty());
  }

  private void stability() {
    if (!curves.hasStability() || results.planets().isEmpty()) {
      return;
    }
    boolean edgeOn =
        results.planets().stream()
            .allMatch(planet ->
                planet.incDeg() == 90
                    && planet.nodeDeg() == results.planets().getFirst().nodeDeg());
    sentences.add(
        "We then tested the stability of a planet "
            + Assumptions.injectedOrbit(results.options())
            + (results.get(Facts.INTEGRATED_YEARS) > 0
                ? ", with N-body integrations (Wisdom & Holman 1991) of up to "
                    + Numbers.rounded(results.get(Facts.INTEGRATED_YEARS), 2)
                    + " years"
                : ", for which analytic criteria sufficed")
            + ", taking the known planets "
            + (edgeOn
                ? "to be coplanar and at their minimum masses."
                : "at their stated inclinations."));
    answer
        .caveats(Caveat.Kind.LENIENT_SYSTEMS)
        .findAny()
        .ifPresent(_ ->
            sentences.add(
                "A planet counts as unstable only if it is so at the far end of their errors too."));
    answer
        .caveats(
            Caveat.Kind.UNSTABLE_FIT,
            Caveat.Kind.DRAWS_DROPPED,
            Caveat.Kind.CAPPED_TESTS,
            Caveat.Kind.SPARSE_PERIODS)
        .forEach(caveat -> sentences.add(String.valueOf(caveat.brief())));
    List<PeriodInterval> empty = answer.mainEmptyRanges();
    int others = answer.otherEmptyRanges();
    sentences.add(
        empty.isEmpty()
            ? "This excludes no period altogether."
            : "This excludes any further planet "
                + PeriodInterval.words(empty)
                + (others == 0 ? "" : ", and in " + count(others, "narrower range"))
                + ", unless it shares the orbit of a known one.");
  }

  /** Only a zone that was searched whole is spoken of. */
  private void zone(Bounds bounds) {
    Facts.Zone zone = results.zone(bounds).filter(Facts.Zone::isWhole).orElse(null);
    if (zone == null) {
      return;
    }
    boolean first = bounds == Bounds.CONSERVATIVE;
    String where =
        "the "
            + Words.of(bounds)
            + (first ? " habitable zone (" : " zone (")
            + Answer.periods(zone)
            + (!first
                ? ""
                : (HabitableZone.restsOnMass(results.star())
                        ? ", for a luminosity estimated from the star's mass"
                        : "")
                    + "; Kopparapu et al. 2013")
            + ")";
    Double share = results.planets().isEmpty() ? null : zone.stableShare();
    double median = Answer.orInfinite(zone.medianEarth());
    double worst = Answer.orInfinite(zone.worstEarth());
    Kind kind = curves.hasStability() ? curves.lowered() : curves.quoted();
    String limits =
        !Answer.limitsPlanets(median)
            ? "most periods have no " + kind.words() + "."
            : "the "
                + kind.words()
                + (share == null ? "" : " with stability")
                + " has a median of "
                + mass(median)
                + (Answer.limitsPlanets(worst)
                    ? " and is at most " + mass(worst) + "."
                    : ", but some periods have none.");
    if (share == null) {
      sentences.add("In " + where + ", " + limits);
    } else if (share == 0) {
      sentences.add(
          "An Earth-mass planet on a circular orbit of its own is stable nowhere in "
              + where
              + ".");
    } else {
      sentences.add(
          "An Earth-mass planet on a circular orbit of its own is stable in "
              + percent(share)
              + " of "
              + where
              + (first ? ", in log period" : "")
              + "; there "
              + limits);
    }
  }

  private String mass(double msiniEarth) {
    return answer.number(msiniEarth) + (answer.inJupiters() ? " M♃" : " M⊕");
  }
}

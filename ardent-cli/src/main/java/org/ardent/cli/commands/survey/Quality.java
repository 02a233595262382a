package org.ardent.cli.commands.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.columns.FitColumns;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.analysis.Caveat;
import org.ardent.core.orbit.MassFunction;
import org.ardent.core.orbit.Star;
import org.ardent.core.population.BoxCells.Found;
import org.ardent.core.population.PlanetBox;
import org.jspecify.annotations.Nullable;

/**
 * Whether a finished star can be believed in a rate for a box. It is judged from the star's folder,
 * so the verdict does not depend on when, or by which version, the star was run.
 *
 * @param reasons the grounds for doubt in its map or its planets, in a few words each
 * @param signalsDays the periods of all the signals that were found
 * @param signalsInBox those that would be counted if they were planets
 */
public record Quality(List<String> reasons, List<Double> signalsDays, List<Found> signalsInBox) {

  /** As in the fit's own warning. */
  private static final double LEAST_SIGMAS = 3;

  /** A planet bears on the stability of the periods within about this factor of its own. */
  private static final double REACH = 4;

  /**
   * The warnings that can make a map wrong. Those that only cost sensitivity, as outliers do, are
   * not among them: the injections measure that cost.
   */
  private enum Doubt {
    /** Only 0.2.0 has written this. */
    ABSORBED("a signal that the noise model has absorbed", "absorbed_signal"),
    JUMP("a jump in zero point", Caveat.Kind.ZERO_POINT_JUMP),
    FILTERED("residuals that seem filtered", Caveat.Kind.PROCESS_SUBTRACTED),
    ALIAS("a period that may be an alias", Caveat.Kind.POSSIBLE_ALIAS),
    NIGHTS("correlated residuals within nights", Caveat.Kind.CORRELATED_NIGHTS),
    PHASE("a known planet without a phase", Caveat.Kind.NO_PHASE),
    STEP("too coarse a step", Caveat.Kind.COARSE_STEP),
    SHORT("tests too short to tell drift", Caveat.Kind.SHORT_TESTS),
    TILT("injections outside the planets' planes", Caveat.Kind.TILTED_INJECTIONS);

    private final String words;
    private final String kind;

    Doubt(String words, Caveat.Kind kind) {
      this(words, stored(kind));
    }

    Doubt(String words, String kind) {
      this.words = words;
      this.kind = kind;
    }
  }

  /**
   * Judges the star of a folder.
   *
   * @param peakDays the period of a significant peak in the residuals, if there is one
   * @param capped how many of its {@code tests} were cut short
   */
  public static Quality of(
      Path folder, PlanetBox box, @Nullable Double peakDays, long capped, long tests) {
    List<String> reasons = new ArrayList<>();
    List<Found> signals = new ArrayList<>();
    List<Found> inBox = new ArrayList<>();
    if (peakDays != null) {
      reasons.add("a significant peak at " + Numbers.rounded(peakDays, 4) + " d");
    }
    if (capped > 0) {
      reasons.add("capped tests (" + capped + " of " + tests + ")");
    }
    try {
      ResultFolder results = ResultFolder.open(folder);
      Star star = results.star();
      PlanetBox own = box.around(star);
      DoublePredicate isNear = days -> days > own.inner() / REACH && days < REACH * own.outer();
      results
          .table(ResultTable.FIT)
          .ifPresent(fit -> reasons.addAll(ofFit(fit, PublishedAmplitudes.in(folder), isNear)));
      Stream.of(Doubt.values())
          .filter(doubt ->
              results.figuresOf(doubt.kind).stream()
                  .anyMatch(figures -> bears(doubt, figures, isNear)))
          // The tests try every relative phase.
          .filter(doubt -> doubt != Doubt.PHASE || results.planets().size() > 1)
          .forEach(doubt -> reasons.add(doubt.words));
      results.figuresOf(stored(Caveat.Kind.SIGNAL_FOUND)).stream()
          .filter(figures -> figures.containsKey("period_days"))
          .map(figures -> signal(figures, star))
          .sorted(Comparator.comparingDouble(Found::periodDays))
          .forEach(signals::add);
      signals.stream()
          .filter(signal -> box.holds(star, signal.periodDays(), signal.msiniEarth()))
          .forEach(inBox::add);
    } catch (BadInputException e) {
      reasons.add("a missing or damaged file in its folder");
    }
    return new Quality(
        List.copyOf(reasons), signals.stream().map(Found::periodDays).toList(), List.copyOf(inBox));
  }

  private static boolean bears(Doubt doubt, Map<String, Double> figures, DoublePredicate isNear) {
    return doubt != Doubt.ALIAS
        || figures.isEmpty()
        || figures.values().stream().anyMatch(isNear::test);
  }

  private static Found signal(Map<String, Double> figures, Star star) {
    double days = figures.getOrDefault("period_days", 0.0);
    return new Found(
        "at " + Numbers.rounded(days, 4) + " d",
        days,
        MassFunction.massEarth(figures.getOrDefault("k_m_s", 0.0), days, 0, 90, star.massSun()));
  }

  public boolean isGood() {
    return reasons.isEmpty() && signalsInBox.isEmpty();
  }

  /** All the grounds for doubt, as one cell. */
  public String words() {
    return Stream.concat(
            reasons.stream(),
            signalsInBox.stream().map(signal -> "an unlisted signal in the box, " + signal.name()))
        .collect(Collectors.joining("; "));
  }

  /**
   * What the fit leaves open of a signal, or of a planet far from the box, changes no rate. But the
   * K of the clearest planet shows a wrong unit or another star's velocities.
   */
  private static List<String> ofFit(
      CsvTable fit, PublishedAmplitudes published, DoublePredicate isNear) {
    List<String> reasons = new ArrayList<>();
    int clearest =
        IntStream.range(0, fit.size())
            .boxed()
            .max(Comparator.comparingDouble(row -> sigmas(fit, row)))
            .orElseThrow();
    for (int row = 0; row < fit.size(); row++) {
      String element = openElement(fit, row);
      String name = fit.text(row, Names.PLANET);
      boolean near = isNear.test(fit.number(row, Names.PERIOD));
      if (element.isEmpty() && (near || row == clearest)) {
        published
            .contradiction(name, fit.number(row, Names.K), fit.number(row, FitColumns.K_ERROR))
            .ifPresent(reasons::add);
      } else if (near) {
        reasons.add("an unconstrained " + element + " of planet " + name);
      }
    }
    return reasons;
  }

  /** A planet's K over its error, in a row of {@code fit.csv}. */
  public static double sigmas(CsvTable fit, int row) {
    return fit.number(row, Names.K) / fit.number(row, FitColumns.K_ERROR);
  }

  /** An eccentricity that is held at 0 rules out the least, and so leaves no doubt. */
  private static String openElement(CsvTable fit, int row) {
    if (!(fit.number(row, Names.K) > LEAST_SIGMAS * fit.number(row, FitColumns.K_ERROR))) {
      return "mass";
    } else if (!Double.isFinite(fit.number(row, FitColumns.PERIOD_ERROR))) {
      return "period";
    }
    boolean held = !Double.isFinite(fit.number(row, FitColumns.ECC_ERROR));
    return held && fit.number(row, Names.ECC) > 0 ? "eccentricity" : "";
  }

  private static String stored(Caveat.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}

package org.ardent.cli.commands.occurrence;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ardent.core.BadInputException;
import org.ardent.core.Words;
import org.ardent.core.population.BoxCells.Found;
import org.ardent.core.population.Duplicates;
import org.ardent.core.population.KnownInBox;
import org.ardent.core.population.PlanetBox;

/** What makes a rate unsafe to quote, as far as that shows before any integration. */
final class Doubts {
  /** A rate that is mostly extrapolated is refused. */
  private static final double LEAST_COVERED = 0.5;

  private static final double LOW_COMPLETENESS = 0.05;

  private final Consumer<String> warnings;
  private final List<String> statements = new ArrayList<>();

  Doubts(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Warns, with any remedy, and keeps the statement for the paper. */
  void add(String statement, String remedy) {
    statements.add(statement + ".");
    warnings.accept(statement + (remedy.isEmpty() ? "" : "; " + remedy) + ".");
  }

  List<String> statements() {
    return statements;
  }

  /** Refuses a box that the maps mostly miss, and warns of the rest. */
  void check(List<CountedStar> stars, PlanetBox box) {
    double covered =
        stars.stream().mapToDouble(star -> star.cells().covered()).average().orElseThrow();
    String widen =
        "change the box, or widen the injections, which a survey does with --period-range and --map-masses";
    if (covered < LEAST_COVERED) {
      throw new BadInputException(
          "the maps cover only "
              + Findings.percent(covered)
              + " of the box ("
              + box.words()
              + "); "
              + widen);
    } else if (covered < 0.9995) {
      List<String> missed = planets(stars, KnownInBox::beyondMap);
      add(
          "The maps cover "
              + Findings.percent(covered)
              + " of the box, and the rate is extrapolated over the rest"
              + (missed.isEmpty() ? "" : ", where " + Words.some(missed) + " cannot be counted"),
          widen);
    }
    List<String> faint = planets(stars, KnownInBox::faint);
    if (!faint.isEmpty()) {
      add(
          "These velocities alone would not have found "
              + Words.some(faint)
              + ", which the rate leaves to the completeness",
          "");
    }
    List<String> unlikely = planets(stars, KnownInBox::unlikely);
    if (!unlikely.isEmpty()) {
      add(
          "The search would hardly have found "
              + Words.some(unlikely)
              + ", yet the rate counts that as a detection",
          "if a planet was found in another way, as by its transits, take its star out of the sample");
    }
    double completeness =
        stars.stream().mapToDouble(star -> star.host().detected()).average().orElseThrow();
    if (completeness > 0 && completeness < LOW_COMPLETENESS) {
      add(
          "Only "
              + Findings.percent(completeness)
              + " of the box's planets would be found, so the rate rests on their spread in period and mass",
          "a smaller box is safer");
    }
  }

  /**
   * Each star once, by its most complete map.
   *
   * @throws BadInputException if two entries of a star differ in their planets in the box
   */
  List<CountedStar> once(List<CountedStar> stars) {
    List<CountedStar> kept = new ArrayList<>(stars);
    List<String> twice = new ArrayList<>();
    for (var twin :
        Duplicates.among(stars, star -> star.star().identities(), star -> star.host().detected())) {
      if (twin.kept().planets().detections().size() != twin.entry().planets().detections().size()) {
        throw new BadInputException(
            twin.kept().title()
                + " and "
                + twin.entry().title()
                + " have the same name or the same velocities, but other planets in the box; list the star once");
      }
      kept.remove(twin.entry());
      twice.add(twin.entry().title() + " (as " + twin.kept().title() + ")");
    }
    if (!twice.isEmpty()) {
      add("A star that is listed twice counts once: " + Words.some(twice), "");
    }
    return kept;
  }

  void checkPlanes(List<CountedStar> stars) {
    List<String> tilted =
        stars.stream().filter(CountedStar::isTilted).map(CountedStar::title).toList();
    if (!tilted.isEmpty()) {
      add(
          "The injected planets are tilted to every known orbit of "
              + Words.some(tilted)
              + ", so the rates with stability do not hold for coplanar planets",
          "for those, use --inject-plane known");
    }
  }

  private static List<String> planets(
      List<CountedStar> stars, Function<KnownInBox, List<Found>> which) {
    return stars.stream()
        .flatMap(
            star -> which.apply(star.planets()).stream().map(p -> star.title() + " " + p.name()))
        .toList();
  }
}

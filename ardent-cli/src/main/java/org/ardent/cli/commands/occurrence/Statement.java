package org.ardent.cli.commands.occurrence;

import static org.ardent.cli.commands.occurrence.Rate.Quantity.HOST_FRACTION;
import static org.ardent.cli.commands.occurrence.Rate.Quantity.PLANETS_PER_HOST;
import static org.ardent.cli.commands.occurrence.Rate.Quantity.PLANETS_PER_STAR;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.report.Assumptions;
import org.ardent.core.Words;
import org.ardent.core.population.Occurrence;
import org.ardent.core.population.PlanetBox;

/**
 * The rates in words, with all that they assume.
 *
 * @param halves the names of those of a split
 * @param failed the stars that have no result
 * @param doubts what else must be known, in sentences
 */
record Statement(
    Findings findings,
    PlanetBox box,
    Optional<PlanetBox> given,
    List<String> halves,
    List<String> failed,
    List<String> doubts) {

  /** What is counted, and at which stars. */
  String subject() {
    return "Planets of "
        + box.words()
        + given.map(other -> ", at stars with a known planet of " + other.words()).orElse("")
        + ".";
  }

  /** The sentence for a paper, then the other samples. */
  List<String> results() {
    List<String> sentences = new ArrayList<>(List.of(sentence()));
    sentences.add(
        upperLimit()
            .orElseGet(() ->
                "A host has " + rate(Findings.ALL, PLANETS_PER_HOST).words() + " such planets."));
    for (String half : halves) {
      sentences.add(
          "The "
              + rate(half, PLANETS_PER_STAR).stars()
              + " stars with "
              + half
              + " have "
              + words(half)
              + ".");
    }
    if (!halves.isEmpty()) {
      sentences.add(
          "The chance that those with "
              + halves.getLast()
              + " have more planets per star is "
              + Findings.percent(chanceOfSecondHalf())
              + ".");
    }
    if (findings.has(Findings.WITH_SIGNALS)) {
      List<String> signals =
          findings.stars().stream()
              .flatMap(star ->
                  star.quality().signalsInBox().stream()
                      .map(signal -> star.title() + " " + signal.name()))
              .toList();
      sentences.add(
          "If the unlisted signals in the box are planets too ("
              + Words.some(signals)
              + "), there are "
              + words(Findings.WITH_SIGNALS)
              + ".");
    }
    if (findings.has(Findings.GOOD)) {
      sentences.add("Without the doubtful stars, there are " + words(Findings.GOOD) + ".");
    }
    return sentences;
  }

  /** The number to quote where nothing was found. */
  Optional<String> upperLimit() {
    return Optional.of(rate(Findings.ALL, PLANETS_PER_STAR))
        .filter(all -> all.detections() == 0)
        .map(all ->
            "With no detection, the one-sided 95% upper limit is "
                + Words.number(all.posterior().quantile(Rate.WIDE))
                + " planets per star.");
  }

  private String sentence() {
    Rate all = rate(Findings.ALL, PLANETS_PER_STAR);
    return "Among "
        + Words.count(all.stars(), "star")
        + given.map(other -> " with a known planet of " + other.words()).orElse("")
        + ", the "
        + (all.detections() == 1 ? "one known planet of " : all.detections() + " known planets of ")
        + box.words()
        + (all.detections() == 1 ? " implies " : " imply ")
        + words(Findings.ALL)
        + (findings.hasStability()
            ? ", with stability; without it, " + words(Findings.ALL, false)
            : ", without stability")
        + " (medians and 68% intervals).";
  }

  double chanceOfSecondHalf() {
    return rate(halves.getLast(), PLANETS_PER_STAR)
        .posterior()
        .chanceAbove(rate(halves.getFirst(), PLANETS_PER_STAR).posterior());
  }

  long doubtful() {
    return findings.stars().stream().filter(star -> !star.quality().isGood()).count();
  }

  List<String> assumptions() {
    List<CountedStar> stars = findings.stars();
    var all = new Occurrence(box, stars.stream().map(CountedStar::host).toList());
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Stars that failed and are left out: "
            + failed.size()
            + ". Doubtful stars, which count: "
            + doubtful()
            + " of "
            + stars.size()
            + ".");
    sentences.add(
        "The survey would find "
            + Findings.percent(all.withoutStability().completeness())
            + " of planets that are spread evenly over the box"
            + (findings.hasStability()
                ? ", and "
                    + Findings.percent(all.completeness())
                    + " of those in the "
                    + Findings.percent(all.stableShare())
                    + " of it where a planet can survive."
                : "."));
    stars.stream()
        .map(star -> star.star().methods().detection())
        .distinct()
        .forEach(sentences::add);
    double years = stars.stream().mapToDouble(CountedStar::integratedYears).max().orElse(0);
    stars.stream()
        .filter(_ -> findings.hasStability())
        .map(star -> Assumptions.ofShares(star.star().methods().options(), years))
        .distinct()
        .forEach(sentences::add);
    sentences.add(
        "The number of planets to a host, the likeness of their masses, and their spread in log period and log mass are fitted and marginalised, under priors that favour an even spread.");
    sentences.add(
        "The stars are taken to be chosen without regard to these planets, and each planet lies in the box or outside it by its best values.");
    return sentences;
  }

  /** The assumptions and the doubts. */
  String qualifications() {
    return String.join(" ", Stream.concat(assumptions().stream(), doubts.stream()).toList());
  }

  private Rate rate(String sample, Rate.Quantity quantity) {
    return findings.rate(sample, quantity, findings.hasStability());
  }

  private String words(String sample) {
    return words(sample, findings.hasStability());
  }

  private String words(String sample, boolean stability) {
    return findings.rate(sample, PLANETS_PER_STAR, stability).words()
        + " such planets per star and a share of hosts of "
        + findings.rate(sample, HOST_FRACTION, stability).words();
  }
}

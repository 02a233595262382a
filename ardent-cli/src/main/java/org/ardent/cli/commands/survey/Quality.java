package org.ardent.cli.commands.survey;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.results.ResultNames;
import org.ardent.cli.results.ResultTable;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.columns.FitColumns;
import org.ardent.cli.results.columns.Names;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.fit.Estimate;
import org.ardent.core.orbit.Star;
import org.ardent.core.population.BoxCells.Found;
import org.ardent.core.population.Doubt;
import org.ardent.core.population.PlanetBox;
import org.ardent.core.population.StarQuality;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/**
 * The {@link StarQuality} of a finished star for a box, in words. It is judged from the star's
 * folder, so the verdict does not depend on when, or by which version, the star was run.
 *
 * @param reasons the grounds for doubt in its map or its planets, in a few words each
 * @param signalsDays the periods of all the signals that were found
 * @param signalsInBox those that would be counted if they were planets
 */
public record Quality(List<String> reasons, List<Double> signalsDays, List<Found> signalsInBox) {
  /** Only 0.2.0 has written this kind of caveat. */
  private static final String ABSORBED = "absorbed_signal";

  /**
   * Judges the star of a folder.
   *
   * @param peakDays the period of a significant peak in the residuals, if there is one
   * @param capped how many of its {@code tests} were cut short
   */
  public static Quality of(
      Path folder, PlanetBox box, @Nullable Double peakDays, long capped, long tests) {
    List<String> reasons = new ArrayList<>();
    StarQuality.ofRun(peakDays, capped, tests).forEach(doubt -> reasons.add(words(doubt)));
    try {
      ResultFolder results = ResultFolder.open(folder);
      List<StarQuality.Orbit> fit = orbits(results);
      // A star's folder has a system file only if it came from a catalogue.
      Path catalogued = folder.resolve(ResultNames.SYSTEM);
      SystemParameters published =
          !fit.isEmpty() && Files.exists(catalogued) ? SystemFile.read(catalogued).system() : null;
      Star star = results.star();
      var quality =
          new StarQuality(star, results.planets().size(), fit, published, results.caveats());
      List<Doubt> doubts = quality.doubts(box);
      doubts.forEach(doubt -> reasons.add(words(doubt)));
      if (results.get(RunKeys.CAVEATS).stream()
          .anyMatch(caveat -> ABSORBED.equals(caveat.kind()))) {
        int warned = (int) doubts.stream().filter(Doubt.Warned.class::isInstance).count();
        reasons.add(reasons.size() - warned, "a signal that the noise model has absorbed");
      }
      List<Found> signals = quality.signals();
      return new Quality(
          reasons,
          signals.stream().map(Found::periodDays).toList(),
          signals.stream()
              .filter(signal -> box.holds(star, signal.periodDays(), signal.msiniEarth()))
              .toList());
    } catch (BadInputException e) {
      reasons.add("a missing or damaged file in its folder");
      return new Quality(reasons, List.of(), List.of());
    }
  }

  /** The planets of a folder's {@code fit.csv}, if it has one. */
  public static List<StarQuality.Orbit> orbits(ResultFolder results) {
    List<StarQuality.Orbit> orbits = new ArrayList<>();
    results.scan(
        ResultTable.FIT,
        row ->
            orbits.add(
                new StarQuality.Orbit(
                    row.text(Names.PLANET),
                    new Estimate(row.number(Names.PERIOD), row.number(FitColumns.PERIOD_ERROR)),
                    new Estimate(row.number(Names.K), row.number(FitColumns.K_ERROR)),
                    new Estimate(row.number(Names.ECC), row.number(FitColumns.ECC_ERROR)))));
    return orbits;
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

  private static String words(Doubt doubt) {
    return switch (doubt) {
      case Doubt.Peak peak ->
          "a significant peak at " + Numbers.rounded(peak.periodDays(), 4) + " d";
      case Doubt.CappedTests cut -> "capped tests (" + cut.capped() + " of " + cut.tests() + ")";
      case Doubt.Unconstrained open ->
          "an unconstrained " + Words.of(open.element()) + " of planet " + open.planet();
      case Doubt.OtherAmplitude k ->
          "a K of %s m/s for planet %s against the catalogue's %s%s"
              .formatted(
                  Words.number(k.fitted()),
                  k.planet(),
                  Words.number(k.published()),
                  k.fromMass() ? " (from its mass)" : "");
      case Doubt.Warned warned ->
          switch (warned.kind()) {
            case ZERO_POINT_JUMP -> "a jump in zero point";
            case PROCESS_SUBTRACTED -> "residuals that seem filtered";
            case POSSIBLE_ALIAS -> "a period that may be an alias";
            case CORRELATED_NIGHTS -> "correlated residuals within nights";
            case NO_PHASE -> "a known planet without a phase";
            case COARSE_STEP -> "too coarse a step";
            case SHORT_TESTS -> "tests too short to tell drift";
            case TILTED_INJECTIONS -> "injections outside the planets' planes";
            default -> "a warning of the kind " + warned.kind().key();
          };
    };
  }
}

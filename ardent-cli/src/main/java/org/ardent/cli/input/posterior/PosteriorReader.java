package org.ardent.cli.input.posterior;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/** Reads the samples of a user's own fit as planetary systems. */
public final class PosteriorReader {
  public static final int MAX_DRAWS = 100_000;

  /** Rows kept, however few draws are wanted, to match planets and clocks by their medians. */
  private static final int MIN_SAMPLE = 500;

  private PosteriorReader() {}

  /**
   * Draws from a posterior.
   *
   * @param draws a random sample of the rows; a smaller sample is the start of a larger one
   * @param rows the rows in the file
   * @param unphysical the rows that were dropped for a missing value, an unbound orbit or the like
   * @param summary a sentence that gives these counts
   */
  public record Draws(
      List<SystemParameters> draws,
      long rows,
      long unphysical,
      String summary,
      List<String> warnings) {}

  /**
   * Reads a table with the columns of RadVel, juliet or kima, or with our own keys.
   *
   * @param file supplies the star, and whatever the samples lack
   * @param epochDays the first observation; the file's {@code epoch_days} comes before it
   */
  public static Draws read(Path csv, SystemFile file, double epochDays, int maxDraws, long seed) {
    Require.between("the number of draws", maxDraws, 1, MAX_DRAWS);
    ChainSample sample = ChainSample.read(csv, Math.max(MIN_SAMPLE, maxDraws), seed);
    Double stated = file.system().epochDays();
    double startDays = stated != null ? stated : epochDays;
    List<String> warnings = new ArrayList<>();
    try {
      boolean kima = KimaColumns.matches(sample.header());
      if (!kima) {
        StrayColumns.check(sample.header(), sample.planets(), warnings);
      }
      if (sample.rows().isEmpty()) {
        throw noRows(sample.total());
      }
      ChainSample sorted =
          kima ? KimaOrbits.sorted(csv, sample, file, startDays, warnings) : sample;
      ChainMatch match = ChainMatch.of(sorted, file, warnings);
      if (!kima) {
        match.planets().forEach((entry, planet) -> ChainUnits.checkAngles(sample, entry, planet));
      }
      return draw(match, startDays, maxDraws, warnings);
    } catch (BadInputException e) {
      throw e.at(csv.toString());
    }
  }

  private static Draws draw(
      ChainMatch match, double startDays, int maxDraws, List<String> warnings) {
    ChainSample sample = match.sample();
    SystemParameters system = match.file().system();
    List<PlanetParameters> known = system.namedPlanets();
    known.forEach(entry -> warnAbout(entry, match.planets().get(entry), warnings));
    var clock = new ChainClock(match, startDays);
    double epochDays = Double.isNaN(startDays) ? clock.ownEpochDays() : startDays;
    double offsetDays = Double.isNaN(startDays) ? 0 : clock.offsetDays(warnings);
    double scale = ChainAmplitudes.scale(match, warnings);
    List<SystemParameters> draws = new ArrayList<>();
    long unphysical = sample.unphysical();
    BadInputException fault = noRows(sample.total());
    for (int i = 0; i < sample.rows().size() && draws.size() < maxDraws; i++) {
      try {
        List<PlanetParameters> drawn = new ArrayList<>();
        for (PlanetParameters entry : known) {
          ChainPlanet planet = match.planets().get(entry);
          drawn.add(
              planet == null ? entry : planet.draw(sample.rows().get(i), entry, offsetDays, scale));
        }
        SystemParameters draw =
            system.withPlanets(drawn).withEpochDays(Double.isNaN(epochDays) ? null : epochDays);
        var _ = draw.system(epochDays, true); // refuses a draw that is no set of orbits
        draws.add(draw);
      } catch (BadInputException e) {
        unphysical++;
        fault = e;
      }
    }
    if (draws.isEmpty()) {
      throw fault;
    }
    if (unphysical > 0) {
      warnings.add(
          "Of the %s samples, %s%s dropped for a missing value, an eccentricity outside 0 to 1, or a period or semi-amplitude that is not positive."
              .formatted(sample.total(), unphysical, (unphysical == 1 ? " was" : " were")));
    }
    String summary =
        "The known planets are drawn %s times from %s posterior samples."
            .formatted(draws.size(), sample.total());
    return new Draws(
        List.copyOf(draws), sample.total(), unphysical, summary, List.copyOf(warnings));
  }

  /** Says what of a planet's orbit comes from the system file. */
  private static void warnAbout(
      PlanetParameters entry, @Nullable ChainPlanet planet, List<String> warnings) {
    if (planet == null) {
      warnings.add(
          "Planet %s is not in the samples; it keeps its orbit from the system file."
              .formatted(entry.name()));
    } else if (!planet.lacking().isEmpty()) {
      warnings.add(
          "The system file supplies what the samples lack for planet %s: its %s."
              .formatted(entry.name(), String.join(", ", planet.lacking())));
    }
  }

  private static BadInputException noRows(long total) {
    return new BadInputException(
        total == 0
            ? "there are no samples below the header"
            : "none of the %s samples has positive periods and semi-amplitudes and eccentricities from 0 to 1; check the columns"
                .formatted(total));
  }
}

package org.ardent.cli.commands.occurrence;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ardent.cli.commands.survey.Quality;
import org.ardent.cli.input.catalogue.Recoveries;
import org.ardent.cli.input.catalogue.Source;
import org.ardent.cli.input.catalogue.StarColumns;
import org.ardent.cli.input.system.SettingOptions;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.StabilityOptions;
import org.ardent.core.BadInputException;
import org.ardent.core.orbit.Star;
import org.ardent.core.population.BoxCells.Found;
import org.ardent.core.population.DetectionMap;
import org.ardent.core.population.Duplicates;
import org.ardent.core.population.ScatteredInjections;
import org.ardent.core.system.SystemParameters;

/** Reads a catalogue whose stars have RVSearch's injections in place of velocities. */
final class PublishedSample {
  private PublishedSample() {}

  static Sample read(Path catalogue, OptionValues options, Consumer<String> warnings) {
    List<Source> sources = Source.published(catalogue, warnings);
    List<Map<String, String>> columns = StarColumns.of(sources, true);
    List<SampleStar> stars = new ArrayList<>();
    List<String> failed = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      Source source = sources.get(i);
      source.warnings().forEach(text -> warnings.accept(source.name() + ": " + text));
      try {
        stars.add(star(source, columns.get(i), options));
      } catch (BadInputException e) {
        warnings.accept(source.name() + ": " + SettingOptions.message(e));
        failed.add(source.name());
      }
    }
    return new Sample(
        stars, failed, Optional.empty(), OccurrenceOptions.surveysBox(Optional.empty()));
  }

  private static SampleStar star(Source source, Map<String, String> columns, OptionValues options) {
    SystemFile written = source.system();
    if (written == null) {
      throw new BadInputException(source.fault());
    }
    SystemParameters known = DataOptions.over(options, written).system();
    List<Found> planets =
        known.withSharedPlanes(false).system(null, false).planets().stream()
            .map(p -> new Found(p.name(), p.periodDays(), p.msiniEarth()))
            .toList();
    return new SampleStar(
        source.name(),
        Duplicates.identities(source.name(), written.data().rv() + " " + planets),
        known.system(null, true),
        planets,
        Map.of(),
        () -> map(known.star(), written.data().rv()),
        StabilityOptions.settings(options),
        Map.of(),
        SampleStar.Methods.of(
            "The completeness is that of each star's published injections, at their own eccentricities.",
            options,
            0),
        columns,
        _ -> new Quality(List.of(), List.of(), List.of()));
  }

  private static DetectionMap map(Star star, List<Path> files) {
    var outcomes = files.stream().flatMap(file -> Recoveries.read(file).stream()).toList();
    try {
      return new ScatteredInjections(star, outcomes);
    } catch (BadInputException e) {
      throw e.at(files.getFirst().toString());
    }
  }
}

package org.ardent.cli.input.catalogue;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.input.system.DataSection;
import org.ardent.cli.input.system.OptionValue;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.input.table.Cells;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Jitter;
import org.ardent.core.system.SystemParameters;
import org.jspecify.annotations.Nullable;

/** One star from its rows in a catalogue. */
final class CatalogueStar {
  private final Path file;
  private final String host;
  private final List<CatalogueRow> rows;
  private final boolean published;
  private final List<String> warnings = new ArrayList<>();

  CatalogueStar(Path file, List<CatalogueRow> rows, boolean published) {
    this.published = published;
    this.file = file;
    this.rows = rows;
    host =
        rows.stream()
            .map(CatalogueRow::host)
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse("");
  }

  Source source() {
    CatalogueRow first = rows.getFirst();
    String name = host.isEmpty() ? "row " + Math.abs(first.row().line()) : host;
    try {
      for (CatalogueRow row : rows) {
        if (row.host().isEmpty()) {
          throw row.fault("hostname is empty; name the star in each of its rows");
        }
        row.requireComplete();
        if (!composed(row.host()).equals(composed(host))) {
          throw row.fault(
              "'%s' is nearly '%s' of an earlier row; spell them the same if they are one star, else rename one"
                  .formatted(Cells.shown(row.host()), Cells.shown(host)));
        }
      }
      DataSection data = data();
      List<CatalogueRow> chosen = chosenRows();
      Star star = star(Stream.concat(chosen.stream(), rows.stream()).toList());
      var planets = new ArchiveSystem(chosen, data.kind() == DataKind.RAW, warnings::add);
      SystemParameters known = first.checked(() -> planets.around(star));
      var system = new SystemFile(file, known, data, options());
      return new Source(name, file, true, system, "", List.copyOf(warnings), planets.ephemerides());
    } catch (BadInputException e) {
      return Source.faulty(name, file, true, String.valueOf(e.getMessage()));
    }
  }

  /** An accent may be stored with its letter or after it. */
  private static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  private Map<String, OptionValue> options() {
    Map<String, OptionValue> options = new HashMap<>();
    for (String name : CatalogueTable.OPTIONS) {
      stating(name)
          .ifPresent(row ->
              options.put(name.replace('_', '-'), new OptionValue(row.text(name), row.place())));
    }
    return options;
  }

  /** One row for each planet: its only one, or the archive's default among several. */
  private List<CatalogueRow> chosenRows() {
    Map<String, List<CatalogueRow>> byPlanet = new LinkedHashMap<>();
    for (CatalogueRow row : rows.stream().filter(ArchivePlanet::isIn).toList()) {
      String name = ArchivePlanet.name(row);
      if (name.isEmpty() && isSuperseded(row)) {
        throw row.fault(
            "default_flag is 0, but the planet has no name to match it by; add pl_name, or remove the row");
      }
      byPlanet
          .computeIfAbsent(name.isEmpty() ? row.place() : name, _ -> new ArrayList<>())
          .add(row);
    }
    List<CatalogueRow> chosen = new ArrayList<>();
    byPlanet.forEach((name, solutions) -> {
      List<CatalogueRow> defaults =
          solutions.stream()
              .filter(row -> solutions.size() == 1 || row.isSet("default_flag"))
              .toList();
      if (defaults.size() != 1) {
        throw solutions
            .getLast()
            .fault(
                "planet %s has %s rows; keep one, or give exactly one a default_flag of 1"
                    .formatted(Cells.shown(name), solutions.size()));
      }
      if (isSuperseded(defaults.getFirst())) {
        warnings.add(
            "planet %s has only a row with a default_flag of 0, which is used"
                .formatted(Cells.shown(name)));
      }
      chosen.add(defaults.getFirst());
    });
    return chosen;
  }

  private static boolean isSuperseded(CatalogueRow row) {
    return !row.text("default_flag").isEmpty() && !row.isSet("default_flag");
  }

  /** Each of the star's values comes from the first of these rows that has it. */
  private Star star(List<CatalogueRow> preferred) {
    CatalogueRow weighed =
        first(preferred, "st_mass")
            .orElseThrow(() ->
                rows.getFirst().fault("st_mass is empty or a limit; give the star's mass in Suns"));
    double mass = Objects.requireNonNull(weighed.value("st_mass"));
    if (preferred.stream()
        .filter(row -> !isSuperseded(row))
        .map(row -> row.value("st_mass"))
        .anyMatch(other -> other != null && other != mass)) {
      warnings.add("the catalogue's rows differ on st_mass; " + Numbers.exact(mass) + " is used");
    }
    if (preferred.stream().anyMatch(row -> row.isSet("cb_flag"))) {
      warnings.add(
          "the planets orbit a binary (cb_flag), but the archive's st_mass is the primary's alone,"
              + " which makes the mass limits too low; give the pair's mass");
    }
    Double radius = value(preferred, "st_rad");
    Double teff = value(preferred, "st_teff");
    Double logLuminosity = value(preferred, "st_lum");
    Double luminosity = logLuminosity == null ? null : StrictMath.pow(10, logLuminosity);
    Double parallax = value(preferred, "sy_plx");
    return weighed.checked(() ->
        new Star(
            host,
            mass,
            radius,
            teff,
            luminosity,
            null,
            parallax != null && parallax > 0 ? parallax : null,
            null));
  }

  private static Optional<CatalogueRow> first(List<CatalogueRow> rows, String column) {
    return rows.stream().filter(row -> row.value(column) != null).findFirst();
  }

  private static @Nullable Double value(List<CatalogueRow> rows, String column) {
    return first(rows, column).map(row -> row.value(column)).orElse(null);
  }

  private DataSection data() {
    List<Path> files = rows.stream().flatMap(this::velocityFiles).distinct().toList();
    if (files.isEmpty()) {
      throw rows.getFirst()
          .fault(
              (published
                      ? "recoveries_file is empty; name the star's injections"
                      : "rv_file is empty; name the star's velocity file")
                  + ", or remove its rows");
    }
    String kind =
        published
            ? "residuals"
            : choice("kind", List.of("raw", "residuals", "schedule")).orElse("raw");
    return new DataSection(
        files,
        DataKind.valueOf(kind.toUpperCase(Locale.ROOT)),
        stating("jitter_m_s").map(CatalogueStar::jitter).orElse(Jitter.NONE),
        choice("trend", DataSection.TRENDS).orElse(null),
        List.of(),
        CatalogueNoise.of(this::stating).orElse(null));
  }

  private static Jitter jitter(CatalogueRow row) {
    double metresPerSec = Objects.requireNonNull(row.number("jitter_m_s"));
    return row.checked(() -> new Jitter(metresPerSec, Map.of(), row.place()));
  }

  private Stream<Path> velocityFiles(CatalogueRow row) {
    String cell = row.velocities();
    try {
      boolean single = !cell.isEmpty() && Files.isRegularFile(DataSection.resolve(file, cell));
      return Arrays.stream(single ? new String[] {cell} : cell.split("[;|,\n]", -1))
          .map(String::strip)
          .filter(name -> !name.isEmpty())
          .map(name -> DataSection.resolve(file, name))
          .toList()
          .stream();
    } catch (InvalidPathException e) {
      throw row.fault("rv_file is '" + Cells.shown(cell) + "', not a path; correct it");
    }
  }

  /** The word in a column, unless the column is empty. */
  private Optional<String> choice(String column, List<String> words) {
    return stating(column)
        .map(row -> {
          String word = row.text(column).toLowerCase(Locale.ROOT);
          if (!words.contains(word)) {
            throw row.fault(
                "%s is '%s' but must be one of %s"
                    .formatted(column, Cells.shown(word), String.join(", ", words)));
          }
          return word;
        });
  }

  /** The first row with a value in a column that must not vary within a star. */
  private Optional<CatalogueRow> stating(String column) {
    List<CatalogueRow> given = rows.stream().filter(row -> !row.text(column).isEmpty()).toList();
    for (CatalogueRow row : given) {
      String first = given.getFirst().text(column);
      if (!row.text(column).equalsIgnoreCase(first)) {
        throw row.fault(
            "%s is '%s' but '%s' in an earlier row of this star; give one value"
                .formatted(column, Cells.shown(row.text(column)), Cells.shown(first)));
      }
    }
    return given.stream().findFirst();
  }
}

package org.ardent.cli.io.catalogue;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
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
import org.ardent.cli.io.system.DataSection;
import org.ardent.cli.io.system.OptionValue;
import org.ardent.cli.io.system.SystemFile;
import org.ardent.cli.io.table.Cells;
import org.ardent.cli.io.table.Table;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Jitter;
import org.ardent.core.system.PlanetParameters;
import org.jspecify.annotations.Nullable;

/** A table of stars and their velocity files, with a row for each planet. */
final class Catalogue {
  private static final List<String> RV =
      List.of(
          "rv_file",
          "rv_files",
          "rvfile",
          "rvfiles",
          "rv_path",
          "rv_filename",
          "rv_data",
          "data_file",
          "file",
          "files",
          "filename",
          "path",
          "rv",
          "rvs");

  private static final List<String> MASS =
      List.of("st_mass", "star_mass", "star_mass_sun", "mass_sun");

  /** Columns that stand for the option of the same name. */
  private static final List<String> OPTIONS =
      List.of("rv_unit", "time_unit", "time_offset", "columns", "bin_hours");

  private static final Map<String, String> OTHER_SPELLINGS =
      Map.of(
          "jitter",
          "jitter_m_s",
          "jitter_ms",
          "jitter_m_s",
          "rv_units",
          "rv_unit",
          "rv_kind",
          "kind");

  private final Path file;
  private final String host;
  private final List<CatalogueRow> rows;
  private final List<String> warnings = new ArrayList<>();

  private Catalogue(Path file, List<CatalogueRow> rows) {
    this.file = file;
    this.rows = rows;
    host =
        rows.stream().map(Catalogue::host).filter(name -> !name.isEmpty()).findFirst().orElse("");
  }

  /**
   * The stars, in the order of their first rows. A bad row spoils its own star only.
   *
   * @throws BadInputException if the file as a whole is no catalogue
   */
  static List<Source> read(Path file) {
    Table table = CatalogueTable.read(file);
    Map<String, Integer> columns = columns(table);
    List<CatalogueRow> all =
        table.rows().stream().map(row -> new CatalogueRow(table, columns, row)).toList();
    Map<String, String> hostsByFile = new HashMap<>();
    all.stream()
        .filter(row -> !host(row).isEmpty())
        .forEach(row -> hostsByFile.putIfAbsent(row.text(RV.getFirst()), host(row)));
    Map<String, List<CatalogueRow>> byStar = new LinkedHashMap<>();
    String above = "";
    for (CatalogueRow row : all) {
      String host = host(row);
      if (host.isEmpty() && ArchivePlanet.isIn(row)) {
        // Its likely star must fail with it, or that star would be run with a planet too few.
        String velocities = row.text(RV.getFirst());
        host = velocities.isEmpty() ? above : hostsByFile.getOrDefault(velocities, "");
      }
      above = host;
      String key =
          host.isEmpty() ? row.place() : host.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
      byStar.computeIfAbsent(key, _ -> new ArrayList<>()).add(row);
    }
    return byStar.values().stream().map(rows -> new Catalogue(file, rows).source()).toList();
  }

  private static Map<String, Integer> columns(Table table) {
    Map<String, Integer> columns = new HashMap<>();
    for (int i = 0; i < table.columns().size(); i++) {
      String key = CatalogueTable.key(table.columns().get(i).name());
      key = OTHER_SPELLINGS.getOrDefault(key, key);
      if (columns.put(key, i) != null && mayBeRead(key)) {
        throw table.fault("two columns are called " + table.title(i) + "; keep one");
      }
    }
    if (CatalogueTable.HOST.stream().noneMatch(columns::containsKey)) {
      throw CatalogueTable.noHost(table.file());
    }
    for (List<String> names : List.of(RV, MASS)) {
      String found =
          names.stream()
              .filter(columns::containsKey)
              .findFirst()
              .orElseThrow(() ->
                  table.fault(
                      "no column is called "
                          + names.getFirst()
                          + "; add one, with each star's "
                          + (names.equals(RV) ? "velocity file" : "mass in Suns")));
      columns.put(names.getFirst(), columns.get(found));
    }
    if (!columns.containsKey("pl_orbper") && !columns.containsKey("pl_orbsmax")) {
      // Planets under other names would be lost without a word.
      for (String key :
          List.of("period", "period_days", "per", "p", "orbper", "planet", "k", "k_m_s")) {
        if (columns.containsKey(key)) {
          throw table.fault(
              "the column "
                  + table.title(columns.get(key))
                  + " is not read; give planets the archive's names: pl_letter, pl_orbper, pl_rvamp");
        }
      }
    }
    return columns;
  }

  private static boolean mayBeRead(String key) {
    return key.matches("(pl|st)_.*|kind|trend|jitter_m_s|(default|tran)_flag")
        || Stream.of(CatalogueTable.HOST, RV, MASS, OPTIONS).anyMatch(names -> names.contains(key));
  }

  /** The star's name, if need be from its planet's. */
  private static String host(CatalogueRow row) {
    String host = row.text(CatalogueTable.HOST);
    String planet = row.text("pl_name");
    return host.isEmpty() && planet.matches(".+ [a-z]")
        ? planet.substring(0, planet.length() - 2)
        : host;
  }

  private Source source() {
    CatalogueRow first = rows.getFirst();
    String name = host.isEmpty() ? "row " + Math.abs(first.row().line()) : host;
    try {
      for (CatalogueRow row : rows) {
        if (host(row).isEmpty()) {
          throw row.fault("hostname is empty; name the star in each of its rows");
        }
        row.requireComplete();
        if (!host(row).equals(host)) {
          throw row.fault(
              "'"
                  + Cells.shown(host(row))
                  + "' is nearly '"
                  + Cells.shown(host)
                  + "' of an earlier row; spell them the same if they are one star, else rename one");
        }
      }
      SystemFile system = system();
      return Source.ofCatalogue(name, file, system, "", warnings);
    } catch (BadInputException e) {
      return Source.ofCatalogue(name, file, null, String.valueOf(e.getMessage()), List.of());
    }
  }

  private SystemFile system() {
    DataSection data = data();
    List<CatalogueRow> chosen = chosenRows();
    List<PlanetParameters> planets = new ArrayList<>();
    for (CatalogueRow row : chosen) {
      planets.add(
          ArchivePlanet.of(
              row, ArchivePlanet.name(row, host), data.kind() == DataKind.RAW, warnings::add));
    }
    Map<String, OptionValue> options = new HashMap<>();
    for (String name : OPTIONS) {
      stating(name)
          .ifPresent(row ->
              options.put(name.replace('_', '-'), new OptionValue(row.text(name), row.place())));
    }
    Star star = star(Stream.concat(chosen.stream(), rows.stream()).toList());
    return rows.getFirst().checked(() -> new SystemFile(file, star, null, data, planets, options));
  }

  /** One row for each planet: its only one, or the archive's default among several. */
  private List<CatalogueRow> chosenRows() {
    Map<String, List<CatalogueRow>> byPlanet = new LinkedHashMap<>();
    for (CatalogueRow row : rows.stream().filter(ArchivePlanet::isIn).toList()) {
      String name = ArchivePlanet.name(row, host);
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
                "planet "
                    + Cells.shown(name)
                    + " has "
                    + solutions.size()
                    + " rows; keep one, or give exactly one a default_flag of 1");
      }
      if (isSuperseded(defaults.getFirst())) {
        warnings.add(
            "planet "
                + Cells.shown(name)
                + " has only a row with a default_flag of 0, which is used");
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
    Double radius = value(preferred, "st_rad");
    Double teff = value(preferred, "st_teff");
    Double logLuminosity = value(preferred, "st_lum");
    Double luminosity = logLuminosity == null ? null : StrictMath.pow(10, logLuminosity);
    return weighed.checked(() -> new Star(host, mass, radius, teff, luminosity));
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
      throw rows.getFirst().fault("rv_file is empty; name the star's velocity file");
    }
    String kind = choice("kind", List.of("raw", "residuals", "schedule"));
    return new DataSection(
        files,
        DataKind.valueOf(kind.toUpperCase(Locale.ROOT)),
        stating("jitter_m_s").map(Catalogue::jitter).orElse(Jitter.NONE),
        choice("trend", DataSection.TRENDS),
        List.of());
  }

  private static Jitter jitter(CatalogueRow row) {
    double metresPerSec = Objects.requireNonNull(row.number("jitter_m_s"));
    return row.checked(() -> new Jitter(metresPerSec, Map.of(), row.place()));
  }

  private Stream<Path> velocityFiles(CatalogueRow row) {
    String cell = row.text(RV.getFirst());
    try {
      boolean single = !cell.isEmpty() && Files.isRegularFile(path(cell));
      return Arrays.stream(single ? new String[] {cell} : cell.split("[;|,\n]", -1))
          .map(String::strip)
          .filter(name -> !name.isEmpty())
          .map(this::path)
          .toList()
          .stream();
    } catch (InvalidPathException e) {
      throw row.fault("rv_file is '" + Cells.shown(cell) + "', not a path; correct it");
    }
  }

  private Path path(String name) {
    return name.startsWith("~/")
        ? Path.of(System.getProperty("user.home"), name.substring(2))
        : file.resolveSibling(name);
  }

  /** The word in a column, or the first of the words if the column is empty. */
  private String choice(String column, List<String> words) {
    Optional<CatalogueRow> row = stating(column);
    String word = row.map(r -> r.text(column).toLowerCase(Locale.ROOT)).orElse(words.getFirst());
    if (!words.contains(word)) {
      throw row.orElseThrow()
          .fault(
              column
                  + " is '"
                  + Cells.shown(word)
                  + "' but must be one of "
                  + String.join(", ", words));
    }
    return word;
  }

  /** The first row with a value in a column that must not vary within a star. */
  private Optional<CatalogueRow> stating(String column) {
    List<CatalogueRow> given = rows.stream().filter(row -> !row.text(column).isEmpty()).toList();
    for (CatalogueRow row : given) {
      String first = given.getFirst().text(column);
      if (!row.text(column).equalsIgnoreCase(first)) {
        throw row.fault(
            column
                + " is '"
                + Cells.shown(row.text(column))
                + "' but '"
                + Cells.shown(first)
                + "' in an earlier row of this star; give one value");
      }
    }
    return given.stream().findFirst();
  }
}

package org.ardent.cli.results;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ardent.cli.results.columns.SurveyColumns;

/** The names of the files in a result folder, and which of them go with which tables. */
public final class ResultNames {
  public static final String RECORD = "run.json";
  public static final String REPORT = "report.html";
  public static final String LATEX = "limits.tex";
  public static final String CAPTIONS = "captions.tex";
  public static final String PARAGRAPH = "paragraph.tex";
  public static final String FITTED = "fitted.toml";

  /** The system file that a survey makes of a catalogue's star, or a run of its velocities. */
  public static final String SYSTEM = "system.toml";

  /**
   * The sentence and the table on outer companions, and the system file with the measured planes.
   */
  public static final String COMPANIONS_LATEX = "companions.tex", TRUE_MASSES = "true-masses.toml";

  /** What a survey's catalogues say of each star. */
  public static final String STAR_COLUMNS = SurveyColumns.CATALOGUE.fileName();

  /** How the names of the files of {@code ardent occurrence} begin. */
  public static final String OCCURRENCE = "occurrence";

  /** The subfolder that holds the fingerprints, the checkpoints and the shards' records. */
  public static final String CHECKPOINTS = "checkpoint";

  private ResultNames() {}

  /** The files that are written with some tables. */
  public static Set<String> of(Collection<ResultTable> tables) {
    Set<String> names = new TreeSet<>(List.of(RECORD));
    tables.forEach(table -> names.add(table.fileName()));
    if (tables.contains(ResultTable.FIT)) {
      names.add(FITTED);
    }
    if (tables.contains(ResultTable.COMPANIONS)) {
      names.addAll(List.of(COMPANIONS_LATEX, TRUE_MASSES));
    }
    if (tables.contains(ResultTable.SURVEY)) {
      names.add(STAR_COLUMNS);
    }
    return names;
  }

  public static boolean isOfOccurrence(String name) {
    return name.matches(OCCURRENCE + "[.-].*");
  }

  /** The files that are drawn from them, with figures in a format such as {@code png}. */
  public static Set<String> drawnFrom(Collection<ResultTable> tables, String format) {
    Set<String> names = new TreeSet<>(List.of(REPORT));
    tables.forEach(table -> table.figures().forEach(figure -> names.add(figure + "." + format)));
    if (names.size() > 1) {
      names.add(CAPTIONS);
    }
    if (names.contains("limits." + format)) {
      names.addAll(List.of(LATEX, PARAGRAPH));
    }
    return names;
  }

  /** Whether a file goes with some tables, in any format. Several systems' figures are numbered. */
  static boolean goesWith(String name, Collection<ResultTable> tables) {
    String plain = name.replaceFirst("^elements-\\d+\\.", "elements.");
    return of(tables).contains(name)
        || Stream.of("png", "pdf", "svg")
            .anyMatch(format -> drawnFrom(tables, format).contains(plain));
  }
}

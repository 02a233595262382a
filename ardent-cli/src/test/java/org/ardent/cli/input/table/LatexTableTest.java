package org.ardent.cli.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sources here have ! for each backslash. */
class LatexTableTest extends TableFiles {
  private static final String HEAD = "BJD & RV & err !!\n";
  private static final String FIRST = "8000.5 & -1.5 & 0.5 !!\n";
  private static final String SECOND = "8001.5 & 2.5 & 0.7 !!\n";
  private static final List<String> CELLS = List.of("8000.5|-1.5|0.5", "8001.5|2.5|0.7");

  private Path source(String text) {
    return file("t.tex", text.replace('!', '\\'));
  }

  private static String tabular(String rows) {
    return "!begin{tabular}{lrr}\n" + rows + "!end{tabular}\n";
  }

  private Table read(String text) {
    return table(source(text));
  }

  @Test
  void deluxetableWithUnitsMarksAndNotes() {
    Table table =
        read(
            """
            !newcommand{!speed}{km!,s$^{-1}$}
            !begin{deluxetable*}{lrr}[t]
            !tablecaption{Velocities of HD~1 !label{t:v}}
            !tablehead{
            !colhead{BJD$_{!rm TDB}$} &
            !colhead{RV!tablenotemark{a}} & !colhead{$!sigma_{!rm RV}$} !!
            !colhead{($-$2450000)} & !multicolumn{2}{c}{(!speed)} !!
            !colhead{(1)} & !colhead{(2)} & !colhead{(3)}}
            !startdata
            8000.5 & $-$1.5 & 0.5 !! % 1 & 2 & 3
            % 8000.7 & 1.0 & 0.5 !!
            8001.5!tablenotemark{b} & !phs2.5 & 0.7
            !enddata
            !tablenotetext{b}{Twilight, 5!% moon & 2 clouds.}
            !tablecomments{
            The rest of Table~!ref{t:v} is online.
            }
            !end{deluxetable*}
            """);
    assertThat(cells(table)).isEqualTo(CELLS);
    assertThat(lines(table)).containsExactly(10, 12);
    assertThat(labels(table))
        .containsExactly("BJD_TDB -2450000", "RV [km s^-1]", "sigma_RV [km s^-1]");
    assertThat(table.comments()).anyMatch(note -> note.contains("Twilight, 5% moon"));
    assertThat(table.warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("only a part"),
            warning -> assertThat(warning).contains("note marks", "line 12"));
  }

  @Test
  void longtableKeepsOnlyItsFirstHead() {
    Table table =
        read(
            "!begin{longtable}{lrr}\n!caption{Velocities, 2 nights}!!\n!hline!hline\n"
                + HEAD
                + "d & m/s & m/s !! !hline\n!endfirsthead\n!caption{continued.}!!\n"
                + HEAD
                + "!endhead\n!multicolumn{3}{r}{Next page}!!\n!endfoot\n"
                + (FIRST + SECOND).replace("!!", "!![2pt]")
                + "!multicolumn{3}{l}{$^a$ A note of 2 words.}\n!end{longtable}\n");
    assertThat(cells(table)).isEqualTo(CELLS);
    assertThat(labels(table)).containsExactly("BJD [d]", "RV [m/s]", "err [m/s]");
    assertThat(table.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "$-$ 1.2 | -1.2",
        "--1.2 | -1.2",
        "!textbf{$-1.2$} | -1.2",
        "!phantom{0}1.2$^{a,b}$ | 1.2",
        "1.2$^{1}$ | 1.2",
        "1.2$^{(!dagger)}$ | 1.2",
        "1.2!tablefootmark{3} | 1.2",
        "1.2!footnote{In 2019 & 2020} | 1.2",
        "2!,458!,000.5 | 2458000.5",
        "$1.2!times10^{-3}$ | 1.2e-3",
        "$1.2 !times 10^3$ | 1.2e3",
        "$10^{3}$ | 10^3",
        "!nodata | ...",
        "!si{!kilo!metre!per!second} | km/s",
        "HARPS!_N$^b$ | HARPS_N"
      })
  void cellGivesWhatItPrints(String source, String printed) {
    Table table = read(tabular(HEAD + "8000.5 & " + source + " & 0.5 !!\n"));
    assertThat(table.rows().getFirst().cell(1)).isEqualTo(printed);
  }

  @Test
  void valueAndErrorInOneCell() {
    String rows = "8000.5 & $-1.5 !pm 0.5$ !!\n8001.5 & 2.5 $!pm$ 0.7 !!\n";
    Table table = read(tabular("BJD & RV (km/s) $!pm$ $!sigma$ (m/s) !!\n" + rows));
    assertThat(cells(table)).isEqualTo(CELLS);
    assertThat(labels(table)).containsExactly("BJD", "RV (km/s)", "e_RV (m/s)");
    assertThat(labels(read(tabular("BJD & RV !!\n & [km/s] !!\n" + rows))))
        .containsExactly("BJD", "RV [km/s]", "e_RV [km/s]");
    Table twoSided = read(tabular("BJD & RV !!\n8000.5 & $-1.5_{-0.4}^{+0.6}$ !!\n"));
    assertThat(cells(twoSided)).containsExactly("8000.5|-1.5|0.5");
    assertThat(twoSided.warnings()).singleElement().asString().contains("two-sided");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "!cutinhead{%s}\n",
        "!sidehead{%s:}\n",
        "!hline\n!multicolumn{3}{c}{!textbf{%s}} !! !hline\n",
        "!multicolumn{2}{l}{%s} & !!\n",
        "!multicolumn{1}{l}{%s} !!\n",
        "%s & & !!\n"
      })
  void titlesBecomeInstruments(String title) {
    String rows = title.formatted("HARPS") + FIRST + title.formatted("HIRES") + SECOND;
    for (String text : List.of(tabular(HEAD + rows), HEAD + rows)) {
      Table table = read(text);
      assertThat(labels(table)).containsExactly("BJD", "RV", "err", "instrument");
      assertThat(cells(table)).containsExactly("8000.5|-1.5|0.5|HARPS", "8001.5|2.5|0.7|HIRES");
      assertThat(table.warnings()).singleElement().asString().contains("HARPS, HIRES");
    }
  }

  @Test
  void titlesMayNameStarsOrStandAboveRepeatedHeads() {
    String rows = "!cutinhead{HD 1}\n" + HEAD + FIRST + "!cutinhead{GJ 2}\n" + HEAD + SECOND;
    Table table = read(tabular(rows));
    assertThat(labels(table)).containsExactly("BJD", "RV", "err", "star");
    assertThat(cells(table)).containsExactly("8000.5|-1.5|0.5|HD 1", "8001.5|2.5|0.7|GJ 2");
    assertThat(cells(read(tabular(HEAD + FIRST + "!sidehead{2019}\n" + SECOND))))
        .containsExactly("8000.5|-1.5|0.5|untitled", "8001.5|2.5|0.7|2019");
  }

  @Test
  void nameGivenOnlyWhereItChanges() {
    Table table =
        read(tabular("Instrument & " + HEAD + "!multirow{2}{*}{APF} & " + FIRST + " & " + SECOND));
    assertThat(cells(table)).containsExactly("APF|8000.5|-1.5|0.5", "APF|8001.5|2.5|0.7");
  }

  @Test
  void blocksSideBySideAreStacked() {
    String head = "BJD & RV & err & & BJD & RV & err !!\n";
    String rows = "8000.5 & -1.5 & 0.5 & & 8002.5 & 3.5 & 0.9 !!\n" + SECOND;
    assertThat(cells(read(tabular(head + rows))))
        .containsExactly("8000.5|-1.5|0.5", "8001.5|2.5|0.7", "8002.5|3.5|0.9");
    String titles = "!multicolumn{3}{c}{HARPS} & & !multicolumn{3}{c}{HIRES} !!\n";
    for (String top : List.of(titles + head, head + titles)) {
      assertThat(cells(read(tabular(top + rows))))
          .containsExactly("8000.5|-1.5|0.5|HARPS", "8001.5|2.5|0.7|HARPS", "8002.5|3.5|0.9|HIRES");
    }
    String units = "d & m/s & m/s & & d & km/s & km/s !!\n";
    assertRefused(() -> read(tabular(head + units + rows)), "t.tex:3", "different headings");
    String spanned = " & !multicolumn{2}{c}{!ms} & & & !multicolumn{2}{c}{!kms} !!\n";
    assertRefused(() -> read(tabular(head + spanned + rows)), "different headings");
    assertRefused(() -> read("8000.501 & 1 & 2 & 8002.501 & 3 & 4 !!\n"), "second block");
  }

  @Test
  void rowInUnknownMarkupIsNeitherHeadingNorNote() {
    String red = "!red{8002.5} & !red{3.5} & !red{0.9} !!\n";
    assertThat(lines(read(tabular(HEAD + red + FIRST + red)))).containsExactly(3, 4, 5);
  }

  @Test
  void bareRowsTakeNamesFromAComment() {
    Table table = read("% BJD & RV & err\n" + FIRST + SECOND.replace("!!", ""));
    assertThat(cells(table)).isEqualTo(CELLS);
    assertThat(labels(table)).containsExactly("BJD", "RV", "err");
  }

  @Test
  void paperWithSeveralTables() {
    String stars = "!begin{table}" + tabular("Mass & 1.0 & 0.1 !!\n") + "!end{table}\n";
    String one = "!begin{table}!label{t:a}" + tabular(HEAD + FIRST) + "!end{table}\n";
    String other = "!begin{table*}" + tabular(HEAD + SECOND) + "!label{t:b}!end{table*}\n";
    assertThat(cells(read(stars + "We find 3 & 4.\n" + one))).containsExactly(CELLS.getFirst());
    Path paper = source(stars + one + other);
    assertRefused(() -> table(paper), "2 't:a', 3 't:b'", "--table NAME");
    assertThat(cells(table(paper, "t:b"))).containsExactly(CELLS.getLast());
  }

  @Test
  void whatCannotBeReadIsRefusedAtItsLine() {
    assertRefused(
        () -> read(tabular(HEAD + FIRST + "BJD & RV (km/s) & err !!\n" + SECOND)),
        "t.tex:4",
        "another table");
    assertRefused(
        () -> read(tabular(HEAD + FIRST + FIRST + FIRST.replace("!!", "") + SECOND)),
        "t.tex:5",
        "has 5 cells");
    assertRefused(() -> read(tabular(HEAD + FIRST + "!input{more}\n")), "t.tex:4", "'more'");
    assertRefused(() -> read(tabular(HEAD + "{" + FIRST + SECOND)), "t.tex:3", "never closed");
    assertRefused(
        () -> read(tabular(HEAD + FIRST).replace("lrr", "r@{.}lr")), "at the decimal point");
  }
}

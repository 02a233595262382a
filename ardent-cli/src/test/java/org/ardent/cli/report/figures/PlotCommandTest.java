package org.ardent.cli.report.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.text.PDFTextStripper;
import org.ardent.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlotCommandTest {
  private static final String STAR = "<b>&\"x\"</b>";

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void drawsEveryFigureWhoseFilesAreThere() throws IOException {
    new Folders(folder).everything();
    assertThat(plot()).as(err.toString()).isZero();
    assertThat(written())
        .containsExactlyInAnyOrder(
            "limits.png",
            "orbits.png",
            "injections.png",
            "completeness.png",
            "survey-completeness.png",
            "periodogram.png",
            "fit.png",
            "elements.png",
            "elements-2.png",
            "calibration.png",
            "limits.tex",
            "captions.tex",
            "report.html");
    assertThat(ImageIO.read(folder.resolve("limits.png").toFile()).getWidth()).isEqualTo(2125);
    String report = Files.readString(folder.resolve("report.html"));
    assertThat(report.split("src=\"data:image/png;base64,", -1)).hasSize(11);
    assertThat(report.replaceAll("base64,[^\"]*", ""))
        .doesNotContain("<script", "href=", "url(", "http")
        .containsSubsequence(
            "The last bin is unconstrained.",
            "No further planet",
            "<img",
            "Data-driven detection",
            "--period-range",
            "Stalport");
  }

  @Test
  void drawsOnlyWhatAFolderHas() {
    new Folders(folder).velocities();
    assertThat(plot()).isZero();
    assertThat(written()).containsExactly("periodogram.png", "captions.tex", "report.html");
  }

  @Test
  void namesStayTextInSvgHtmlAndLatex() throws Exception {
    awkwardNames().detect().velocities();
    assertThat(plot("--format", "svg")).as(err.toString()).isZero();
    var svg =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("periodogram.svg").toFile());
    assertThat(svg.getElementsByTagName("b").getLength()).isZero();
    assertThat(svg.getElementsByTagName("image").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent())
        .contains(STAR, "=1+1")
        .doesNotContain("'=");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("<h1>&lt;b&gt;&amp;&quot;x&quot;&lt;/b&gt;")
        .doesNotContain("<b>");
    assertThat(folder.resolve("limits.tex")).content().contains("\\textless{}b\\textgreater{}\\&");
  }

  @Test
  void pdfIsVectorWithSearchableText() throws IOException {
    awkwardNames().velocities().calibration();
    assertThat(plot("--format", "pdf")).as(err.toString()).isZero();
    try (var pdf = Loader.loadPDF(folder.resolve("periodogram.pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf)).contains(STAR, "=1+1", "Period (days)");
      for (var key : pdf.getDocument().getXrefTable().keySet()) {
        if (pdf.getDocument().getObjectFromPool(key).getObject() instanceof COSStream stream) {
          assertThat(stream.getCOSName(COSName.SUBTYPE)).isNotEqualTo(COSName.IMAGE);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2,3",
        "9,5.6,0,16",
        "0,9,0,16",
        "5,9,-1,16",
        "a,b,c,d",
        "1,inf,0,1",
        "1,2,nan,1",
        ""
      })
  void refusesAnInsetThatCannotBeDrawn(String inset) {
    assertThat(plot("--inset", inset)).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains("--inset is '" + inset + "'");
  }

  @Test
  void leavesAForeignFolderAlone() throws IOException {
    Files.writeString(folder.resolve("report.html"), "mine");
    assertThat(plot()).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains("has no run.json");
    assertThat(folder.resolve("report.html")).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run.json             | (?s).*           | {"name": 1}  | not written by ARDENT
          run.json             | (?s).*           | [1]          | damaged
          run.json             | .{40}$           | ''           | damaged
          run.json             | "format":1       | "format":2   | format 2
          run.json             | "mass_sun":1.0   | "mass_sun":0 | mass_sun is 0
          run.json             | "period_days"    | "p"          | period_days is 0
          data-limits.csv      | (?s).*           | ''           | is empty
          data-limits.csv      | msini95_earth    | other        | no column msini95_earth
          data-limits.csv      | ,ok,             | ,fine,       | data-limits.csv:2: the status
          dynamical-limits.csv | ,0,drift         | ,nan,drift   | not a limit
          injections.csv       | ,[^,]*\\n$       | ''           | injections.csv:301:
          """)
  void namesWhatIsDamaged(String file, String pattern, String replacement, String cause)
      throws IOException {
    new Folders(folder).detect().stability();
    Path path = folder.resolve(file);
    Files.writeString(path, Files.readString(path).replaceFirst(pattern, replacement));
    assertThat(plot()).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains(file, cause);
  }

  private Folders awkwardNames() {
    var folders = new Folders(folder);
    folders.star = STAR;
    folders.instruments = List.of("=1+1", "HARPS");
    return folders;
  }

  private List<String> written() {
    return out.toString().lines().map(line -> Path.of(line).getFileName().toString()).toList();
  }

  private int plot(String... options) {
    return Main.execute(
        new PrintWriter(out),
        new PrintWriter(err, true),
        Stream.concat(Stream.of("plot", folder.toString()), Stream.of(options))
            .toArray(String[]::new));
  }
}

package org.ardent.cli.report.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ardent.cli.Run;
import org.ardent.cli.options.PlotOptions;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.chart.Lettering;
import org.ardent.cli.report.chart.Lettering.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the figures say, and that no text touches other text or leaves the page. */
class LayoutTest {
  @TempDir Path folder;

  @Test
  void explainsEveryKindOfStretch() throws Exception {
    new Folders(folder).everything();
    var words = layOut("--inset", "5.6,9,0,16");
    assertThat(words.get("limits"))
        .contains("Extrapolated", "Unconstrained by the data", "Ruled out by stability")
        .contains("68% interval", "c, 2560 Earth masses", "6:5", "7:6", "8:7")
        .containsSubsequence("2", "5", "10", "20", "50", "100", "200", "500", "Period (days)");
    assertThat(String.join(" ", words.get("orbits"))).doesNotContain("estimated");
    Run.ardent("plot", folder).succeeded();
    assertThat(folder.resolve("captions.tex")).content().contains("(estimated from the mass)");
    assertThat(words.get("completeness")).contains("Stability not tested");
    assertThat(words.get("calibration"))
        .contains("Default threshold, 0.00025", "Recommended threshold, 0.0006");
  }

  @Test
  void followsTheChoiceOfAxes() throws Exception {
    new Folders(folder).everything();
    assertThat(layOut("--x", "axis", "--y", "k").get("limits"))
        .contains("Semi-major axis (au)", "Semi-amplitude K (m/s)", "c, 196 m/s");
    assertThat(layOut("--mass-unit", "jupiter").get("limits"))
        .contains("m sin i (Jupiter masses)", "c, 8.05 Jupiter masses");
  }

  @Test
  void copesWithCrowdsAndLongNames() throws Exception {
    var folders = new Folders(folder);
    folders.star = "Проксима 星\u0001\n" + "very long ".repeat(30);
    folders.instruments = Folders.names("an instrument with a name that runs on and on ", 100);
    folders.planets = new ArrayList<>();
    for (int i = 0; i < 9; i++) {
      folders.planets.add(
          new Folders.Body("a planet with a long name " + i, Math.pow(2.6, i), 3 + 9 * i * i, 0.1));
    }
    folders.everything();
    var words = layOut("--inset", "2,20,0,30");
    assertThat(words.get("periodogram")).contains("80 other instruments");
    assertThat(words.get("limits").getFirst()).startsWith("Проксима [U+661F]").contains("…");
    assertThat(words.get("orbits")).contains("Dynamical, inner region");
  }

  @ParameterizedTest
  @ValueSource(strings = {"o", "e", "u", "uuuuu", "uoueu"})
  void copesWithFewLimitsAndNoPlanets(String statuses) throws Exception {
    var folders = new Folders(folder);
    folders.statuses = statuses;
    folders.planets = List.of();
    folders.detect().stability();
    List<String> words = layOut("--inset", "5.6,9,0,16").get("limits");
    assertThat(words.contains("Unconstrained by the data")).isEqualTo(statuses.contains("u"));
    assertThat(words.contains("Extrapolated")).isEqualTo(statuses.contains("e"));
    assertThat(words.contains("Detection limit (95% found)")).isEqualTo(!statuses.matches("u+"));
  }

  @Test
  void givenLimitsOfAWideRangeGetALogAxisThatShowsZero() throws Exception {
    new Folders(folder).json();
    Files.writeString(
        folder.resolve("dynamical-limits.csv"),
        """
        period_days,a_au,data_limit_earth,limit_earth,reason
        2,0.03,1,1,data
        20,0.14,30,0,drift
        200,0.67,inf,4000,drift
        2000,3.1,900,900,data
        """);
    assertThat(layOut().get("limits"))
        .contains("Given limit", "0", "1000")
        .doesNotContain("Detection limit (95% found)");
  }

  @Test
  void showsASchedulesErrors() throws Exception {
    new Folders(folder).json();
    Files.writeString(
        folder.resolve("velocities.csv"),
        "time_days,rv_m_s,error_m_s,instrument\n2460001,nan,1,\n2460030,nan,2,\n");
    assertThat(layOut().get("periodogram"))
        .contains("Velocity error (m/s)", "Time − 2460000 (days)");
  }

  /** The words of each figure, after checking where they fall. */
  private Map<String, List<String>> layOut(String... arguments) throws Exception {
    FigureStyle options = PlotOptions.style(Run.optionValues(PlotOptions.ALL, arguments));
    var words = new HashMap<String, List<String>>();
    var faults = new ArrayList<String>();
    for (Figure figure : Figures.of(ResultFolder.open(folder), options)) {
      List<Text> texts = Lettering.of(figure.sheet());
      var page = Lettering.page(figure.sheet());
      for (int i = 0; i < texts.size(); i++) {
        Text text = texts.get(i);
        if (!page.contains(text.ink())) {
          faults.add(figure.name() + " clips " + text);
        }
        texts.subList(0, i).stream()
            .filter(other -> other.ink().intersects(text.ink()))
            .forEach(other ->
                faults.add(figure.name() + ": " + text.words() + " overlaps " + other.words()));
      }
      words.put(figure.name(), texts.stream().map(Text::words).toList());
    }
    assertThat(faults).isEmpty();
    return words;
  }
}

package org.ardent.cli.commandline;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.cli.Run;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.Shared;
import org.ardent.core.rv.RvSeries;

/** A test's folder: it writes the inputs, and gives each run a result folder of its own. */
final class Scratch {
  static final Path EXAMPLE = Shared.ROOT.resolve("examples/toi1736.toml");
  static final Path EXAMPLE_RV = EXAMPLE.resolveSibling("toi1736-simulated-residuals.csv");

  static final String STAR = "[star]\nmass_sun = 1.08\n";
  static final String WHITE = "[noise]\nkernel = 'white'\n";
  static final String B =
      "[[planets]]\nname = 'b'\nperiod_days = 7.065\nk_m_s = 4.34\nomega_deg = 0\nmean_longitude_deg = 247.2\n";
  static final String C =
      "[[planets]]\nname = 'c'\nperiod_days = 570.3\nk_m_s = 200.4\necc = 0.362\nomega_deg = 164.3\ninc_deg = 70\nmean_longitude_deg = 244\n";

  /** Options that make both stages quick. */
  static final String QUICK =
      "--samples 300 --bins 6 --fine-bins 9 --orbits 10 --outputs 100 --max-drift 0.001";

  private final Path folder;
  private int made;

  Scratch(Path folder) {
    this.folder = folder;
  }

  /** A run and its result folder. */
  record Result(Run run, Path folder) {
    /** The file's table, once the run has succeeded. */
    CsvTable table(String name) {
      return CsvTable.read(file(name));
    }

    Path file(String name) {
      run.succeeded();
      return folder.resolve(name);
    }

    /** The text of every CSV file, by name. */
    Map<String, String> tables() throws IOException {
      Map<String, String> tables = new TreeMap<>();
      try (var files = Files.newDirectoryStream(file(""), "*.csv")) {
        for (Path file : files) {
          tables.put(file.getFileName().toString(), Files.readString(file));
        }
      }
      return tables;
    }

    JsonObject json() throws IOException {
      return JsonParser.parseString(Files.readString(file("run.json"))).getAsJsonObject();
    }

    /** The stages' own sentences, which the report shows. */
    String details() {
      try {
        return json().getAsJsonArray("details").asList().stream()
            .map(JsonElement::getAsString)
            .collect(Collectors.joining("\n"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /** Their kinds. */
    List<String> caveats() throws IOException {
      return json().getAsJsonArray("caveats").asList().stream()
          .map(caveat -> caveat.getAsJsonObject().get("kind").getAsString())
          .toList();
    }
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A new system file of TOI-1736's star and the example's velocities, continued with these lines.
   * Its noise is white, which saves fitting that.
   */
  Path system(String... more) {
    return write("system-" + made++ + ".toml", STAR + WHITE + data(EXAMPLE_RV, more));
  }

  Path systemOf(Path velocities, String... more) {
    return write("system-" + made++ + ".toml", STAR + data(velocities, more));
  }

  private static String data(Path velocities, String... more) {
    return "[data]\nrv = '" + velocities.toAbsolutePath() + "'\n" + String.join("\n", more);
  }

  Path velocities(RvSeries series) {
    var table = new CsvTable("time_days", "rv_m_s", "error_m_s", "instrument");
    series
        .observations()
        .forEach(o ->
            table.add(o.timeDays(), o.rvMetresPerSec(), o.errorMetresPerSec(), o.instrument()));
    return write("velocities-" + made++ + ".csv", table.toString());
  }

  /** Runs a command without figures. Text is split into words; anything else is one argument. */
  Result ardent(Object... args) {
    return ardentIn(folder.resolve("out-" + made++), args);
  }

  Result ardentIn(Path out, Object... args) {
    Stream<?> words =
        Arrays.stream(args)
            .flatMap(arg ->
                arg instanceof String text ? Arrays.stream(text.split(" ")) : Stream.of(arg));
    return new Result(
        Run.ardent(
            Stream.concat(words, Stream.of("--no-plots", "--quiet", "--out", out)).toArray()),
        out);
  }

  static List<String> column(CsvTable table, String name) {
    return IntStream.range(0, table.size()).mapToObj(row -> table.text(row, name)).toList();
  }

  /** The table that a run has printed. */
  CsvTable printed(Run run) {
    return CsvTable.read(write("printed.csv", run.succeeded().out()));
  }

  /** The row of a limit curve that holds a period. */
  static int cellOf(CsvTable curve, double periodDays) {
    return IntStream.range(0, curve.size())
        .filter(row -> curve.number(row, "period_hi_days") > periodDays)
        .findFirst()
        .orElseThrow();
  }
}

package org.ardent.cli.report.figures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ardent.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a fresh JVM shows: the first use of fonts, log noise, and which classes load. */
class BareNodeTest {
  @TempDir Path folder;

  /** Runs {@code plot} alone. */
  static final class Plot {
    private Plot() {}

    public static void main(String[] args) {
      var out = new PrintWriter(System.out, true, UTF_8);
      System.exit(
          Main.execute(
              out, out, Stream.concat(Stream.of("plot"), Stream.of(args)).toArray(String[]::new)));
    }
  }

  @Test
  void drawsSilentlyWithNoFontsNoDisplayAndAForeignLocale() throws Exception {
    new Folders(folder).velocities();
    for (String format : List.of("pdf", "svg")) {
      assertThat(
              java(
                  0,
                  "-Duser.language=de",
                  Plot.class.getName(),
                  folder.toString(),
                  "--quiet",
                  "--format",
                  format))
          .isEmpty();
    }
    assertThat(folder.resolve("periodogram.pdf")).isNotEmptyFile();
    assertThat(folder.resolve("periodogram.svg")).content().contains(">0.15<", ">Period (days)<");
  }

  @Test
  void checkingTheOptionsLoadsNoGraphics() throws Exception {
    assertThat(java(2, "-verbose:class", Plot.class.getName(), folder.toString(), "--inset", "1"))
        .contains("options.PlotOptions", "--inset is '1'")
        .doesNotContain("java.awt.", "org.jfree.", "org.apache.pdfbox.", "org.apache.batik.");
  }

  /**
   * Without SLF4J, which only a test library brings and which PDFBox would find and log through.
   */
  private static String classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> !entry.contains("slf4j"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private String java(int exitCode, String... arguments) throws Exception {
    var command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--limit-modules=java.desktop,java.logging",
                "-Duser.home=" + folder,
                "-cp",
                classPath()));
    command.addAll(List.of(arguments));
    Path log = folder.resolve("log");
    var builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().clear();
    builder
        .environment()
        .put(
            "FONTCONFIG_FILE",
            Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>").toString());
    int code = builder.start().waitFor();
    String output = Files.readString(log);
    assertThat(code).as(output).isEqualTo(exitCode);
    return output;
  }
}

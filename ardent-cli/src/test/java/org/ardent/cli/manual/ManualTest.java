package org.ardent.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;
import org.ardent.cli.Commands;
import org.ardent.cli.commandline.OptionBinding;
import org.ardent.cli.commandline.Subcommand;
import org.ardent.cli.dist.Ended;
import org.ardent.cli.slurm.SlurmOptions;
import org.ardent.core.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.CommandSpec;

/** What the manual tells its reader to type must work. */
class ManualTest {
  @ParameterizedTest
  @MethodSource("org.ardent.cli.manual.DocumentedCommand#all")
  void everyCommandLineIsAccepted(DocumentedCommand command) {
    accept(command.words());
  }

  /** Throws unless the command knows each option and allows its value. */
  private static void accept(List<String> words) {
    CommandSpec spec =
        Commands.all().parseArgs(words.toArray(String[]::new)).subcommand().commandSpec();
    if (spec.userObject() instanceof Subcommand command) {
      command.workflow().validate(command.invocation().options());
    } else {
      var _ = OptionBinding.optionValues(spec, SlurmOptions.ALL);
      assertThat(words).startsWith("submit").contains("--");
      accept(words.subList(words.indexOf("--") + 1, words.size()));
    }
  }

  @Test
  void theCommandsOnTheExamplesRun(@TempDir Path folder) throws Exception {
    PathUtils.copyDirectory(Shared.ROOT.resolve("examples"), folder.resolve("examples"));
    Files.writeString(
        folder.resolve("harps.rdb"),
        Shared.exampleResiduals().observations().stream()
            .map(
                o -> o.timeDays() + "\t" + o.rvMetresPerSec() + "\t" + o.errorMetresPerSec() + "\n")
            .collect(Collectors.joining("", "jdb\tvrad\tsvrad\n---\t----\t-----\n", "")));
    var reader =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--add-modules=jdk.incubator.vector",
            "@" + Shared.ROOT.toAbsolutePath().resolve("ardent-cli/src/dist/libexec/jvm.args"),
            "-Djava.awt.headless=true",
            "-Dardent.root=" + Shared.ROOT.toAbsolutePath(),
            "--class-path=" + System.getProperty("java.class.path"),
            Reader.class.getName());

    Ended ended = Ended.run(reader.directory(folder.toFile()));
    List<String> done = ended.expect(0).out().lines().toList();

    assertThat(done)
        .containsAll(
            DocumentedCommand.all().stream()
                .filter(c -> c.page().endsWith("README.md") || c.toString().contains(" examples/"))
                .map(String::valueOf)
                .toList());
    assertThat(folder.resolve("results/example/report.html")).isNotEmptyFile();
    assertThat(folder.resolve("results/parts/dynamical-limits.csv")).isNotEmptyFile();
    assertThat(folder.resolve("results/sample/occurrence.csv")).isNotEmptyFile();
  }
}

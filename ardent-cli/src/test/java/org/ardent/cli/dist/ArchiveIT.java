package org.ardent.cli.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.ardent.cli.Commands;
import org.ardent.core.backend.simd.VectorSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive on a bare node: no Java, no display, and only the shell's basics on the path. */
class ArchiveIT {
  @TempDir static Path folder;
  private static Path top;
  private static Path tools;

  @BeforeAll
  static void unpack() throws Exception {
    top = Archive.unpack(folder.toRealPath().resolve("un packed 'here'"));
    tools = Files.createDirectory(folder.resolve("tools"));
    for (String tool : List.of("sh", "dirname", "readlink")) {
      Files.createSymbolicLink(
          tools.resolve(tool),
          Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
              .map(entry -> Path.of(entry, tool))
              .filter(Files::isExecutable)
              .findFirst()
              .orElseThrow());
    }
    Files.createSymbolicLink(
        tools.resolve("ardent"), tools.toRealPath().relativize(top.resolve("bin/ardent")));
  }

  private static Ended shell(Map<String, String> environment, String script, String... arguments)
      throws Exception {
    var command = new ArrayList<>(List.of("/bin/sh", "-c", script, "sh"));
    command.addAll(List.of(arguments));
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().put("PATH", tools.toString());
    builder.environment().put("JAVA_HOME", "/no/such/java-8");
    builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:MaxPermSize=64m");
    builder.environment().put("EXAMPLE", top.resolve("examples/toi1736.toml").toString());
    builder.environment().putAll(environment);
    return Ended.run(builder);
  }

  private static List<String> installed() throws Exception {
    try (Stream<Path> files = Files.walk(top)) {
      return files.sorted().map(file -> file + " " + file.toFile().length()).toList();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void runsWithinALimitOnItsAddressSpaceOrSaysThatItCannot() throws Exception {
    String run = "ulimit -v $1 && ardent run \"$EXAMPLE\" --orbits 10 --out limited-$1";
    assertThat(shell(Map.of(), run, "4000000").expect(0).out())
        .startsWith("TOI-1736 (simulated velocities): 150 velocities");
    assertThat(shell(Map.of(), run, "900000").expect(1).err()).contains("ulimit -v", "raise");
  }

  @Test
  void runsTheExampleWithFiguresAndLeavesTheInstallationAlone() throws Exception {
    List<String> before = installed();

    Ended run = shell(Map.of(), "ardent run \"$EXAMPLE\" --orbits 100 --out 'a result'").expect(0);

    assertThat(run.out()).startsWith("TOI-1736 (simulated velocities): 150 velocities");
    assertThat(run.err()).doesNotContain("WARNING", "Picked up", "[warning]", "[error]");
    if (VectorSupport.obstacle().filter(why -> why.contains("CPU")).isEmpty()) {
      assertThat(run.err()).contains("backend: simd");
    }
    Path results = folder.resolve("a result");
    assertThat(Files.readAllLines(results.resolve("dynamical-limits.csv"))).hasSizeGreaterThan(100);
    assertThat(ImageIO.read(results.resolve("limits.png").toFile()).getWidth()).isGreaterThan(1000);
    assertThat(results.resolve("report.html")).isNotEmptyFile();
    assertThat(installed()).isEqualTo(before);
  }

  @Test
  void hasTheModulesForVectorFiguresAndStandardTables() throws Exception {
    Files.writeString(
        folder.resolve("rv.ecsv"),
        """
        # %ECSV 1.0
        # ---
        # datatype:
        # - {name: bjd, datatype: float64}
        # - {name: rv, unit: m / s, datatype: float64}
        # - {name: rv_err, unit: m / s, datatype: float64}
        bjd rv rv_err
        """
            + Stream.iterate(1, i -> i + 1)
                .limit(30)
                .map(i -> (2459000 + 1.37 * i * i) + " " + (i * i % 7 - 3) + " 1.5\n")
                .reduce("", String::concat));
    for (String format : List.of("pdf", "svg")) {
      Ended run =
          shell(Map.of(), "ardent periodogram rv.ecsv --format $1 --out $1", format).expect(0);

      assertThat(run.err()).doesNotContain("WARNING", "Exception");
      assertThat(folder.resolve(format + "/periodogram." + format)).isNotEmptyFile();
    }
  }

  @Test
  void usesItsClassCacheUntilThatIsStaleAndThenStaysSilent() throws Exception {
    var logged = Map.of("ARDENT_JAVA_OPTS", "-Xlog:class+load");
    assertThat(shell(logged, "ardent --version").out())
        .contains("org.ardent.cli.Main source: shared objects file");

    Path jar = top.resolve("libexec/ardent.jar");
    FileTime built = Files.getLastModifiedTime(jar);
    Files.setLastModifiedTime(jar, FileTime.fromMillis(0));
    try {
      assertThat(shell(logged, "ardent --version").out())
          .contains("org.ardent.cli.Main source: file:");
      assertThat(shell(Map.of(), "ardent --version"))
          .isEqualTo(new Ended(0, "ardent " + Archive.VERSION + "\n", ""));
    } finally {
      Files.setLastModifiedTime(jar, built);
    }
  }

  @Test
  void givesASmallJobG1AndMostOfItsMemory() throws Exception {
    String flags = "-XX:ActiveProcessorCount=1 -XX:MaxRAM=3g -XX:+PrintCommandLineFlags";

    assertThat(shell(Map.of("ARDENT_JAVA_OPTS", flags), "ardent --version").out())
        .contains("-XX:+UseG1GC", "-XX:MaxHeapSize=" + (3L << 30) * 3 / 4);
  }

  @ParameterizedTest
  @CsvSource({
    "SLURM_MEM_PER_NODE=2048, 1536",
    "SLURM_MEM_PER_NODE=512, 256",
    "SLURM_MEM_PER_NODE=0, 6144",
    "SLURM_MEM_PER_NODE=100000, 6144",
    "SLURM_MEM_PER_CPU=1024 SLURM_CPUS_ON_NODE=4, 3072",
    "SLURM_MEM_PER_GPU=1024 SLURM_GPUS_ON_NODE=2, 1536",
    "SLURM_MEM_PER_NODE=512 ARDENT_JAVA_OPTS=\"$ARDENT_JAVA_OPTS -Xmx1g\", 1024"
  })
  void fitsItsHeapToASlurmJobThatNoControlGroupLimits(String variables, long heapMb)
      throws Exception {
    var node = Map.of("ARDENT_JAVA_OPTS", "-XX:MaxRAM=8g -XX:+PrintCommandLineFlags");

    assertThat(shell(node, variables + " ardent --version").expect(0).out())
        .contains("-XX:MaxHeapSize=" + (heapMb << 20) + " ");
  }

  @Test
  void unpacksToFilesThatAllCanReadAndToLinksThatHold() throws Exception {
    try (Stream<Path> files = Files.walk(top)) {
      assertThat(files.filter(Files::isSymbolicLink)).isNotEmpty().allMatch(Files::exists);
    }
    assertThat(Archive.listing())
        .allMatch(line -> line.matches("([dl-]rwxr-xr-x|-rw-r--r--) +(0/0|0 +0 +0) .*"))
        .anyMatch(line -> line.matches("-rwx.*/runtime/lib/jspawnhelper"));
  }

  @Test
  void opensFilesWithAnyLettersInTheCLocale() throws Exception {
    assumeTrue(Files.exists(Path.of("/usr/lib/locale/C.utf8")), "needs the C.UTF-8 locale");
    String tau = "name=$(printf '\\317\\204 Ceti.toml'); ardent init --out \"$name\"";

    shell(Map.of("LC_ALL", "C"), tau + " && test -s \"$name\"").expect(0);
  }

  @Test
  void documentsEveryCommand() throws Exception {
    for (String command : Commands.all().getSubcommands().keySet()) {
      assertThat(top.resolve("share/man/man1/ardent-" + command + ".1"))
          .content()
          .contains(".TH \"ARDENT\\-", ".SH \"OPTIONS\"")
          .doesNotContain("\\(em");
    }
    assertThat(top.resolve("LICENSE")).isNotEmptyFile();
    assertThat(top.resolve("docs/gpu.md")).isNotEmptyFile();

    String complete =
        """
        . "$1"; COMP_WORDS=(ardent run --orb); COMP_CWORD=2; COMP_LINE='ardent run --orb'
        _complete_ardent; echo "${COMPREPLY[@]}"
        """;
    Path script = top.resolve("share/bash-completion/completions/ardent");
    assertThat(Ended.run(new ProcessBuilder("bash", "-c", complete, "-", script.toString())).out())
        .isEqualTo("--orbits\n");
  }
}

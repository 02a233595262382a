package org.ardent.cli.backend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When the launcher builds, and which flags it passes, with stand-ins for Maven and the SDK. */
@DisabledOnOs(OS.WINDOWS)
class LauncherBuildTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      set -e
      echo "build ${TORNADOVM_HOME:+tornado}" >>builds
      sleep 0.3
      mkdir -p ardent-cli/target/lib ardent-gpu/target
      touch ardent-cli/target/ardent.jar
      [ -z "$TORNADOVM_HOME" ] || sh ardent-gpu/src/tornado/jvm-flags.sh >ardent-gpu/target/tornado.args
      """;

  private static final String TEMPLATE =
      """
      -XX:+UseParallelGC
      -Dtest.library=${TORNADOVM_HOME}/lib
      --module-path .:${TORNADOVM_HOME}/share/java/tornado
      """;

  @TempDir Path folder;
  private Path root;
  private Path sdk;

  @BeforeEach
  void makeCheckout() throws IOException {
    root = folder.toRealPath().resolve("check out");
    sdk = folder.toRealPath().resolve("an sdk");
    for (String script :
        List.of(
            "ardent",
            ".mvn/find-jdk.sh",
            "ardent-cli/src/dist/libexec/memory.sh",
            ".mvn/build-if-stale.sh",
            "ardent-cli/src/dist/libexec/jvm.args",
            "ardent-cli/src/dist/libexec/start.sh",
            "ardent-gpu/src/tornado/jvm-flags.sh")) {
      write(
          root.resolve(script),
          Files.readString(Path.of(System.getProperty("ardent.root"), script)));
    }
    write(root.resolve("pom.xml"), "");
    for (String module : List.of("ardent-core", "ardent-gpu", "ardent-cli")) {
      write(root.resolve(module + "/pom.xml"), "");
      write(root.resolve(module + "/src/main/Source.java"), "");
    }
    write(root.resolve("mvnw"), MAVEN);
    assertThat(root.resolve("mvnw").toFile().setExecutable(true)).isTrue();
    write(sdk.resolve("tornado-argfile.template"), TEMPLATE);
    write(sdk.resolve("share/java/tornado/tornado-api-5.jar"), "");
    write(sdk.resolve("share/java/tornado/jmh-core-1.jar"), "");
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  /** The JVM only lists its options, since the stand-in jars are empty. */
  private Process start(String tornadoHome) throws IOException {
    var builder = new ProcessBuilder("sh", root.resolve("ardent").toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("TORNADOVM_HOME", tornadoHome);
    builder.environment().put("ARDENT_JAVA_OPTS", "-XX:+PrintCommandLineFlags --version");
    return builder.redirectErrorStream(true).start();
  }

  private static String finish(Process process) throws Exception {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    return output;
  }

  private List<String> builds() throws IOException {
    return Files.readAllLines(root.resolve("builds")).stream().map(String::strip).toList();
  }

  @Test
  void buildsOnceForLaunchersStartedTogether() throws Exception {
    for (Process process : List.of(start(""), start(""), start(""))) {
      assertThat(finish(process)).contains("-XX:MaxHeapSize");
      assertThat(process.exitValue()).isZero();
    }
    assertThat(builds()).containsExactly("build");
  }

  @Test
  void keepsOneBuildWithTheSdkAndOneWithout() throws Exception {
    for (String home : List.of("", sdk.toString(), "", sdk.toString())) {
      finish(start(home));
    }
    assertThat(builds()).containsExactly("build", "build tornado");

    Files.setLastModifiedTime(
        root.resolve("ardent-core/src/main/Source.java"), FileTime.from(Instant.now()));
    finish(start(Files.move(sdk, sdk.resolveSibling("moved")).toString()));
    finish(start(""));
    assertThat(builds()).containsExactly("build", "build tornado", "build tornado", "build");
  }

  @Test
  void passesTheSdksFlagsButNotTheWorkingDirectory() throws Exception {
    finish(start(sdk.toString()));

    assertThat(Files.readAllLines(root.resolve("target/ardent-cli-tornado/tornado.args")))
        .containsExactly(
            "-Djdk.graal.MethodInlineBailoutLimit=50000",
            "--enable-native-access=ALL-UNNAMED",
            "--add-opens=tornado.api/uk.ac.manchester.tornado.api=ALL-UNNAMED",
            "-Dtest.library=\"" + sdk + "\"/lib",
            "--module-path \"" + sdk + "/share/java/tornado/tornado-api-5.jar\"");
  }

  @Test
  void clearsTheLockOfALauncherThatDied() throws Exception {
    Process gone = new ProcessBuilder("uname", "-n").start();
    String holder = finish(gone).strip() + ":" + gone.pid();
    Files.createDirectories(root.resolve("target"));
    Files.createSymbolicLink(root.resolve("target/build.lock"), Path.of(holder));

    finish(start(""));

    assertThat(builds()).containsExactly("build");
  }

  @Test
  void refusesAFolderThatIsNoSdk() throws Exception {
    Process process = start(folder.toString());

    assertThat(finish(process)).hasLineCount(1).contains("point it at a TornadoVM SDK");
    assertThat(process.exitValue()).isEqualTo(3);
  }
}

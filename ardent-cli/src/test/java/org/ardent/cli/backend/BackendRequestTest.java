package org.ardent.cli.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ardent.cli.Run;
import org.ardent.cli.options.RunOptions;
import org.ardent.core.BadInputException;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.core.backend.Backends;
import org.ardent.core.schedule.Workload;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** This module's tests run without a TornadoVM SDK's flags. */
class BackendRequestTest {
  private static final Workload JOB = Workload.NONE;

  private final List<String> log = new ArrayList<>();

  @AutoClose private final KeptBackend kept = new KeptBackend();

  private Backend open(String arguments) {

    return kept.open(
            RunOptions.backend(Run.optionValues(RunOptions.ALL, arguments.split(" "))),
            () -> JOB,
            Optional.empty(),
            log::add)
        .backend();
  }

  @Test
  void autoKeepsToTheBackendThatBeganAFolderIfItCanRun() {
    var auto = new BackendRequest(BackendRequest.Kind.AUTO, List.of(), 1, true);
    assertThat(kept.open(auto, () -> JOB, Optional.of("scalar"), log::add).backend().name())
        .isEqualTo("scalar");
    assertThat(kept.open(auto, () -> JOB, Optional.of("gpu"), log::add).backend().name())
        .isIn("simd", "scalar");
  }

  @Test
  void opensTheBackendAskedFor() {
    try (Backend backend = open("--backend scalar --threads 3")) {
      assertThat(backend.name()).isEqualTo("scalar");
      assertThat(backend.threads()).isEqualTo(3);
    }
    assertThat(log).isEmpty();
  }

  @Test
  void autoTakesTheFastestCpuBackendAndSaysWhy() {
    String fastest = Backends.simdObstacle().isEmpty() ? "simd" : "scalar";
    try (Backend backend = open("--threads 1")) {
      assertThat(backend.name()).isEqualTo(fastest);
    }
    assertThat(log)
        .singleElement()
        .asString()
        .startsWith("backend: " + fastest + " on 1 thread (")
        .contains("no TornadoVM SDK");
  }

  @Test
  void neverPutsTheCpuInPlaceOfAGpu() {
    assertThatThrownBy(() -> open("--backend gpu"))
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessageContaining("set TORNADOVM_HOME");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--threads 0 | --threads is 0",
        "--device=-1 | count from 0",
        "--device 1,0,1 | names 1 twice",
        "--backend simd --device 0 | does not apply"
      })
  void refusesBadOptions(String arguments, String complaint) {
    assertThatThrownBy(() -> open(arguments))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(complaint);
  }
}

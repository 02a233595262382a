package org.ardent.cli.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.ardent.core.backend.Backend;
import org.ardent.core.schedule.Workload;
import org.junit.jupiter.api.Test;

class KeptBackendTest {
  private static Backend open(KeptBackend kept, int threads) {
    return kept.open(
            new BackendRequest(BackendRequest.Kind.SCALAR, List.of(), threads, true),
            () -> Workload.NONE,
            Optional.empty(),
            _ -> {})
        .backend();
  }

  @Test
  void servesEqualRequestsWithOneBackend() {
    try (var kept = new KeptBackend()) {
      Backend first = open(kept, 1);
      assertThat(open(kept, 1)).isSameAs(first);
      assertThat(open(kept, 2).threads()).isEqualTo(2);
      assertThat(open(kept, 1)).as("a star may still be using it").isSameAs(first);
    }
  }
}

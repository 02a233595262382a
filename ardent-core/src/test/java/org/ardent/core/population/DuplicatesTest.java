package org.ardent.core.population;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DuplicatesTest {
  private record Entry(String name, String velocities, double completeness) {}

  @Test
  void aStarCountsByItsMostCompleteEntry() {
    var poor = new Entry("HD 010180", "a", 0.2);
    var rich = new Entry("10180", "b", 0.6);
    var alias = new Entry("HIP 7599", "a", 0.1);
    List<Entry> entries =
        List.of(alias, poor, new Entry("", "", 0.3), new Entry("", "", 0.3), rich);
    assertThat(
            Duplicates.among(
                entries,
                entry -> Duplicates.identities(entry.name(), entry.velocities()),
                Entry::completeness))
        .containsExactly(
            new Duplicates.Duplicate<>(poor, rich), new Duplicates.Duplicate<>(alias, rich));
  }
}

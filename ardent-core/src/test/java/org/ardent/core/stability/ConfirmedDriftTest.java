package org.ardent.core.stability;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ardent.core.Progress;
import org.ardent.core.Shared;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.nbody.StoppingRule;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.schedule.IntegrationRunner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ConfirmedDriftTest {
  private static PlanetarySystem pair(Shared.Row row) {
    return new PlanetarySystem(
        Star.ofMass(1),
        Stream.of(row.text("planets").split(";", -1))
            .map(text -> Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .map(v -> new Planet("p" + (int) v[0], v[0], v[1], v[2], v[3], v[4], v[5], v[6]))
            .toList());
  }

  private static double stableShare(List<Shared.Row> rows) {
    try (Backend backend = Backends.fastestCpu()) {
      return Verdicts.of(
                  rows.stream()
                      .map(row -> new TestCase(pair(row), null, StabilitySettings.DEFAULT))
                      .toList(),
                  new IntegrationRunner(backend),
                  Progress.NONE)
              .stream()
              .filter(Verdict::stable)
              .count()
          / (double) rows.size();
    }
  }

  @Test
  @Tag("long")
  void resonantGiantsThatLastAreKeptAndMostThatBreakUpLaterAreCaught() {
    List<Shared.Row> rows = Shared.reference("resonant-pairs.tsv");
    Predicate<Shared.Row> survives = row -> row.text("long_outcome").equals("survived");

    assertThat(stableShare(rows.stream().filter(survives).toList())).isGreaterThanOrEqualTo(0.95);
    assertThat(
            stableShare(
                rows.stream()
                    .filter(survives.negate())
                    .filter(row -> row.number("long_orbits") > 1e4)
                    .toList()))
        .isLessThanOrEqualTo(0.5);
  }

  private static StoppingRule.Watch watch(IntToDoubleFunction axis, int samples) {
    StoppingRule.Watch watch =
        new Windows(
            new WindowRule(
                Stream.of(500, 1000, 2000, 4000)
                    .map(end -> new WindowRule.Window(end, 1e-4))
                    .toList(),
                1,
                0,
                5e-3,
                1000),
            new double[] {1});
    while (!watch.hasSeenEnough() && watch.samples() < samples) {
      watch.add(new double[] {axis.applyAsDouble(watch.samples())});
    }
    return watch;
  }

  @Test
  void aLargeOscillationSettlesAtOnceAndAGrowingOneNever() {
    assertThat(watch(i -> 1 + 0.05 * Math.sin(0.3 * i), 4000).samples()).isEqualTo(1000);
    assertThat(watch(i -> 1 + 1e-5 * i * Math.sin(0.3 * i), 4000).drift()).isGreaterThan(5e-3);
    assertThat(watch(i -> 1 + 1e-5 * i, 4000).drift()).isGreaterThan(5e-3);
  }

  @Test
  void aWatchThatIsSavedGoesOnBitForBit() throws IOException {
    IntToDoubleFunction axis = i -> 1 + 1e-3 * Math.sin(0.002 * i);
    var saved = new ByteArrayOutputStream();
    watch(axis, 1234).write(new DataOutputStream(saved));

    StoppingRule.Watch restored = watch(axis, 0);
    restored.read(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
    IntStream.range(1234, 4000).forEach(i -> restored.add(new double[] {axis.applyAsDouble(i)}));

    assertThat(restored.drift()).isEqualTo(watch(axis, 4000).drift());
  }
}

package org.ardent.cli.commandline;

import static org.ardent.cli.commandline.Scratch.B;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaveatsTest {
  private static final String LENIENT = "--orbits 10 --max-drift 0.01";

  private final Scratch scratch;

  CaveatsTest(@TempDir Path folder) {
    scratch = new Scratch(folder);
  }

  @Test
  void injectedPlanetsOutsideTheKnownPlane() {
    String sky = LENIENT + " --inject-plane sky";
    assertThat(warnings(B + "inc_deg = 20", LENIENT)).doesNotContain("tilted");
    assertThat(warnings(B + "inc_deg = 20", sky)).contains("tilted by 70 degrees");
    assertThat(warnings(B + "node_deg = 180", sky)).contains("tilted by 180 degrees");
    assertThat(warnings(B + "inc_deg = 20", LENIENT + " --inject-inc 20")).doesNotContain("tilted");
    assertThat(warnings(B + "inc_deg = 85", sky)).doesNotContain("tilted");
    assertThat(warnings("", LENIENT)).doesNotContain("tilted");
  }

  @Test
  void driftOverLessThanTheCalibratedTest() {
    // Every integration of two planets drifts by more than this.
    String strict = "--analytic off --max-drift 1e-10 --stability-phases 1 ";
    assertThat(warnings(B, strict + "--orbits 10")).contains("failed by drift");
    assertThat(warnings(B, strict + "--days 200")).contains("failed by drift");
    assertThat(warnings(B, strict + "--outputs 10 --drift-test paper")).contains("failed by drift");
    assertThat(warnings(B, strict + "--orbits 1e4")).doesNotContain("failed by drift");
    assertThat(warnings(B, strict + "--max-steps 1000")).doesNotContain("failed by drift");
  }

  @Test
  void stepThatDoesNotResolveTheShortestOrbit() {
    // 0.001 years is 0.36525 d.
    assertThat(warnings(B, LENIENT + " --step-years 0.001"))
        .contains("4 d gets only 11 steps", "lower --step-years");
    assertThat(warnings(B, LENIENT + " --steps-per-orbit 20")).doesNotContain("gets only");
    Path system = scratch.system(B);
    assertThat(scratch.ardent("check --orbits 10 --steps-per-orbit 5", system).run().err())
        .contains("gets only 5 steps", "raise --steps-per-orbit");
  }

  private String warnings(String planets, String options) {
    Path limits = scratch.write("limits.csv", "period_days,msini_earth\n4,10\n12,15\n");
    return scratch
        .ardent("stability", scratch.system(planets), options, "--fine-bins 0 --limits", limits)
        .run()
        .succeeded()
        .err();
  }
}

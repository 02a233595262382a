package org.ardent.core.analysis;

import static org.ardent.core.system.Parameter.ECC;
import static org.ardent.core.system.Parameter.ECC_LOWER;
import static org.ardent.core.system.Parameter.K_M_S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import javax.tools.ToolProvider;
import org.ardent.core.BadInputException;
import org.ardent.core.Progress;
import org.ardent.core.Samples;
import org.ardent.core.Shard;
import org.ardent.core.Shared;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.detection.DetectionSettings;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.IntegrationSettings.Time;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.Star;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.IntegrationRunner;
import org.ardent.core.stability.CompletenessMap;
import org.ardent.core.stability.DynamicalLimit;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class AnalysisTest {
  private static final Star STAR = Star.ofMass(0.9);

  @AutoClose private final Backend backend = Backends.fastestCpu();

  @Test
  void theManualsExampleTakesRawVelocitiesToBothLimits(@TempDir Path folder) throws Exception {
    RvSeries noise = Samples.noise(150, 900, 1);
    double[] days = noise.timesDays();
    double[] errors = noise.errors();
    double[] velocities = noise.velocities();
    Arrays.setAll(velocities, i -> velocities[i] + 6 * Math.sin(Math.TAU * days[i] / 7.065));

    Example found = runExample(folder, days, velocities, errors);

    assertThat(found.fitted().semiAmplitude(Star.ofMass(1.08))).isCloseTo(6, within(0.7));
    // Beyond that, a light planet can be on a horseshoe orbit.
    assertThat(found.limits())
        .filteredOn(limit -> limit.periodDays() > 6.4 && limit.periodDays() < 6.6)
        .isNotEmpty()
        .allMatch(limit -> limit.limitEarth() == 0);
    assertThat(found.limits())
        .filteredOn(limit -> limit.periodDays() > 11)
        .isNotEmpty()
        .allMatch(limit -> limit.limitEarth() == limit.dataLimitEarth());
    assertThat(found.caveats())
        .extracting(Caveat::kind)
        .doesNotContain(Caveat.Kind.SIGNIFICANT_PEAK);
  }

  /** What the example leaves in its variables. */
  public record Example(Planet fitted, List<DynamicalLimit> limits, List<Caveat> caveats) {}

  /** Compiles the page's own text outside ARDENT's packages, and runs it. */
  private static Example runExample(
      Path folder, double[] days, double[] velocities, double[] errors) throws Exception {
    String page = Files.readString(Shared.ROOT.resolve("docs/java.md"));
    String source =
        """
        import java.util.*;
        import org.ardent.core.analysis.*;
        import org.ardent.core.backend.*;
        import org.ardent.core.orbit.*;
        import org.ardent.core.rv.*;
        import org.ardent.core.stability.*;
        import org.ardent.core.system.*;

        public class Page {
          public static Object run(double[] days, double[] velocities, double[] errors) {
            %s
            return new AnalysisTest.Example(fitted, limits, caveats);
          }
        }
        """
            .formatted(page.split("```java\n", -1)[1].split("```", -1)[0]);
    Path file = Files.writeString(folder.resolve("Page.java"), source);
    var faults = new ByteArrayOutputStream();
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(null, faults, faults, "-proc:none", file.toString());
    assertThat(code).as("%s", faults).isZero();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      return (Example)
          loader
              .loadClass("Page")
              .getMethod("run", double[].class, double[].class, double[].class)
              .invoke(null, days, velocities, errors);
    }
  }

  @Test
  void aLibraryUserGetsTheCaveatsOfEveryStage() {
    RvSeries noise = Samples.noise(80, 400, 2);
    double[] days = noise.timesDays();
    double[] velocities = noise.velocities();
    Arrays.setAll(velocities, i -> velocities[i] + 5 * Math.sin(Math.TAU * days[i] / 33));
    var planet =
        PlanetParameters.ofPeriod("b", 12).with(K_M_S, 40).with(ECC, 0.2).with(ECC_LOWER, 0.1);
    AnalysisRequest request =
        AnalysisRequest.builder(SystemParameters.of(STAR, planet))
            .velocities(VelocityData.of(noise.withVelocities(velocities), DataKind.RESIDUALS))
            .detection(
                DetectionSettings.PAPER.toBuilder()
                    .periods(new PeriodRange(5, 50))
                    .samples(50)
                    .bins(2)
                    .build())
            .stability(
                StabilitySettings.PAPER.toBuilder()
                    .fineBins(7)
                    .integration(
                        IntegrationSettings.PAPER.toBuilder()
                            .step(Time.orbits(0.1))
                            .maxSteps(500)
                            .build())
                    .build())
            .map(new CompletenessMap.Grid(new PeriodRange(5, 50), 3, 1, 100, 2))
            .build();

    AnalysisResult result = Analysis.run(request, backend);

    assertThat(result.caveats())
        .extracting(Caveat::kind)
        .containsSubsequence(
            Caveat.Kind.SIGNIFICANT_PEAK,
            Caveat.Kind.FEW_INJECTIONS,
            Caveat.Kind.COARSE_STEP,
            Caveat.Kind.NO_PHASE,
            Caveat.Kind.LOWER_ECCENTRICITIES,
            Caveat.Kind.CAPPED_TESTS);
    assertThat(result.caveats().getFirst().figures().get("period_days")).isCloseTo(33, within(0.5));
    assertThat(result.caveats()).noneMatch(caveat -> caveat.statement().contains("--"));
    assertThat(result.map().orElseThrow().cells()).hasSize(6);
  }

  @Test
  void refusesARequestWithNothingToStartFrom() {
    assertThatThrownBy(() -> AnalysisRequest.builder(SystemParameters.of(STAR)).build())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("give velocities");
  }

  @Test
  void theFitAndEverySearchTellOfTheirProgress() {
    RvSeries noise = Samples.noise(150, 900, 1);
    double[] velocities = noise.velocities();
    Arrays.setAll(
        velocities, i -> velocities[i] + 6 * Math.sin(Math.TAU * noise.timesDays()[i] / 7.065));
    var request =
        AnalysisRequest.builder(SystemParameters.of(STAR, PlanetParameters.ofPeriod("b", 7.07)))
            .velocities(VelocityData.of(noise.withVelocities(velocities), DataKind.RAW))
            .withoutStability()
            .build();
    List<Stage> heard = new ArrayList<>();
    var listener =
        new AnalysisListener() {
          private Stage stage;

          @Override
          public void began(Stage next) {
            stage = next;
          }

          @Override
          public Progress progress() {
            return (done, left) -> {
              if (done > 0 && left > 0) {
                heard.add(stage);
              }
            };
          }
        };

    Analysis.prepare(request, listener).run(new IntegrationRunner(backend), Shard.WHOLE);

    assertThat(Collections.frequency(heard, Stage.FIT)).isGreaterThan(5);
    assertThat(Collections.frequency(heard, Stage.DETECT)).isGreaterThan(20);
  }
}

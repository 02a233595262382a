package org.ardent.cli.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicInteger;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.Shard;
import org.ardent.core.Shared;
import org.ardent.core.analysis.Analysis;
import org.ardent.core.analysis.AnalysisListener;
import org.ardent.core.analysis.AnalysisRequest;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.core.backend.Backends;
import org.ardent.core.backend.HybridBackend;
import org.ardent.core.backend.Pretender;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.Load;
import org.ardent.core.stability.CompletenessMap;
import org.ardent.core.stability.StabilitySettings;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoChoiceTest {
  private static final Workload WIDE = steps(1e9, 1e6);

  @AutoClose private final Backend cpu = Backends.scalar(1);
  @AutoClose private final Backend device = Backends.scalar(1);

  private static Workload steps(double all, double chain) {
    return Workload.periodograms(0, 0, 0)
        .with(new Load(new Load.Steps(all, 0), new Load.Steps(chain, 0), 3));
  }

  /** Between sixteen cores and an H100 beside them. */
  private static BackendSelection onWorkstation(Workload job) {
    return AutoChoice.between(
        Pretender.workstation(),
        () -> new HybridBackend(Pretender.h100(), Pretender.workstation()),
        job,
        backend -> {
          double latency = ((Pretender) backend).stepSeconds();
          return new BackendSpeed(0, latency / backend.batchWidth(), latency);
        });
  }

  private static Workload example(StabilitySettings settings) {
    AnalysisRequest request =
        AnalysisRequest.builder(
                SystemFile.read(Shared.ROOT.resolve("examples/toi1736.toml")).system())
            .velocities(VelocityData.of(Shared.exampleResiduals(), DataKind.RESIDUALS))
            .stability(settings)
            .map(new CompletenessMap.Grid(PeriodRange.PAPER, 30, 1, 1000, 18))
            .build();
    return Workload.periodograms(0, 0, 0)
        .with(Analysis.prepare(request, AnalysisListener.NONE).expectedLoad(Shard.WHOLE));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void leavesOneStarOnTheCpuAndGivesASurveyToAnH100(boolean thorough) {
    Workload star = example(StabilitySettings.DEFAULT.toBuilder().thorough(thorough).build());
    assertThat(onWorkstation(star).backend().batchWidth())
        .isEqualTo(Pretender.workstation().batchWidth());
    assertThat(onWorkstation(star).reason()).contains("longest chain");
    assertThat(onWorkstation(star.times(100)).backend().batchWidth())
        .isEqualTo(Pretender.h100().batchWidth());
  }

  @Test
  void handsOverWhereFewIntegrationsAreLong() {
    Workload job =
        Workload.periodograms(0, 0, 0)
            .with(new Load(new Load.Steps(1e12, 1e10), new Load.Steps(1e6, 4e8), 3));
    assertThat(onWorkstation(job).backend()).isInstanceOf(HybridBackend.class);
  }

  @Test
  void countsTheLongestChainAtTheDevicesLatency() {
    // By its work alone the device would take a twenty-sixth of the time.
    BackendSelection choice = onWorkstation(steps(1e11, 2e8));
    assertThat(choice.backend()).isInstanceOf(Pretender.class);
    assertThat(choice.reason())
        .contains("90 s for its many integrations", "140 s for its longest chain");
    assertThat(onWorkstation(steps(1e10, 1e9)).reason()).contains("which no GPU shortens");
  }

  @ParameterizedTest
  @CsvSource({"10,true", "95,false", "300,false"})
  void takesADeviceOnlyIfItIsClearlyFaster(double deviceSeconds, boolean taken) {
    BackendSelection choice =
        AutoChoice.between(
            cpu,
            () -> device,
            WIDE,
            backend -> new BackendSpeed(0, 1e-9 * (backend.equals(cpu) ? 100 : deviceSeconds), 0));

    assertThat(choice.backend()).isSameAs(taken ? device : cpu);
    assertThat(choice.reason()).contains("scalar would take 100 s");
  }

  @Test
  void doesNotStartADeviceForAShortJob() {
    BackendSelection choice =
        AutoChoice.between(cpu, () -> fail("started"), Workload.periodograms(100, 50, 1000));

    assertThat(choice.backend()).isSameAs(cpu);
  }

  @Test
  void passesOnWhyADeviceIsUnusable() {
    BackendSelection choice =
        AutoChoice.between(
            cpu,
            () -> {
              throw new BackendUnavailableException("device 0 failed the self-check");
            },
            WIDE,
            _ -> new BackendSpeed(0, 1e-6, 1e-6));

    assertThat(choice.describe()).isEqualTo("scalar on 1 thread (device 0 failed the self-check)");
  }

  @Test
  void doesNotJudgeACpuByItsSpeedBeforeCompilation() {
    var slices = new AtomicInteger();
    InvocationHandler stalling =
        (_, method, arguments) ->
            method.getName().equals("advance") && slices.incrementAndGet() <= 20
                ? null
                : method.invoke(cpu, arguments);
    var cold =
        (Backend)
            Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Backend.class}, stalling);

    assertThat(Probe.pace(cold, WIDE).alone(WIDE).total()).isFinite();
  }

  @Test
  void probesBothStages() {
    // No core takes under 1 ns or over 0.1 ms for a step, nor under 1 ps or over 1 µs for a
    // product.
    BackendSpeed pace =
        Probe.pace(cpu, Workload.periodograms(1_000_000, 1000, 1000).with(WIDE.integrations()));
    assertThat(pace.perStep()).isBetween(1e-9, 1e-4);
    assertThat(pace.latency()).isBetween(1e-9, 1e-4);
    assertThat(pace.perProduct()).isBetween(1e-12, 1e-6);
  }
}

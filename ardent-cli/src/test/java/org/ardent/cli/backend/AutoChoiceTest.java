package org.ardent.cli.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.concurrent.atomic.AtomicInteger;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.Shared;
import org.ardent.core.analysis.Analysis;
import org.ardent.core.analysis.AnalysisRequest;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.core.backend.Backends;
import org.ardent.core.backend.Pretender;
import org.ardent.core.nbody.Precision;
import org.ardent.core.periodogram.PeriodRange;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.schedule.Load;
import org.ardent.core.schedule.StepRate;
import org.ardent.core.schedule.Throughput;
import org.ardent.core.schedule.Workload;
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

  private static Workload steps(double all, double longest) {
    return Workload.of(new Load(new Load.Steps(all, longest, longest), Load.Steps.NONE, 3));
  }

  private static Throughput pace(double perStep, double latency, int width, double slowerInDouble) {
    return new Throughput(
        16,
        0,
        new StepRate(perStep, latency, width),
        new StepRate(slowerInDouble * perStep, slowerInDouble * latency, width));
  }

  /** Between sixteen cores and a card that is so many times slower in double precision. */
  private static BackendSelection onWorkstation(Workload job, double slowerInDouble) {
    return AutoChoice.between(
        Pretender.workstation(),
        Pretender::h100,
        job,
        backend -> {
          double latency = ((Pretender) backend).stepSeconds();
          int width = backend.batchWidth(Precision.SINGLE);
          return pace(latency / width, latency, width, width > 1000 ? slowerInDouble : 2);
        });
  }

  private static boolean takesTheCard(Workload job, double slowerInDouble) {
    return onWorkstation(job, slowerInDouble).backend().batchWidth(Precision.SINGLE) > 1000;
  }

  private static Workload example(StabilitySettings settings) {
    AnalysisRequest request =
        AnalysisRequest.builder(
                SystemFile.read(Shared.ROOT.resolve("examples/toi1736.toml")).system())
            .velocities(VelocityData.of(Shared.exampleResiduals(), DataKind.RESIDUALS))
            .stability(settings)
            .map(new CompletenessMap.Grid(PeriodRange.PAPER, 30, 1, 1000, 18))
            .build();
    return Analysis.roughWorkload(request);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void leavesOneStarOnTheCpuAndGivesASurveyToAnH100(boolean thorough) {
    Workload star = example(StabilitySettings.DEFAULT.toBuilder().thorough(thorough).build());

    assertThat(takesTheCard(star, 2)).isFalse();
    assertThat(
            takesTheCard(
                Collections.nCopies(100, star).stream().reduce(Workload.NONE, Workload::beside), 2))
        .isTrue();
  }

  @Test
  void knowsACardsRatesInBothPrecisions() {
    var many = new Load.Steps(1e12, 1e7, 1e7);
    Workload inDouble = Workload.of(new Load(Load.Steps.NONE, many, 3));

    assertThat(takesTheCard(Workload.of(new Load(many, Load.Steps.NONE, 3)), 64)).isTrue();
    assertThat(takesTheCard(inDouble, 2)).isTrue();
    assertThat(takesTheCard(inDouble, 64)).isFalse();
  }

  @Test
  void countsTheLongestTestAtTheDevicesLatency() {
    // By its work alone the device would take a tenth of the time.
    assertThat(onWorkstation(steps(2e11, 3e8), 2).reason()).contains("would take 63 s", "150 s");
    assertThat(onWorkstation(steps(1e10, 1e9), 2).reason()).contains("which no GPU shortens");
  }

  @ParameterizedTest
  @CsvSource({"10,true", "95,false", "300,false"})
  void takesADeviceOnlyIfItIsClearlyFaster(double deviceSeconds, boolean taken) {
    BackendSelection choice =
        AutoChoice.between(
            cpu,
            () -> device,
            WIDE,
            backend -> pace(1e-9 * (backend.equals(cpu) ? 100 : deviceSeconds), 0, 1, 1));

    assertThat(choice.backend()).isSameAs(taken ? device : cpu);
    assertThat(choice.reason()).contains("scalar would take 100 s");
  }

  @Test
  void doesNotStartADeviceForAShortJob() {
    BackendSelection choice =
        AutoChoice.between(cpu, () -> fail("started"), Workload.ofSearches(100, 50, 1000, 1));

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
            _ -> pace(1e-6, 1e-6, 1, 1));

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

    assertThat(Throughput.measure(cold, WIDE).seconds(WIDE)).isFinite();
  }

  @Test
  void probesBothStages() {
    // No core takes under 1 ns or over 0.1 ms for a step.
    Throughput pace = Throughput.measure(cpu, new Workload(0, 1e3, WIDE.integrations()));

    assertThat(pace.inSingle().perStep()).isBetween(1e-9, 1e-4);
    assertThat(pace.inSingle().latency()).isBetween(1e-9, 1e-4);
    assertThat(pace.perSearchSecond()).isBetween(0.1, 1e3);
  }
}

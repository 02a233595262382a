package org.ardent.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.IntegrationSettings;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.SampleSums;
import org.ardent.gpu.Synthetic;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The time per system-step as a stability test pays it: with encounter checks, sampling, transfers
 * and the backend's own slices. The systems are those of {@link Synthetic#system}.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class IntegratorBenchmark {
  /** The default test samples about this often, and sums so many samples in a window. */
  private static final int STEPS_APART = 200, WINDOW = 5000;

  @Param({"SINGLE", "DOUBLE"})
  public Precision precision;

  @Param({"1", "4", "16", "64", "256", "1024", "4096", "16384"})
  public int batch;

  @Param({"2", "3", "5", "8"})
  public int planets;

  private List<RunningIntegration> integrations;

  @Setup
  public void prepare() {
    integrations =
        IntStream.range(0, batch)
            .mapToObj(variant ->
                IntegrationSettings.PAPER
                    .withMaxSteps(2)
                    .plan(Synthetic.system(planets, variant))
                    .sampled(10 * WINDOW, STEPS_APART - variant % 32)
                    .withRule(new SampleSums(WINDOW, precision)))
            .map(RunningIntegration::new)
            .collect(Collectors.toCollection(ArrayList::new));
  }

  @Benchmark
  public void advance(OpenBackend backend, Work work) {
    for (RunningIntegration running : integrations) {
      work.item -= running.step();
    }
    backend.open.advance(integrations, backend.open.slice());
    for (int i = 0; i < batch; i++) {
      RunningIntegration running = integrations.get(i);
      work.item += running.step();
      if (running.finished()) {
        if (running.fate().outcome() != Fate.Outcome.SURVIVED) {
          throw new IllegalStateException("a stable system ended in " + running.fate());
        }
        integrations.set(i, new RunningIntegration(running.integration()));
      }
    }
  }
}

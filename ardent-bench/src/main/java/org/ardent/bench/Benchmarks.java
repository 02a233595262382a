package org.ardent.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Require;
import org.ardent.core.Words;
import org.ardent.core.backend.BackendUnavailableException;
import org.ardent.core.backend.Backends;
import org.ardent.core.nbody.Precision;
import org.ardent.gpu.Device;
import org.ardent.gpu.Devices;
import org.ardent.gpu.GpuBackend;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the benchmarks and prints tables of their results. JMH's own log goes to standard error. */
@Command(
    name = "ardent-bench/run",
    description = "Times both kernels on every backend, and finds the batch at which a GPU pays.",
    footer = "%n'ardent-bench/run jmh ARGUMENTS' runs JMH's own command line.")
public final class Benchmarks implements Callable<Integer> {
  /** More than a thread of any CPU backend holds at once. */
  private static final String FULL_CPU_BATCH = "256";

  private static final int PAPER_PERIODOGRAMS = 20_000;

  private final PrintWriter out = new PrintWriter(System.out, true, UTF_8);
  private final Checkout checkout = new Checkout(Path.of(System.getProperty("ardent.root", ".")));
  private final List<String> backends = new ArrayList<>();

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  @Option(names = "--quick", description = "Fewer sizes and shorter runs: minutes, and rougher.")
  boolean quick;

  @Option(
      names = "--headline",
      description =
          "Only the fastest CPU backend on one thread: a full batch, one system alone, and the"
              + " paper's 20,000 periodograms.")
  boolean headline;

  @Option(
      names = "--stars",
      description = "Only the whole stability command, on TOI-1736 and eight other real systems.")
  boolean stars;

  @Option(
      names = "--targets",
      paramLabel = "PYTHON",
      description =
          "Only the speed targets, beside their peers. That Python needs rebound, george, celerite2 and scipy.")
  @Nullable String python;

  @Option(
      names = "--hosts",
      paramLabel = "CATALOGUE",
      description = "With --targets: the stars of its survey.")
  @Nullable Path hosts;

  @Option(
      names = "--gpu-report",
      description =
          "Checks the device, compares it with the CPU on both kernels and on a small survey, and prints tables to send us. About five minutes.")
  boolean gpuReport;

  @Option(
      names = "--whfast",
      paramLabel = "NANOSECONDS",
      description =
          "With --stars: what a three-planet step of WHFast takes here, to count CPU time in.")
  double whfastNanos = Double.NaN;

  @Option(names = "--threads", paramLabel = "N", description = "CPU threads. Default: all.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--device", paramLabel = "N", split = ",", description = "Such as 0 or 0,1.")
  List<Integer> devices = new ArrayList<>();

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    if (args.length > 0 && args[0].equals("jmh")) {
      org.openjdk.jmh.Main.main(Arrays.copyOfRange(args, 1, args.length));
      return;
    }
    var command = new CommandLine(new Benchmarks());
    command.setExecutionExceptionHandler((fault, _, _) -> {
      if (!(fault instanceof BadInputException || fault instanceof BackendUnavailableException)) {
        throw fault;
      }
      command.getErr().println("ardent-bench: " + fault.getMessage());
      return fault instanceof BadInputException ? 2 : 3;
    });
    System.exit(command.execute(args));
  }

  @Override
  public Integer call() throws RunnerException, IOException, InterruptedException {
    Require.between("--threads", threads, 1, 4096);
    if (stars) {
      new StarBenchmark(checkout, threads, whfastNanos, out).run();
    } else if (python != null) {
      var targets = new TargetBenchmark(checkout, python, threads, out);
      threads = 1;
      backends.add(fastestCpu());
      targets.run(
          hosts,
          nanosPerItem(
              run(options(IntegratorBenchmark.class)
                      .param("batch", FULL_CPU_BATCH)
                      .param("planets", "3")
                      .param("precision", "SINGLE"))
                  .getFirst()));
    } else if (gpuReport) {
      report();
    } else if (headline) {
      headline();
    } else {
      compare();
    }
    return 0;
  }

  private void compare() throws RunnerException {
    backends.add("scalar");
    if (Backends.simdObstacle().isEmpty()) {
      backends.add("simd");
    }
    compare(findDevice(), quick ? new String[] {"1", "64", "1024", "16384"} : new String[0]);
  }

  /** Fails at once if there is no usable device. */
  private void report() throws RunnerException, IOException, InterruptedException {
    Devices all = Devices.find();
    String device;
    try (GpuBackend gpu = all.open(devices, 1)) {
      device = String.join(" and ", gpu.deviceNames()) + ", which passed the self-check";
    }
    quick = true;
    String cpu = fastestCpu();
    backends.addAll(List.of(cpu, "gpu"));
    out.println("CPU: " + Checkout.processor() + ", Java " + Runtime.version());
    for (Device.Specification each : all.specifications()) {
      out.printf(
          Locale.ROOT,
          "found: %s (%s), %d compute units, %.0f GB%n",
          each.name(),
          each.platform(),
          each.computeUnits(),
          each.memoryBytes() / 1e9);
    }
    compare(device, new String[] {"1", "1024", "16384"});
    new SurveyBenchmark(checkout, threads, devices, out).run(cpu);
  }

  private static String fastestCpu() {
    return Backends.simdObstacle().isEmpty() ? "simd" : "scalar";
  }

  /** Over these batches, at one size of each problem; with none given, over all of both. */
  private void compare(String device, String[] batches) throws RunnerException {
    ChainedOptionsBuilder integrator = options(IntegratorBenchmark.class);
    ChainedOptionsBuilder periodogram = options(PeriodogramBenchmark.class);
    if (batches.length > 0) {
      integrator.param("batch", batches).param("planets", "3");
      periodogram.param("batch", batches).param("observations", "152");
    }
    List<Comparison> tables = new ArrayList<>(integratorTables(run(integrator)));
    tables.addAll(
        tables(
            run(periodogram),
            "observations",
            n -> "periodogram, " + n + " observations: microseconds per series",
            1e3));
    out.println("CPU threads: " + threads);
    out.println("gpu: " + device);
    tables.forEach(table -> table.print(out));
  }

  private void headline() throws RunnerException {
    threads = 1;
    backends.add(fastestCpu());
    List<RunResult> integrator =
        run(options(IntegratorBenchmark.class).param("batch", "1", FULL_CPU_BATCH));
    List<RunResult> periodograms =
        run(
            options(PeriodogramBenchmark.class)
                .param("batch", String.valueOf(PAPER_PERIODOGRAMS))
                .param("observations", "152"));
    out.println("CPU threads: 1");
    integratorTables(integrator).forEach(table -> table.print(out));
    double seconds = PAPER_PERIODOGRAMS * nanosPerItem(periodograms.getFirst()) / 1e9;
    out.println();
    out.println(
        "20,000 periodograms, 152 observations, 7,771 frequencies: "
            + Numbers.rounded(seconds, 3)
            + " s");
  }

  /** Adds the gpu backend if it works, and says what it runs on or why it does not. */
  private String findDevice() {
    try (GpuBackend gpu = Devices.find().open(devices, 1)) {
      backends.add("gpu");
      return String.join(" and ", gpu.deviceNames());
    } catch (BackendUnavailableException e) {
      if (!devices.isEmpty()) {
        throw e;
      }
      return "not measured, so there is no break-even batch: " + e.getMessage();
    }
  }

  private ChainedOptionsBuilder options(Class<?> benchmark) {
    String numbers = devices.stream().map(String::valueOf).collect(joining("+"));
    return new OptionsBuilder()
        .include(benchmark.getName())
        .param("backend", backends.toArray(String[]::new))
        .param("threads", String.valueOf(threads))
        .param("devices", numbers.isEmpty() ? OpenBackend.BEST_DEVICE : numbers)
        .forks(1)
        .warmupIterations(quick ? 2 : 3)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(quick ? 1 : 5)
        .measurementTime(TimeValue.seconds(1))
        .shouldFailOnError(true);
  }

  private static List<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
    var log = OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL);
    return List.copyOf(new Runner(options.build(), log).run());
  }

  private static List<Comparison> integratorTables(List<RunResult> results) {
    return Stream.of(Precision.values())
        .flatMap(precision ->
            tables(
                results.stream()
                    .filter(
                        result -> precision.name().equals(result.getParams().getParam("precision")))
                    .toList(),
                "planets",
                n ->
                    "integrator, "
                        + n
                        + " planets, "
                        + Words.of(precision)
                        + " precision: nanoseconds per system-step",
                1)
                .stream())
        .toList();
  }

  /** One table for each value of the size parameter. */
  private static List<Comparison> tables(
      List<RunResult> results, String size, IntFunction<String> title, double unitNanos) {
    Map<Integer, Comparison> tables = new TreeMap<>();
    for (RunResult result : results) {
      BenchmarkParams params = result.getParams();
      tables
          .computeIfAbsent(
              Integer.valueOf(params.getParam(size)), n -> new Comparison(title.apply(n)))
          .add(
              Integer.parseInt(params.getParam("batch")),
              params.getParam("backend"),
              nanosPerItem(result) / unitNanos);
    }
    return List.copyOf(tables.values());
  }

  private static double nanosPerItem(RunResult result) {
    return Objects.requireNonNull(result.getSecondaryResults().get("item")).getScore();
  }
}

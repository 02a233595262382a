package org.ardent.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.ardent.core.BadInputException;
import org.ardent.core.backend.Backend;
import org.ardent.core.backend.Backends;
import org.ardent.core.nbody.Precision;
import org.jspecify.annotations.Nullable;

/** Times whole commands, each in a process of its own, beside their peers and their targets. */
final class TargetBenchmark {
  private static final String ROW = "%-44s%9s%14s%9s  %s%n";
  private static final String RANGE = "--period-range=2,600";

  private final Checkout checkout;
  private final String python;
  private final int threads;
  private final PrintWriter out;

  /** The targets are stated for AVX2. With twice the lanes they are twice as hard. */
  private final double harder;

  private final double whfastNanos;

  /** {@code python} must have the packages that {@code peers.py} names. */
  TargetBenchmark(Checkout checkout, String python, int threads, PrintWriter out)
      throws IOException, InterruptedException {
    this.checkout = checkout;
    this.python = python;
    this.threads = threads;
    this.out = out;
    try (Backend cpu = Backends.fastestCpu(1)) {
      harder = cpu.batchWidth(Precision.SINGLE) > 8 ? 2 : 1;
    }
    whfastNanos = peer("whfast");
  }

  /**
   * Prints the table.
   *
   * @param hosts a catalogue for the survey, if there is one
   * @param batchNanos a step of a full batch of three planets
   */
  void run(@Nullable Path hosts, double batchNanos) throws IOException, InterruptedException {
    Path folder = checkout.scratch("targets-");
    var _ = checkout.ardent(List.of("--version")); // this builds the command, outside the timings
    out.printf(
        Locale.ROOT,
        "%s, %s, threads: %d%n",
        Checkout.processor(),
        harder > 1 ? "AVX-512" : "AVX2 or less",
        threads);
    out.printf(
        Locale.ROOT,
        "a step of three planets: WHFast %.0f ns, a full batch %.1f ns, which is %.0f times as fast (target %.0f)%n",
        whfastNanos,
        batchNanos,
        whfastNanos / batchNanos,
        22 * harder);
    out.printf(ROW, "work", "CPU", "WHFast steps", "target", "peers");
    row(
        "run on TOI-1736",
        cpuSeconds(
            "run",
            checkout.root().resolve("ardent-bench/toi1736.toml"),
            RANGE,
            "--out=" + folder.resolve("toi")),
        4e7 / harder,
        "");
    Path quiet = MadeUpStars.quiet(folder, 1500);
    row(
        "detect, 1,500 velocities over 9,000 d",
        cpuSeconds("detect", quiet, RANGE, "--out=" + folder.resolve("quiet")),
        6e7 / harder,
        "");
    fit(folder, 1500, 2.5e7, "george", "celerite2");
    fit(folder, 15_000, 15 * 2.5e7, "celerite2");
    if (hosts != null) {
      Path survey = folder.resolve("survey");
      row(
          "survey and occurrence",
          cpuSeconds("survey", hosts, RANGE, "--out=" + survey) + cpuSeconds("occurrence", survey),
          2.2e9 / harder,
          "");
    }
    out.println("The results are in " + folder + ".");
  }

  private void fit(Path folder, int size, double target, String... peers)
      throws IOException, InterruptedException {
    Path star = MadeUpStars.active(folder, size);
    var times = new StringJoiner(", ");
    for (String name : peers) {
      times.add(
          String.format(
              Locale.ROOT, "%s %.1f s", name, peer(name, MadeUpStars.velocities(star).toString())));
    }
    row(
        String.format(Locale.ROOT, "fit with a rotation, %,d velocities", size),
        cpuSeconds("fit", star, "--out=" + folder.resolve("fit" + size)),
        target / harder,
        times.toString());
  }

  private void row(String work, double seconds, double target, String peers) {
    out.printf(
        ROW,
        work,
        String.format(Locale.ROOT, "%.1f s", seconds),
        String.format(Locale.ROOT, "%.1e", 1e9 * seconds / whfastNanos),
        String.format(Locale.ROOT, "%.2e", target),
        peers);
  }

  private double cpuSeconds(String command, Path input, String... options)
      throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(List.of(command, input.toString(), "--threads=" + threads, "--no-plots"));
    words.addAll(List.of(options));
    return StarBenchmark.cpuSeconds(checkout.ardent(words));
  }

  private double peer(String... arguments) throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of(python, checkout.root().resolve("ardent-bench/peers.py").toString()));
    words.addAll(List.of(arguments));
    var builder = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("OMP_NUM_THREADS", "1");
    Process process = builder.start();
    String printed = process.inputReader().readAllAsString();
    if (process.waitFor() != 0) {
      throw new BadInputException(
          "peers.py failed; give a Python with rebound, george, celerite2 and scipy");
    }
    return Double.parseDouble(printed);
  }
}

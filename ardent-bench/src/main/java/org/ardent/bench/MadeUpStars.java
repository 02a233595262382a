package org.ardent.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The simulated velocities that the speed targets are stated for, the same every time. */
final class MadeUpStars {
  private static final double ROTATION_DAYS = 23, DECAY_DAYS = 40, ACTIVITY_M_S = 3;
  private static final double PLANET_DAYS = 7.3, PLANET_M_S = 5;

  /**
   * The activity is a sum of so many waves, drawn from the spectrum of a quasi-periodic kernel.
   * With a few hundred, single ones stand out as significant signals.
   */
  private static final int WAVES = 10_000;

  private MadeUpStars() {}

  /** Writes an active star with one planet over 900 days, and returns its system file. */
  static Path active(Path folder, int size) throws IOException {
    var random = new SplittableRandom(size);
    double[] frequencies =
        DoubleStream.generate(() ->
                Math.TAU * Math.rint(random.nextGaussian()) / ROTATION_DAYS
                    + random.nextGaussian() / DECAY_DAYS)
            .limit(WAVES)
            .toArray();
    double[] phases = random.doubles(WAVES, 0, Math.TAU).toArray();
    DoubleUnaryOperator signal =
        days ->
            PLANET_M_S * Math.sin(Math.TAU * days / PLANET_DAYS)
                + ACTIVITY_M_S
                    * Math.sqrt(2.0 / WAVES)
                    * IntStream.range(0, WAVES)
                        .mapToDouble(k -> Math.cos(frequencies[k] * days + phases[k]))
                        .sum();
    return write(
        folder,
        "active" + size,
        size,
        900,
        signal,
        "kind = \"raw\"\n[[planets]]\nperiod_days = "
            + PLANET_DAYS
            + "\n[noise]\nrotation_days = "
            + ROTATION_DAYS);
  }

  /** Writes a quiet star's residuals over 9,000 days, and returns its system file. */
  static Path quiet(Path folder, int size) throws IOException {
    return write(folder, "quiet" + size, size, 9000, _ -> 0, "kind = \"residuals\"");
  }

  /** The table of a system file from this class. */
  static Path velocities(Path system) {
    return Path.of(system.toString().replaceFirst("toml$", "csv"));
  }

  private static Path write(
      Path folder, String name, int size, int nights, DoubleUnaryOperator signal, String rest)
      throws IOException {
    var random = new SplittableRandom(nights);
    double[] days =
        DoubleStream.generate(() -> random.nextInt(nights) + random.nextDouble(0.3))
            .limit(size)
            .sorted()
            .toArray();
    var table = new StringBuilder("time_days,rv_m_s,error_m_s\n");
    for (double day : days) {
      table.append(
          String.format(
              Locale.ROOT,
              "%.5f,%.3f,1\n",
              2_455_000 + day,
              signal.applyAsDouble(day) + 1.3 * random.nextGaussian()));
    }
    Files.writeString(folder.resolve(name + ".csv"), table);
    return Files.writeString(
        folder.resolve(name + ".toml"),
        "[star]\nmass_sun = 1\n[data]\nrv = \"" + name + ".csv\"\n" + rest + "\n");
  }
}

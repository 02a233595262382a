package org.ardent.core.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ardent.core.noise.CorrelatedNoise.Term;
import org.ardent.core.noise.NoiseModel;
import org.ardent.core.periodogram.PeriodRange;

/**
 * Where a star's rotation puts its power.
 *
 * @param widthPerDay how far in frequency to each side of the period and its first harmonic
 */
public record Rotation(double periodDays, double widthPerDay) {
  private static final int HARMONICS = 2;

  /** That of quasi-periodic noise, whose peaks have a standard deviation of 1 / (2π decay). */
  public static Optional<Rotation> of(NoiseModel noise) {
    return Optional.ofNullable(noise.rotation())
        .map(process -> {
          double period = process.get(Term.ROTATION_DAYS);
          return new Rotation(
              period,
              Math.clamp(
                  2 / (Math.TAU * process.get(Term.DECAY_DAYS)), 0.1 / period, 0.4 / period));
        });
  }

  /** By rising period. */
  public List<PeriodRange> ranges() {
    return IntStream.iterate(HARMONICS, n -> n > 0, n -> n - 1)
        .mapToObj(n ->
            new PeriodRange(1 / (n / periodDays + widthPerDay), 1 / (n / periodDays - widthPerDay)))
        .toList();
  }

  public boolean isNear(double days) {
    return ranges().stream().anyMatch(range -> range.contains(days));
  }
}

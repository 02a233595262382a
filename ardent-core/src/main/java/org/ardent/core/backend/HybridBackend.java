package org.ardent.core.backend;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ardent.core.Workers;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;

/**
 * A device and the CPU at work together, for a card that is slow in double precision. It takes the
 * integrations in single precision, and the CPU takes the rest. So the job alone decides who takes
 * which step, and no result depends on the load or the clock.
 */
public final class HybridBackend implements Backend {
  /** Its results differ by rounding from those of the device alone, and so does its name. */
  public static final String NAME = "gpu+cpu";

  private final Backend device;
  private final Backend cpu;
  private final Workers both = new Workers(2);

  /** Takes over both backends, and closes them in the end. */
  public HybridBackend(Backend device, Backend cpu) {
    this.device = device;
    this.cpu = cpu;
  }

  public Backend device() {
    return device;
  }

  public Backend cpu() {
    return cpu;
  }

  private Backend taking(Precision precision) {
    return precision == Precision.SINGLE ? device : cpu;
  }

  @Override
  public void advance(List<RunningIntegration> queue, Duration slice) {
    Map<Precision, List<RunningIntegration>> parts =
        queue.stream().collect(Collectors.groupingBy(RunningIntegration::precision));
    List<Precision> present = List.copyOf(parts.keySet());
    // Alone, the CPU keeps to its own shorter slices.
    Duration time =
        parts.containsKey(Precision.SINGLE) ? slice : Collections.min(List.of(slice, cpu.slice()));
    both.forEach(
        present.size(),
        part ->
            taking(present.get(part))
                .advance(parts.getOrDefault(present.get(part), List.of()), time));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public int threads() {
    return cpu.threads();
  }

  @Override
  public Peaks highestPeaks(PeakSearch search) {
    return device.highestPeaks(search);
  }

  @Override
  public int batchWidth(Precision precision) {
    return taking(precision).batchWidth(precision);
  }

  @Override
  public Duration slice() {
    return device.slice();
  }

  @Override
  public void close() {
    both.close();
    try (device) {
      cpu.close();
    }
  }
}

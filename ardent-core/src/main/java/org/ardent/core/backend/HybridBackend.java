package org.ardent.core.backend;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ardent.core.Workers;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.periodogram.PeakSearch;
import org.ardent.core.periodogram.Peaks;

/**
 * A device and the CPU at work together. The device is wide but slow at each step. So it takes each
 * integration up to its {@link RunningIntegration#handoverStep}, and the CPU takes the few that go
 * on. The job alone decides who takes which step, so no result depends on the load or the clock.
 */
public final class HybridBackend implements Backend {
  /** Its results differ by rounding from those of the device alone, and so does its name. */
  public static final String NAME = "gpu+cpu";

  /** So often in a slice it looks whether the device is running empty. */
  private static final int LOOKS = 4;

  private final WideBackend wide;
  private final Backend narrow;
  private final Workers both = new Workers(2);

  /** Takes over both backends, and closes them in the end. */
  public HybridBackend(WideBackend wide, Backend narrow) {
    this.wide = wide;
    this.narrow = narrow;
  }

  public WideBackend wide() {
    return wide;
  }

  /** Closes all but the device, and returns that. */
  public WideBackend withoutCpu() {
    both.close();
    narrow.close();
    return wide;
  }

  public Backend narrow() {
    return narrow;
  }

  @Override
  public void advance(List<RunningIntegration> queue, Duration slice) {
    List<RunningIntegration> early = new ArrayList<>();
    List<RunningIntegration> late = new ArrayList<>();
    for (RunningIntegration running : queue) {
      if (!running.finished()) {
        (isEarly(running) ? early : late).add(running);
      }
    }
    var deviceDone = new AtomicBoolean(early.isEmpty());
    both.onEach(
        early.isEmpty() ? 1 : 2,
        half -> {
          if (half == 0) {
            advanceLate(
                late,
                narrow.slice().multipliedBy(Math.max(1, slice.dividedBy(wide.slice()))),
                deviceDone);
          } else {
            try {
              advanceEarly(early, slice);
            } finally {
              deviceDone.set(true);
            }
          }
        });
  }

  private static boolean isEarly(RunningIntegration running) {
    return !running.finished() && running.step() < running.handoverStep();
  }

  /** Stops once half the lanes have emptied, since the scheduler may have more to fill them. */
  private void advanceEarly(List<RunningIntegration> early, Duration slice) {
    int least = Math.ceilDiv(Math.min(early.size(), wide.batchWidth()), 2);
    Duration look = wide.slice().dividedBy(LOOKS);
    for (long left = Math.max(1, slice.dividedBy(look));
        left > 0 && early.size() >= least;
        left--) {
      wide.advance(early, look, RunningIntegration::handoverStep);
      early.removeIf(running -> !isEarly(running));
    }
  }

  /** Works for at least one slice, and for as long as the device does. */
  private void advanceLate(
      List<RunningIntegration> late, Duration slice, AtomicBoolean deviceDone) {
    for (boolean first = true; !late.isEmpty() && (first || !deviceDone.get()); first = false) {
      narrow.advance(late, slice);
      late.removeIf(RunningIntegration::finished);
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public int threads() {
    return narrow.threads();
  }

  @Override
  public Peaks highestPeaks(PeakSearch search) {
    return wide.highestPeaks(search);
  }

  /** The CPU's, which takes all that is flown on speculation. */
  @Override
  public int batchWidth() {
    return narrow.batchWidth();
  }

  @Override
  public int queueLength() {
    return wide.queueLength() + narrow.queueLength();
  }

  @Override
  public Duration slice() {
    return wide.slice();
  }

  @Override
  public void close() {
    both.close();
    try (wide) {
      narrow.close();
    }
  }
}

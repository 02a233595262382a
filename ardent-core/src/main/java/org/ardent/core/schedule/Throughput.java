package org.ardent.core.schedule;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.ardent.core.Limits;
import org.ardent.core.backend.Backend;
import org.ardent.core.nbody.Gravity;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.RunningIntegration;
import org.ardent.core.nbody.StoppingRule;
import org.ardent.core.schedule.IntegrationRunner.Ticket;

/** Tells how long a set of integrations will take, from a short trial on this machine. */
public final class Throughput {
  /** The best of this many slices counts. */
  private static final int SLICES = 4;

  /** How long to wait for the JVM to compile the kernels, which the real work needs anyway. */
  private static final int MOST_SLICES = 500;

  /** Until they are compiled, vector kernels allocate far more than this, and crawl. */
  private static final int COMPILED_BYTES_PER_STEP = 4;

  /** A backend may hold this many of its widths at once, and be the faster for it. */
  private static final int WIDTHS = 4;

  private Throughput() {}

  /** The wall time of so many steps in all, of integrations like these. There must be one. */
  public static double expectedSeconds(Backend backend, List<Ticket> tickets, double totalSteps) {
    return expectedSeconds(backend, tickets, totalSteps, Ticket::stepsLeft);
  }

  /**
   * The wall time of some integrations, of which a backend takes only a part.
   *
   * @param own how many more steps this backend would take an integration
   */
  static double expectedSeconds(
      Backend backend, List<Ticket> tickets, double totalSteps, ToLongFunction<Ticket> own) {
    Ticket longest = Collections.max(tickets, Comparator.comparingLong(own));
    double chain = Math.max(1, (double) Math.min(longest.stepsLeft(), own.applyAsLong(longest)));
    int width = Math.clamp((long) (totalSteps / chain), 1, WIDTHS * backend.batchWidth());
    double steps = Math.max(totalSteps, width * chain);
    Integration trial = endless(longest.integration());

    double best = Double.POSITIVE_INFINITY;
    int counted = 0;
    for (int slice = 0; slice < MOST_SLICES && counted < SLICES; slice++) {
      List<RunningIntegration> integrations =
          Stream.generate(() -> new RunningIntegration(trial)).limit(width).toList();
      long bytes = allocatedBytes();
      long before = System.nanoTime();
      backend.advance(integrations, backend.slice());
      double seconds = 1e-9 * (double) (System.nanoTime() - before);
      bytes = allocatedBytes() - bytes;
      long taken = Math.max(1, integrations.stream().mapToLong(RunningIntegration::step).sum());
      best = Math.min(best, seconds * steps / (double) taken);
      boolean compiled = bytes < COMPILED_BYTES_PER_STEP * taken;
      counted += compiled || best < 1 || integrations.getFirst().finished() ? 1 : 0;
    }
    return best;
  }

  /** This system and step, which nothing but a fall into the star ends within a slice. */
  private static Integration endless(Integration like) {
    long steps = Limits.MAX_STEPS;
    return new Integration(
        like.system(),
        steps * like.stepDays(),
        steps,
        2,
        0,
        1e100,
        like.relativity() ? Gravity.POST_NEWTONIAN : Gravity.NEWTONIAN,
        false,
        false,
        StoppingRule.wholeSpan(),
        0);
  }

  private static long allocatedBytes() {
    return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
        ? threads.getCurrentThreadAllocatedBytes()
        : 0;
  }
}

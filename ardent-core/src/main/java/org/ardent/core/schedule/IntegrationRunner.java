package org.ardent.core.schedule;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ardent.core.Progress;
import org.ardent.core.backend.Backend;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.RunningIntegration;
import org.jspecify.annotations.Nullable;

/**
 * Feeds integrations to a backend slice by slice, keeps a store informed, and counts the work.
 * Several threads may take tickets from it.
 */
public final class IntegrationRunner {
  /**
   * All threads but one wait while the next slice is planned. So a slice lasts this many such
   * pauses, but no more than a few of the backend's own, lest speculation run on after it is
   * refuted.
   */
  private static final int PAUSES_PER_SLICE = 100, MOST_SLICES = 4;

  private final Backend backend;
  private final IntegrationCache store;
  private final IntegrationQueue queue;
  private final Set<RunningIntegration> underWay = new LinkedHashSet<>();
  private long integrations;
  private long stepsTaken;
  private long stepsRecalled;

  /** Whether the last slice left most of its lanes empty. A long one would then be mostly idle. */
  private boolean drained = true;

  private long pausedAtNanos = System.nanoTime();

  public IntegrationRunner(Backend backend) {
    this(backend, IntegrationCache.NONE);
  }

  public IntegrationRunner(Backend backend, IntegrationCache store) {
    this(backend, store, new IntegrationQueue());
  }

  /** A runner whose integrations share the backend's lanes with those of the queue's other jobs. */
  public IntegrationRunner(Backend backend, IntegrationCache store, IntegrationQueue queue) {
    this.queue = queue;
    this.backend = backend;
    this.store = store;
  }

  /** An integration that a caller may want. It costs next to nothing until it is first advanced. */
  public final class Ticket {
    private final Integration integration;
    private final Precision precision;
    private @Nullable RunningIntegration running;
    private @Nullable Fate fate;

    private Ticket(Integration integration) {
      this.integration = integration;
      precision = integration.precision();
      fate = store.fate(integration).orElse(null);
      if (fate == null) {
        store.resume(integration).ifPresent(this::begin);
      }
      if (fate != null || running != null) {
        integrations++;
        stepsRecalled += stepsTaken();
      }
    }

    public Integration integration() {
      return integration;
    }

    public boolean finished() {
      return fate != null;
    }

    /** The result, once finished. */
    public Fate fate() {
      return Objects.requireNonNull(fate, "the integration has not finished");
    }

    /** The integration, if it has started and is neither finished nor cancelled. */
    public Optional<RunningIntegration> running() {
      return Optional.ofNullable(running);
    }

    /** The steps still to take if it survives. */
    public long stepsLeft() {
      return fate != null ? 0 : integration.steps() - (running == null ? 0 : running.step());
    }

    Precision precision() {
      return precision;
    }

    long stepsTaken() {
      return fate != null ? fate.steps() : integration.steps() - stepsLeft();
    }

    /** Forgets what progress was made. */
    public void cancel() {
      synchronized (IntegrationRunner.this) {
        underWay.remove(running);
      }
      running = null;
    }

    private RunningIntegration begin(RunningIntegration started) {
      running = started;
      synchronized (IntegrationRunner.this) {
        underWay.add(started);
      }
      return started;
    }

    /** Accounts for a slice that its integration began at this step, and returns its runner. */
    private IntegrationRunner account(RunningIntegration advanced, long from) {
      synchronized (IntegrationRunner.this) {
        stepsTaken += advanced.step() - from;
        integrations += from == 0 ? 1 : 0;
        if (advanced.finished()) {
          fate = advanced.fate();
          cancel();
          store.finished(advanced);
        }
      }
      return IntegrationRunner.this;
    }
  }

  public Backend backend() {
    return backend;
  }

  IntegrationQueue queue() {
    return queue;
  }

  public synchronized Ticket ticket(Integration integration) {
    return new Ticket(integration);
  }

  /** How many tickets {@link #advance} looks at. */
  public int queueLength() {
    return backend.queueLength();
  }

  /** Works for one slice on distinct unfinished tickets, the most urgent first. */
  public void advance(List<Ticket> wanted) {
    var _ = advanceSome(wanted);
  }

  /**
   * Advances the tickets of any runners on one backend. It returns those of which an integration
   * has moved.
   */
  Set<IntegrationRunner> advanceSome(List<Ticket> wanted) {
    List<Ticket> tickets = wanted.subList(0, Math.min(wanted.size(), queueLength()));
    List<RunningIntegration> queue = new ArrayList<>();
    long[] before = new long[tickets.size()];
    for (Ticket ticket : tickets) {
      RunningIntegration running =
          ticket.running != null
              ? ticket.running
              : ticket.begin(new RunningIntegration(ticket.integration));
      before[queue.size()] = running.step();
      queue.add(running);
    }
    long shortest = backend.slice().toNanos();
    long pause = drained ? 0 : System.nanoTime() - pausedAtNanos;
    backend.advance(
        queue,
        Duration.ofNanos(Math.clamp(PAUSES_PER_SLICE * pause, shortest, MOST_SLICES * shortest)));
    pausedAtNanos = System.nanoTime();
    drained =
        2 * queue.stream().filter(running -> !running.finished()).count()
            < Math.min(queue.size(), backend.batchWidth(Precision.SINGLE));
    Set<IntegrationRunner> owners = new LinkedHashSet<>();
    for (int i = 0; i < before.length; i++) {
      if (queue.get(i).step() > before[i] || queue.get(i).finished()) {
        owners.add(tickets.get(i).account(queue.get(i), before[i]));
      }
    }
    owners.forEach(IntegrationRunner::offerToSave);
    return owners;
  }

  private synchronized void offerToSave() {
    store.underWay(underWay);
  }

  /** The fate of many systems, in their order. */
  public List<Fate> fates(List<Integration> all) {
    return fates(all, Progress.NONE);
  }

  /** The fate of many systems, in their order. Progress is in steps. */
  public List<Fate> fates(List<Integration> all, Progress progress) {
    List<Ticket> tickets = all.stream().map(this::ticket).toList();
    finish(tickets, progress);
    return tickets.stream().map(Ticket::fate).toList();
  }

  /** Runs tickets to their end, the longest first. Progress is in steps. */
  public void finish(List<Ticket> tickets, Progress progress) {
    new Scheduler(this, new Batch(this, tickets)).run(progress);
  }

  /** The integrations started or found in the store, those on speculation included. */
  public synchronized long integrations() {
    return integrations;
  }

  /** The steps of those integrations. */
  public synchronized long systemSteps() {
    return stepsTaken + stepsRecalled;
  }

  /** The part of them that this runner's backend took. */
  public synchronized long stepsTaken() {
    return stepsTaken;
  }
}

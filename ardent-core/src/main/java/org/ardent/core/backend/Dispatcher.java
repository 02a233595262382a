package org.ardent.core.backend;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ardent.core.Progress;
import org.ardent.core.nbody.Fate;
import org.ardent.core.nbody.Flight;
import org.ardent.core.nbody.Integration;
import org.jspecify.annotations.Nullable;

/** Feeds integrations to a backend slice by slice, keeps a store informed, and counts the work. */
public final class Dispatcher {
  /** A queue of this many batch widths keeps lanes refilled; a longer one only takes memory. */
  private static final int QUEUE_WIDTHS = 16;

  private static final int MAX_SPARE_FLIGHTS = 4096;

  /**
   * All threads but one wait while the next slice is planned. So a slice lasts this many such
   * pauses, but no more than a few of the backend's own, lest speculation run on after it is
   * refuted.
   */
  private static final int PAUSES_PER_SLICE = 100, MOST_SLICES = 4;

  private final Backend backend;
  private final FlightStore store;
  private final Set<Flight> inFlight = new LinkedHashSet<>();
  private long integrations;
  private long stepsTaken;
  private long stepsRecalled;
  private long pausedAtNanos = System.nanoTime();

  public Dispatcher(Backend backend) {
    this(backend, FlightStore.NONE);
  }

  public Dispatcher(Backend backend, FlightStore store) {
    this.backend = backend;
    this.store = store;
  }

  /** An integration that a caller may want. It costs next to nothing until it is first advanced. */
  public final class Ticket {
    private final Integration integration;
    private @Nullable Flight flight;
    private @Nullable Fate fate;

    private Ticket(Integration integration) {
      this.integration = integration;
      fate = store.fate(integration).orElse(null);
      if (fate == null) {
        store.resume(integration).ifPresent(this::board);
      }
      if (fate != null || flight != null) {
        integrations++;
        stepsRecalled += fate != null ? fate.steps() : integration.steps() - stepsLeft();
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

    /** The flight, if it has started and is neither finished nor cancelled. */
    public Optional<Flight> flight() {
      return Optional.ofNullable(flight);
    }

    /** The steps still to take if it survives. */
    public long stepsLeft() {
      return fate != null ? 0 : integration.steps() - (flight == null ? 0 : flight.step());
    }

    /** Forgets what progress was made. */
    public void cancel() {
      inFlight.remove(flight);
      flight = null;
    }

    private Flight board(Flight started) {
      flight = started;
      inFlight.add(started);
      return started;
    }
  }

  public Backend backend() {
    return backend;
  }

  public Ticket ticket(Integration integration) {
    return new Ticket(integration);
  }

  /** How many tickets {@link #advance} looks at. */
  public int queueLength() {
    int width = backend.batchWidth();
    return width + Math.min((QUEUE_WIDTHS - 1) * width, MAX_SPARE_FLIGHTS);
  }

  /** Works for one slice on distinct unfinished tickets, the most urgent first. */
  public void advance(List<Ticket> wanted) {
    List<Ticket> tickets = wanted.subList(0, Math.min(wanted.size(), queueLength()));
    List<Flight> queue = new ArrayList<>();
    long[] before = new long[tickets.size()];
    for (Ticket ticket : tickets) {
      Flight flight =
          ticket.flight != null ? ticket.flight : ticket.board(new Flight(ticket.integration));
      before[queue.size()] = flight.step();
      queue.add(flight);
    }
    long shortest = backend.slice().toNanos();
    long pause = System.nanoTime() - pausedAtNanos;
    backend.advance(
        queue,
        Duration.ofNanos(Math.clamp(PAUSES_PER_SLICE * pause, shortest, MOST_SLICES * shortest)));
    pausedAtNanos = System.nanoTime();
    for (int i = 0; i < before.length; i++) {
      Flight flight = queue.get(i);
      stepsTaken += flight.step() - before[i];
      if (before[i] == 0 && (flight.step() > 0 || flight.finished())) {
        integrations++;
      }
      if (flight.finished()) {
        tickets.get(i).fate = flight.fate();
        tickets.get(i).cancel();
        store.finished(flight);
      }
    }
    store.inFlight(inFlight);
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
  public long integrations() {
    return integrations;
  }

  /** The steps of those integrations. */
  public long systemSteps() {
    return stepsTaken + stepsRecalled;
  }

  /** The part of them that this dispatcher's backend took. */
  public long stepsTaken() {
    return stepsTaken;
  }
}

package org.ardent.core.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ardent.core.backend.Backend;
import org.ardent.core.nbody.Precision;
import org.ardent.core.schedule.IntegrationRunner.Ticket;

/**
 * The integrations that the searches may need for one slice of work, and the order to run them in:
 * those that are probably needed by urgency, then the likeliest of the rest to fill idle lanes.
 */
public final class SpeculationQueue {
  /** An integration this likely to be needed is treated as if it were certain. */
  static final double LIKELY = 0.95;

  /** Integrations less likely than this count for nothing in an estimate. */
  static final double USUAL_THRESHOLD = 0.02;

  /** To look further ahead, the threshold is divided by this. */
  static final double FURTHER = 4;

  private static final double LOWEST_THRESHOLD = 1e-5;

  private final double threshold;
  private final List<Entry> entries = new ArrayList<>();
  private double expectedSteps;
  private double chainSteps;
  private Load listed = Load.NONE;
  private boolean truncated;
  private boolean outdated;

  private record Entry(Ticket ticket, double need, double urgency) {}

  private static final Comparator<Entry> LIKELIEST =
      Comparator.comparingDouble(entry -> -Math.min(entry.need(), LIKELY));
  private static final Comparator<Entry> MOST_URGENT =
      Comparator.comparingDouble(entry -> -entry.urgency());

  /** A queue of the integrations that are needed with at least this chance. */
  SpeculationQueue(double threshold) {
    this.threshold = threshold;
  }

  /** Whether something that is needed with this chance belongs in the queue. */
  public boolean wants(double need) {
    truncated |= need > 0 && need < threshold;
    return need >= threshold;
  }

  /**
   * Adds an unfinished integration.
   *
   * @param need the chance that its fate is needed
   * @param urgency the steps of the chain of integrations that may wait for it, its own included
   */
  public void add(Ticket ticket, double need, double urgency) {
    entries.add(new Entry(ticket, need, urgency));
  }

  /** Adds to the steps that are thought to be left, for integrations that are not in the queue. */
  public void expect(double steps) {
    expectedSteps += steps;
  }

  /**
   * Adds to the steps that are thought to be left, for an integration in the queue.
   *
   * @param steps what it is likely to take from here, if it is needed
   * @param following how many like it may have to be run after it, one after another
   */
  public void expect(Ticket ticket, double need, double steps, double following) {
    expectedSteps += need * steps;
    chainSteps = Math.max(chainSteps, need * steps * following);
    listed =
        listed.beside(
            Load.of(ticket.precision(), ticket.integration().planets(), need * steps, following));
  }

  /** Has the searches asked again, since one came upon a stored fate while it was listing. */
  public void askAgain() {
    outdated = true;
  }

  int size() {
    return entries.size();
  }

  /** The backend's width in the precision that most of the expected steps need. */
  int width(Backend backend) {
    return backend.batchWidth(
        listed.inSingle().all() > listed.inDouble().all() ? Precision.SINGLE : Precision.DOUBLE);
  }

  int likely() {
    return (int) entries.stream().filter(entry -> entry.need() >= LIKELY).count();
  }

  /** Whether a lower threshold would list more, and is worth trying. */
  boolean canLookFurther() {
    return truncated && threshold >= LOWEST_THRESHOLD;
  }

  double nextThreshold() {
    return threshold / FURTHER;
  }

  /** The expected steps, of which those not in the queue are taken to be like the rest. */
  Load load() {
    return listed.steps() > 0 ? listed.times(expectedSteps / listed.steps()) : listed;
  }

  boolean outdated() {
    return outdated;
  }

  /** The work, and that of so many lanes for as long as the longest chain lasts. */
  double expectedSteps(int width) {
    return expectedSteps + width * chainSteps;
  }

  List<Ticket> tickets() {
    return entries.stream().map(Entry::ticket).toList();
  }

  /**
   * The likely integrations, queue by queue and by urgency; then the next likeliest of all queues,
   * up to a multiple of the backend's width in each precision.
   */
  static List<Ticket> inOrder(List<SpeculationQueue> queues, Backend backend) {
    List<Entry> order =
        queues.stream()
            .flatMap(queue -> queue.entries.stream().sorted(MOST_URGENT))
            .sorted(LIKELIEST)
            .toList();
    Map<Precision, Integer> room = new EnumMap<>(Precision.class);
    List<Ticket> chosen = new ArrayList<>();
    for (Entry entry : order) {
      Precision precision = entry.ticket().precision();
      int left = room.getOrDefault(precision, 0);
      if (left == 0 && (entry.need() >= LIKELY || chosen.isEmpty())) {
        left = backend.batchWidth(precision);
      }
      if (left > 0) {
        chosen.add(entry.ticket());
        room.put(precision, left - 1);
      }
    }
    return chosen;
  }
}

package org.ardent.core.backend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ardent.core.backend.Dispatcher.Ticket;

/**
 * The integrations that the searches may need for one slice of work, and the order to run them in:
 * those that are probably needed by urgency, then the likeliest of the rest to fill idle lanes.
 */
public final class SpeculationQueue {
  /** An integration this likely to be needed is treated as if it were certain. */
  private static final double LIKELY = 0.75;

  private final double threshold;
  private final List<Entry> entries = new ArrayList<>();
  private double expectedSteps;
  private double chainSteps;
  private boolean truncated;
  private boolean outdated;

  private record Entry(Ticket ticket, double need, double urgency) {}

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

  /** Adds to the steps that are thought to be left, whether or not they are in the queue. */
  public void expect(double steps) {
    expectedSteps += steps;
  }

  /** Tells of so many steps that must be taken one after another, once the wide work is done. */
  public void expectChain(double steps) {
    chainSteps = Math.max(chainSteps, steps);
  }

  /** Has the searches asked again, since one came upon a stored fate while it was listing. */
  public void askAgain() {
    outdated = true;
  }

  int size() {
    return entries.size();
  }

  /** Whether a lower threshold would list more. */
  boolean truncated() {
    return truncated;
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

  /** The likely integrations by urgency, then the next likeliest up to a multiple of the width. */
  List<Ticket> inOrder(int width) {
    List<Entry> order = new ArrayList<>(entries);
    order.sort(
        Comparator.comparingDouble((Entry entry) -> Math.min(entry.need(), LIKELY))
            .thenComparingDouble(Entry::urgency)
            .reversed());
    int likely = (int) order.stream().filter(entry -> entry.need() >= LIKELY).count();
    return order.stream()
        .limit((long) Math.max(1, Math.ceilDiv(likely, width)) * width)
        .map(Entry::ticket)
        .toList();
  }
}

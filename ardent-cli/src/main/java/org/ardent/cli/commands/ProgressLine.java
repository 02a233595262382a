package org.ardent.cli.commands;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.ardent.core.Progress;

/** Progress with the time left: a bar that is redrawn on a terminal, and plain lines in a log. */
final class ProgressLine {
  private static final int BAR_WIDTH = 24;
  private static final double REDRAW_SECONDS = 0.2;

  /** A log gets its lines ever more rarely, so that a long job does not flood it. */
  private static final double FIRST_LOG_SECONDS = 5;

  private static final double LOG_SPACING = 0.25;
  private static final double LONGEST_SILENCE_SECONDS = 600;

  /** A stage starts with compiling and with idle lanes, so its first pace foretells nothing. */
  private static final double STEADY_SHARE = 0.15;

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier nanos;
  private boolean showing;
  private boolean shared;
  private double nextSeconds;
  private double share;

  ProgressLine(PrintWriter err, boolean terminal, LongSupplier nanos) {
    this.err = err;
    this.terminal = terminal;
    this.nanos = nanos;
  }

  Progress start(String label) {
    long start = nanos.getAsLong();
    nextSeconds = terminal ? REDRAW_SECONDS : FIRST_LOG_SECONDS;
    share = 0;
    return (done, left) -> {
      double seconds = 1e-9 * (double) (nanos.getAsLong() - start);
      if (left <= 0) {
        clear();
      } else if (seconds >= nextSeconds && done > 0) {
        share = Math.max(share, done / (done + left));
        boolean steady = share >= STEADY_SHARE || seconds >= LONGEST_SILENCE_SECONDS;
        show(label, steady ? ", about " + Durations.words(seconds * left / done) + " left" : "");
        nextSeconds =
            seconds
                + (terminal
                    ? REDRAW_SECONDS
                    : Math.clamp(
                        LOG_SPACING * seconds, FIRST_LOG_SECONDS, LONGEST_SILENCE_SECONDS));
      }
    };
  }

  /** Another may draw a bar on this terminal, so that it must be cleared before every line. */
  void share() {
    shared = terminal;
  }

  void clear() {
    if (showing || shared) {
      err.print("\r\033[K");
      err.flush();
      showing = false;
    }
  }

  private void show(String label, String timeLeft) {
    String figures = (int) (100 * share) + "%" + timeLeft;
    if (terminal) {
      int filled = (int) (share * BAR_WIDTH);
      String bar = "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled);
      err.print("\r" + label + " [" + bar + "] " + figures + "\033[K");
      err.flush();
      showing = true;
    } else {
      err.println(label + ": " + figures);
    }
  }
}

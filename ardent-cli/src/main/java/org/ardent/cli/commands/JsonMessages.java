package org.ardent.cli.commands;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.ardent.core.Progress;

/**
 * Standard error for a program that drives ARDENT: one JSON object to a line, each with its {@code
 * kind}. Whatever is printed to it directly, such as a stack trace, stays plain text.
 */
public final class JsonMessages extends PrintWriter {
  private static final long PROGRESS_NANOS = 200_000_000;

  private final LongSupplier nanos;
  private final Runnable whenUnheard;

  /**
   * @param whenUnheard runs if a message cannot be written, because its reader has gone
   */
  public JsonMessages(PrintWriter err, LongSupplier nanos, Runnable whenUnheard) {
    super(err);
    this.nanos = nanos;
    this.whenUnheard = whenUnheard;
  }

  void send(String kind, String text) {
    send(message(kind, text));
  }

  /** Reports a share that never falls, at most five times a second, and then a share of 1. */
  Progress progress(String label) {
    return new Progress() {
      private final long start = nanos.getAsLong();
      private long last = start;
      private double share;
      private boolean showing;

      @Override
      public void update(double done, double left) {
        long now = nanos.getAsLong();
        if (left <= 0 && showing) {
          showing = false;
          sendProgress(label, 1, 0);
        } else if (left > 0 && done > 0 && now - last >= PROGRESS_NANOS) {
          showing = true;
          last = now;
          share = Math.max(share, done / (done + left));
          sendProgress(label, share, 1e-9 * (double) (now - start) * left / done);
        }
      }
    };
  }

  private void sendProgress(String label, double share, double secondsLeft) {
    JsonObject message = message("progress", label);
    message.addProperty("share", share);
    message.addProperty("seconds_left", Math.round(secondsLeft));
    send(message);
  }

  private static JsonObject message(String kind, String text) {
    var message = new JsonObject();
    message.addProperty("kind", kind);
    message.addProperty("text", text);
    return message;
  }

  private void send(JsonObject message) {
    println(message);
    if (checkError()) {
      whenUnheard.run();
    }
  }
}

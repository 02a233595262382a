package org.ardent.cli.commands;

import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.results.Key;
import org.ardent.cli.results.RunKeys;
import org.ardent.cli.results.RunRecord;
import org.ardent.core.Progress;
import org.jspecify.annotations.Nullable;

/**
 * What a command has to say. It goes to the console, and into the record under the present stage.
 */
public final class RunLog {
  private static final double LONG_WAIT_SECONDS = 1800;
  private static final String BEFORE_ANY_STAGE = "input";

  private final Console console;
  private final RunRecord record;
  private String stage = BEFORE_ANY_STAGE;
  private long startNanos;

  RunLog(Console console, RunRecord record) {
    this.console = console;
    this.record = record;
  }

  public Console console() {
    return console;
  }

  /** Starts a stage, and its clock. */
  public void begin(String name) {
    stage = name;
    startNanos = System.nanoTime();
  }

  public void end() {
    record.seconds(stage, startNanos);
    stage = BEFORE_ANY_STAGE;
  }

  /** Adds a sentence to the closing summary. */
  public void say(String sentence) {
    record.sentence(stage, RunKeys.SUMMARY, sentence);
  }

  /** Records as data what the summary says in words. */
  public void fact(String name, Object value) {
    record.fact(stage, name, value);
  }

  /** Records one of the {@link Facts} that are read back. */
  public <T> void fact(Key<T> key, T value) {
    fact(key.name(), value);
  }

  /** Shows a warning now, and keeps it for the report. */
  public void warn(String sentence) {
    caveat("other", true, sentence, Map.of());
  }

  /** Shows what the reader of the velocities decided or doubts, and keeps it for the record. */
  public void reading(RvData read) {
    for (String sentence : read.assumptions()) {
      console.assume(sentence);
      record.caveat(stage, "reading", false, sentence, null, Map.of());
    }
    read.warnings().forEach(this::warn);
  }

  /** Keeps a caveat: as a warning, which is shown now, or else in the summary. */
  public void caveat(String kind, boolean warning, String sentence, Map<String, Double> figures) {
    caveat(kind, warning, sentence, null, figures);
  }

  /** Records a caveat that figures and tables may have to carry, in the words of {@code brief}. */
  public void caveat(
      String kind,
      boolean warning,
      String sentence,
      @Nullable String brief,
      Map<String, Double> figures) {
    if (warning) {
      console.warn(sentence);
    }
    record.sentence(stage, warning ? RunKeys.WARNINGS : RunKeys.SUMMARY, sentence);
    record.caveat(stage, kind, warning, sentence, brief, figures);
  }

  /** Follows a piece of the present stage's work. */
  public Progress progress() {
    return console.progress(stage);
  }

  /**
   * Tells the cost of the integrations ahead. The time is only measured if it will be shown.
   *
   * @param shortener the options that make the work less
   */
  public void announce(double steps, DoubleSupplier time, String shortener) {
    if (steps > 0 && !console.isQuiet()) {
      double seconds = time.getAsDouble();
      console.note(
          String.format(
              Locale.ROOT,
              "%s: about %.0e steps to integrate%s%s",
              stage,
              steps,
              Double.isNaN(seconds) ? "" : "; expected time " + Durations.words(seconds),
              seconds > LONG_WAIT_SECONDS ? " (" + shortener + " shortens it)" : ""));
    }
  }
}

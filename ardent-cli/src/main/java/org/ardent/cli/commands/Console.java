package org.ardent.cli.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ardent.core.Progress;

/** Standard error: notes, warnings and progress, for a person or as {@link JsonMessages}. */
public final class Console {
  private final PrintWriter err;
  private final boolean quiet;
  private final ProgressLine line;
  private String prefix = "";

  public Console(PrintWriter err, boolean quiet) {
    this.err = err;
    this.quiet = quiet;
    line = new ProgressLine(err, onTerminal(), System::nanoTime);
  }

  /**
   * Starts each further line with what it is about, such as one star of many. Those run side by
   * side, so they leave the progress line to the command.
   */
  public void about(String subject) {
    prefix = subject + ": ";
    line.share();
  }

  public boolean isQuiet() {
    return quiet;
  }

  public void note(String text) {
    if (!quiet) {
      show("note", "", text);
    }
  }

  /** Gives the caption of a figure that is drawn alone. */
  public void caption(String text) {
    if (!quiet || err instanceof JsonMessages) {
      show("caption", "caption: ", text);
    }
  }

  /** States what was taken for granted. It is shown even when quiet. */
  public void assume(String text) {
    show("assumption", "note: ", text);
  }

  /** Shown even when quiet. */
  public void warn(String text) {
    show("warning", "warning: ", text);
  }

  /** Gives the cause for which the command ends. */
  public void fail(String text) {
    show("error", "ardent: ", text);
  }

  /** Tells a program that a folder's results are complete. A person learns it from the summary. */
  public void finished(Path folder) {
    if (err instanceof JsonMessages messages) {
      messages.send("results", folder.toAbsolutePath().toString());
    }
  }

  private void show(String kind, String lead, String text) {
    if (err instanceof JsonMessages messages) {
      messages.send(kind, prefix + text);
    } else {
      synchronized (err) {
        line.clear();
        err.println(lead + prefix + text);
      }
    }
  }

  /** Follows a piece of work that starts now. */
  public Progress progress(String label) {
    if (quiet || !prefix.isEmpty()) {
      return Progress.NONE;
    }
    return err instanceof JsonMessages messages ? messages.progress(label) : line.start(label);
  }

  /** Removes the progress bar, if one is showing. */
  public void clear() {
    line.clear();
  }

  /** Java can only ask about standard input and output together; Linux tells of standard error. */
  @SuppressWarnings("SystemConsoleNull") // JDK 25 returns null again without a terminal
  private static boolean onTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      java.io.Console console = System.console();
      return console != null && console.isTerminal();
    }
  }
}

package org.ardent.cli.commands;

import java.util.List;
import java.util.Locale;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RunOptions;
import org.ardent.core.Words;
import org.ardent.core.analysis.Forecast;

/** The words of {@code --estimate}. */
public final class Forecasts {
  private Forecasts() {}

  public static String total(double seconds, OptionValues options) {

    return "In all, on "
        + Words.count(RunOptions.threads(options), "thread")
        + ": expected time "
        + Durations.words(seconds);
  }

  /** Such as {@code stability: 15 s (about 3e+08 steps)}. */
  public static List<String> byStage(Forecast forecast) {
    return forecast.stages().entrySet().stream()
        .map(stage ->
            Words.of(stage.getKey())
                + ": "
                + Durations.words(stage.getValue().seconds())
                + (stage.getValue().steps() > 0
                    ? String.format(Locale.ROOT, " (about %.0e steps)", stage.getValue().steps())
                    : ""))
        .toList();
  }
}

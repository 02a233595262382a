package org.ardent.cli.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ardent.cli.backend.BackendRequest;
import org.ardent.cli.backend.Processors;
import org.ardent.cli.input.rv.RvReader;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.report.figures.FigureStyle;
import org.ardent.core.BadInputException;
import org.ardent.core.Require;
import org.ardent.core.Shard;
import org.ardent.core.schedule.IntegrationQueue;

/** Where a command runs, and where and how its results go. */
public final class RunOptions {
  private static final Pattern SHARD_FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  public static final Option<Path> OUT =
      Option.of(
          "out",
          "DIR",
          Syntax.PATH,
          "The result folder (default: under results/, named after the input).");
  public static final Option<Boolean> OVERWRITE =
      Option.flag(
          "overwrite", "Replace the folder's results if they came from other inputs or options.");
  public static final Option<BackendRequest.Kind> BACKEND =
      Option.of(
              "backend",
              "NAME",
              Syntax.choice(BackendRequest.Kind.class),
              "auto (the default: the fastest for this job), scalar, simd or gpu.")
          .orElse(BackendRequest.Kind.AUTO);
  public static final Option<String> DEVICE =
      Option.of(
              "device",
              "N[,N...]",
              Syntax.TEXT,
              "The devices for the gpu backend, as 'ardent devices' numbers them: 0 or 0,1.")
          .repeated();
  private static final Option<Boolean> NO_HANDOVER =
      Option.flag(
          "no-handover", "On the gpu backend, keep double precision on a card that is slow at it.");
  public static final Option<Integer> THREADS =
      Option.of("threads", "N", Syntax.COUNT, "CPU threads. Default: all that this job was given.");
  public static final Option<Boolean> NO_PLOTS =
      Option.flag("no-plots", "Draw no figures and write no report.");
  public static final Option<Boolean> QUIET =
      Option.flag("quiet", "Show no progress. Warnings are still shown.");

  /** For the commands that can be divided. */
  public static final Option<String> SHARD =
      Option.of(
          "shard",
          "I/N",
          Syntax.TEXT,
          "Do only part I of N, counting from 0; 'ardent merge' then ends the job.");

  /** For the commands that analyse stars. */
  public static final Option<Boolean> ESTIMATE =
      Option.of(
          "estimate", "", Syntax.FLAG, "Print the expected time and stop. Nothing is written.");

  /** For the commands that inject planets. It changes no other result. */
  public static final Option<Boolean> RECOVERIES =
      Option.flag(
          "recoveries", "Also write recoveries.csv: single injections, in RVSearch's format.");

  /** For a survey. */
  public static final Option<Integer> STARS_AT_ONCE =
      Option.of(
          "stars-at-once",
          "N",
          Syntax.COUNT,
          "The most stars under way together. Default: as many as it takes to fill the backend, up to "
              + IntegrationQueue.MOST_JOBS
              + ".");

  /** Those that choose the hardware. */
  public static final List<Option<?>> WHERE = List.of(BACKEND, DEVICE, NO_HANDOVER, THREADS);

  public static final List<Option<?>> ALL =
      Option.all(OUT, OVERWRITE, WHERE, NO_PLOTS, PlotOptions.ALL, QUIET);

  /** Those that say where and how one process runs, and not what the job is. */
  public static final List<Option<?>> LOCAL =
      List.of(OUT, SHARD, OVERWRITE, THREADS, DEVICE, QUIET);

  private RunOptions() {}

  public static void validate(OptionValues options) {
    var _ = PlotOptions.style(options);
    var _ = backend(options);
    var _ = shard(options);
  }

  public static BackendRequest backend(OptionValues options) {
    List<Integer> devices =
        options.all(DEVICE).stream()
            .flatMap(text -> Stream.of(text.split(",", -1)))
            .map(text -> Syntax.COUNT.read(DEVICE.name(), text))
            .toList();
    return new BackendRequest(
        options.get(BACKEND), devices, threads(options), !options.get(NO_HANDOVER));
  }

  public static boolean onlyEstimates(OptionValues options) {
    return options.find(ESTIMATE).orElse(false);
  }

  public static int starsAtOnce(OptionValues options) {
    int stars = options.find(STARS_AT_ONCE).orElse(IntegrationQueue.MOST_JOBS);
    Require.between("--stars-at-once", stars, 1, IntegrationQueue.MOST_JOBS);
    return stars;
  }

  public static int threads(OptionValues options) {
    return options.find(THREADS).orElseGet(Processors::allotted);
  }

  /** How to draw, unless there are to be no figures. */
  public static Optional<FigureStyle> figures(OptionValues options) {
    return options.get(NO_PLOTS) ? Optional.empty() : Optional.of(PlotOptions.style(options));
  }

  /** The folder that was named, else one called after an input file and a suffix. */
  public static Path folder(OptionValues options, Path input, String suffix) {
    return options.find(OUT).orElse(Path.of("results", RvReader.stem(input) + suffix));
  }

  /** Where {@code run} puts a system's results, unless another folder is typed. */
  public static Path usualFolder(SystemFile file) {
    return folder(OptionValues.of(List.of(OUT), Map.of()).over(file, _ -> {}), file.path(), "");
  }

  /** These options, passing over an {@code out} in a system file: that is for its limits. */
  public static OptionValues withTypedFolder(OptionValues options) {
    return options.pinned(List.of(OUT), Map.of());
  }

  /** The shard, if one was named. */
  public static Optional<Shard> shard(OptionValues options) {
    return options
        .find(SHARD)
        .map(text -> {
          Matcher parts = SHARD_FORM.matcher(text.strip());
          if (!parts.matches()
              || Integer.parseInt(parts.group(1)) >= Integer.parseInt(parts.group(2))) {
            throw new BadInputException(
                "--shard is '" + text + "' but must be I/N with I from 0 to N - 1, as 0/4");
          }
          return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
        });
  }
}

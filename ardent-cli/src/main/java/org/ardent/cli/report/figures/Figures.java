package org.ardent.cli.report.figures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ardent.cli.report.Latex;
import org.ardent.cli.report.Report;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.report.chart.Pdf;
import org.ardent.cli.report.chart.Png;
import org.ardent.cli.report.chart.Svg;
import org.ardent.cli.report.chart.Typeface;
import org.ardent.cli.results.OwnFiles;
import org.ardent.cli.results.ResultNames;
import org.ardent.core.Words;

/** Draws the figures, the report and the LaTeX from a result folder alone. */
public final class Figures {
  private static final int PRINT_DPI = 300;
  private static final int SCREEN_DPI = 200;

  /** Each gives no figure if its files are absent. The report shows them in this order. */
  private static final List<BiFunction<ResultFolder, FigureStyle, List<Figure>>> KINDS =
      List.of(
          LimitsFigure::of,
          OrbitsFigure::of,
          InjectionsFigure::of,
          CompletenessFigure::ofStar,
          CompletenessFigure::ofSurvey,
          (results, _) -> PeriodogramFigure.of(results, Optional.empty()),
          (results, _) -> FitFigure.of(results),
          (results, _) -> ElementsFigure.of(results),
          (results, _) -> CalibrationFigure.of(results),
          (results, _) -> CompanionsFigure.of(results));

  private Figures() {}

  private record Drawn(Path file, Report.Picture picture) {}

  /**
   * Writes every figure whose files are in the folder, {@code report.html}, and the LaTeX.
   *
   * @param folder must hold {@code run.json}
   * @return the files written
   */
  public static List<Path> draw(Path folder, FigureStyle options, int threads) {
    ResultFolder results = ResultFolder.open(folder);
    var own = new OwnFiles(folder);
    own.requireFree(ResultNames.drawnFrom(results.tables(), Words.of(options.format())), List.of());
    loadFont();
    List<Drawn> drawn;
    try (var pool = Executors.newFixedThreadPool(Math.clamp(threads, 1, KINDS.size()))) {
      var tasks = new ArrayList<CompletableFuture<List<Drawn>>>();
      for (var kind : KINDS) {
        tasks.add(
            CompletableFuture.supplyAsync(
                () ->
                    kind.apply(results, options).stream()
                        .map(figure -> write(figure, own, options.format()))
                        .toList(),
                pool));
      }
      drawn = tasks.stream().flatMap(task -> task.join().stream()).toList();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    var files = new ArrayList<>(drawn.stream().map(Drawn::file).toList());
    boolean inJupiters = options.massUnit() == FigureStyle.MassUnit.JUPITER;
    List<Report.Picture> pictures = drawn.stream().map(Drawn::picture).toList();
    Map<String, String> texts = new LinkedHashMap<>();
    if (!results.limits().isEmpty()) {
      texts.put(ResultNames.LATEX, Latex.limits(results, inJupiters));
    }
    if (results.hasAnswer()) {
      texts.put(ResultNames.PARAGRAPH, Latex.paragraph(results, inJupiters));
    }
    if (!pictures.isEmpty()) {
      texts.put(ResultNames.CAPTIONS, Latex.figures(pictures));
    }
    texts.put(ResultNames.REPORT, Report.html(results, pictures, inJupiters));
    texts.forEach(own::write);
    texts.keySet().forEach(name -> files.add(results.file(name)));
    return files;
  }

  /** Writes a figure that a command makes itself, and that is no part of the report. */
  public static void drawOwn(Supplier<Figure> figure, OwnFiles own, FigureStyle.Format format) {
    loadFont();
    var _ = write(figure.get(), own, format);
  }

  /** Every figure of a folder, unwritten. */
  static List<Figure> of(ResultFolder results, FigureStyle options) {
    return KINDS.stream().flatMap(kind -> kind.apply(results, options).stream()).toList();
  }

  /** Loads it here, so that a full or read-only temporary folder is reported once and plainly. */
  static void loadFont() {
    try {
      var _ = Typeface.name("");
    } catch (ExceptionInInitializerError e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  static byte[] encode(Figure figure, FigureStyle.Format format) {
    return switch (format) {
      case PNG -> Png.of(figure.sheet(), PRINT_DPI);
      case PDF -> Pdf.of(figure.sheet());
      case SVG -> Svg.of(figure.sheet());
    };
  }

  private static Drawn write(Figure figure, OwnFiles own, FigureStyle.Format format) {
    byte[] png = Png.of(figure.sheet(), format == FigureStyle.Format.PNG ? PRINT_DPI : SCREEN_DPI);
    byte[] bytes = format == FigureStyle.Format.PNG ? png : encode(figure, format);
    String name = figure.name() + "." + Words.of(format);
    own.write(name, out -> out.write(bytes));
    return new Drawn(
        own.folder().resolve(name),
        new Report.Picture(name, figure.caption(), Base64.getEncoder().encodeToString(png)));
  }
}

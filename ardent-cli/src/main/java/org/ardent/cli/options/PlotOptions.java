package org.ardent.cli.options;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ardent.cli.report.figures.FigureStyle;
import org.ardent.cli.report.figures.FigureStyle.Inset;

/** How figures are drawn. Loading this class loads no graphics. */
public final class PlotOptions {
  public static final Option<FigureStyle.Format> FORMAT =
      Option.of(
              "format",
              "png|pdf|svg",
              Syntax.choice(FigureStyle.Format.class),
              "File format of the figures (default: png).")
          .orElse(FigureStyle.DEFAULT.format());
  private static final Option<FigureStyle.X> X =
      Option.of(
              "x",
              "period|axis|arcsec",
              Syntax.choice(FigureStyle.X.class),
              "Plot against period (the default), or the semi-major axis in au or on the sky.")
          .orElse(FigureStyle.DEFAULT.x());
  private static final Option<FigureStyle.Y> Y =
      Option.of(
              "y",
              "mass|k",
              Syntax.choice(FigureStyle.Y.class),
              "Plot limits in mass or in semi-amplitude (default: mass).")
          .orElse(FigureStyle.DEFAULT.y());
  private static final Option<FigureStyle.MassUnit> MASS_UNIT =
      Option.of(
              "mass-unit",
              "earth|jupiter",
              Syntax.choice(FigureStyle.MassUnit.class),
              "Unit of mass in figures and tables (default: earth).")
          .orElse(FigureStyle.DEFAULT.massUnit());
  private static final Option<String> INSET =
      Option.of(
          "inset",
          "X0,X1,Y0,Y1",
          Syntax.TEXT,
          "Enlarge this part of the limits figure, in its axes' units: 5.6,9,0,16.");

  private static final Option<Boolean> LOG_Y =
      Option.of(
              "log-y",
              "",
              Syntax.FLAG,
              "Give the limits figure a logarithmic y axis. The default if the limits span over a factor of 30.")
          .withOpposite("Give it a linear one.");
  private static final Option<String> X_RANGE =
      Option.of("x-range", "FROM,TO", Syntax.TEXT, "The limits figure's x axis, in its unit.");
  private static final Option<String> Y_RANGE =
      Option.of("y-range", "FROM,TO", Syntax.TEXT, "The limits figure's y axis, in its unit.");

  private static final List<Option<?>> AXES = List.of(LOG_Y, X_RANGE, Y_RANGE);

  public static final List<Option<?>> ALL = Option.all(FORMAT, X, Y, MASS_UNIT, INSET, AXES);

  private PlotOptions() {}

  public static FigureStyle style(OptionValues options) {
    return new FigureStyle(
        options.get(FORMAT),
        options.get(X),
        options.get(Y),
        options.get(MASS_UNIT),
        options.find(INSET).map(PlotOptions::inset),
        new FigureStyle.Axes(
            options.find(LOG_Y),
            range(options, X_RANGE, true),
            range(options, Y_RANGE, options.find(LOG_Y).orElse(false))));
  }

  private static Optional<FigureStyle.Range> range(
      OptionValues options, Option<String> option, boolean logarithmic) {
    return options
        .find(option)
        .map(text -> {
          String form =
              "two rising numbers, "
                  + (logarithmic
                      ? "above 0 since the axis is logarithmic, as 2,600"
                      : "from 0 up, as 0,40");
          double[] v = Syntax.numbers(option, text, 2, form);
          if (v[0] < (logarithmic ? 1e-9 : 0) || !rises(v[0], v[1])) {
            throw option.refusal(text, form);
          }
          return new FigureStyle.Range(v[0], v[1]);
        });
  }

  /** The values in a row, by which a survey tells whether a star's figures are those asked for. */
  public static String text(OptionValues options) {
    Map<String, String> resolved = options.resolved(ALL);
    return String.join(
        " ",
        ALL.stream()
            .filter(option -> !AXES.contains(option) || AXES.stream().anyMatch(options::isGiven))
            .map(option -> resolved.getOrDefault(option.name(), ""))
            .toList());
  }

  private static Inset inset(String text) {
    String form = "X0,X1,Y0,Y1 with 0 < X0 < X1 and 0 <= Y0 < Y1, such as 5.6,9,0,16";
    double[] v = Syntax.numbers(INSET, text, 4, form);
    if (v[0] < 1e-9 || v[2] < 0 || !rises(v[0], v[1]) || !rises(v[2], v[3])) {
      throw INSET.refusal(text, form);
    }
    return new Inset(v[0], v[1], v[2], v[3]);
  }

  /** Whether the range is finite, and wide enough to have ticks. */
  private static boolean rises(double lo, double hi) {
    return hi < 1e15 && hi > lo * (1 + 1e-6) + 1e-12;
  }
}

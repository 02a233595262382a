package org.ardent.cli.report.figures;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ardent.cli.report.ResultFolder;
import org.ardent.core.BadInputException;

/**
 * One figure of a folder, as it is asked for by name. Loading this class loads no graphics.
 *
 * @param reachAu the half-width of the view of {@code orbits}
 * @param timeLabel the label of the time axis of {@code periodogram}
 */
public record SingleFigure(String name, Optional<Double> reachAu, Optional<String> timeLabel) {
  public static final String LIMITS = "limits";
  public static final String ORBITS = "orbits";
  public static final String PERIODOGRAM = "periodogram";

  /** The content of a figure's file, and its caption. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Drawn(byte[] content, String caption) {}

  public Drawn draw(ResultFolder results, FigureStyle style) {
    Figures.loadFont();
    List<Figure> found =
        switch (name) {
          case LIMITS -> LimitsFigure.of(results, style);
          case ORBITS -> OrbitsFigure.ofAny(results, style, reachAu);
          case PERIODOGRAM -> PeriodogramFigure.of(results, timeLabel);
          case "injections-k" -> InjectionsFigure.of(results, style, List.of(true));
          case "injections-mass" -> InjectionsFigure.of(results, style, List.of(false));
          default ->
              Figures.of(results, style).stream().filter(one -> one.name().equals(name)).toList();
        };
    if (found.isEmpty()) {
      throw new BadInputException(
          "this folder has no figure '"
              + name
              + "'; choose from "
              + String.join(", ", names(results, style)));
    }
    return new Drawn(Figures.encode(found.getFirst(), style.format()), found.getFirst().caption());
  }

  private static List<String> names(ResultFolder results, FigureStyle style) {
    return Stream.concat(
            Figures.of(results, style).stream(),
            OrbitsFigure.ofAny(results, style, Optional.empty()).stream())
        .map(Figure::name)
        .distinct()
        .toList();
  }
}

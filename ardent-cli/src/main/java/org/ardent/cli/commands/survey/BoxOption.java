package org.ardent.cli.commands.survey;

import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.Syntax;
import org.ardent.core.BadInputException;
import org.ardent.core.population.PlanetBox;

/** The options that give a box of planets. */
public final class BoxOption {
  public static final Option<String> BOX =
      Option.of(
              "box",
              "P0,P1,M0,M1",
              Syntax.TEXT,
              "Give the mean completeness for these periods (days) and m sin i (Earth masses). The default is 0,100,1,20; 0 means from the map's edge.")
          .orElse("0,100,1,20");

  private BoxOption() {}

  /** The box of {@code --box}. */
  public static PlanetBox of(OptionValues options) {
    return parse(BOX, options.get(BOX), false);
  }

  /** Reads the text of such an option, whose first two numbers are periods or semi-major axes. */
  public static PlanetBox parse(Option<String> option, String text, boolean inAu) {
    String form =
        inAu
            ? "two rising axes, then two rising masses, as 0.023,1,2,30"
            : "two rising periods, then two rising masses, as 2,100,1,20";
    double[] v = Syntax.numbers(option, text, 4, form);
    try {
      return new PlanetBox(inAu, v[0], v[1], v[2], v[3]);
    } catch (BadInputException e) {
      throw option.refusal(text, form);
    }
  }
}

package org.ardent.cli.options;

import java.util.List;
import java.util.Optional;
import org.ardent.core.BadInputException;
import org.ardent.core.population.PlanetBox;

/** The options of {@code ardent occurrence}. */
public final class OccurrenceOptions {
  private static final Option<String> BOX =
      CommandOptions.BOX.describedAs(
          "P0,P1,M0,M1",
          "The planets to count, by period (days) and m sin i (Earth masses); 0 means from the map's edge. Default: the survey's box.");
  private static final Option<String> BOX_AU =
      Option.of(
          "box-au", "A0,A1,M0,M1", Syntax.TEXT, "The same by semi-major axis, as 0.023,1,2,30.");
  private static final Option<String> GIVEN =
      Option.of(
          "given",
          "P0,P1,M0,M1",
          Syntax.TEXT,
          "Take only the stars with a known planet of these periods and masses.");
  private static final Option<String> GIVEN_AU =
      Option.of(
          "given-au",
          "A0,A1,M0,M1",
          Syntax.TEXT,
          "The same by semi-major axis, as 0.23,10,30,6000.");
  public static final Option<String> SPLIT =
      Option.of(
          "split",
          "COLUMN=VALUE",
          Syntax.TEXT,
          "Compare two halves by a catalogue's column: up to and above a number or 'median', or with and without a word.");
  public static final Option<Boolean> NO_STABILITY =
      Option.flag(
          "no-stability", "Give only the rates without stability, which need no integration.");

  public static final List<Option<?>> ALL =
      List.of(BOX, BOX_AU, GIVEN, GIVEN_AU, SPLIT, NO_STABILITY);

  private OccurrenceOptions() {}

  /** The box that was asked for, if one was. */
  public static Optional<PlanetBox> box(OptionValues options) {
    return either(options, BOX, BOX_AU);
  }

  /** The box as a survey recorded it, or else its default. */
  public static PlanetBox surveysBox(Optional<String> recorded) {
    return parse(BOX, recorded.orElseGet(() -> String.valueOf(BOX.byDefault())), false);
  }

  public static Optional<PlanetBox> given(OptionValues options) {
    return either(options, GIVEN, GIVEN_AU);
  }

  private static Optional<PlanetBox> either(
      OptionValues options, Option<String> days, Option<String> au) {
    if (options.isGiven(days) && options.isGiven(au)) {
      throw new BadInputException(
          "--" + days.name() + " and --" + au.name() + " say the same in two ways; give one");
    }
    Option<String> option = options.isGiven(au) ? au : days;
    return options
        .find(option)
        .filter(_ -> options.isGiven(option))
        .map(text -> parse(option, text, option.equals(au)));
  }

  private static PlanetBox parse(Option<String> option, String text, boolean inAu) {
    String form =
        inAu
            ? "two rising axes, then two rising masses, as 0.023,1,2,30"
            : "two rising periods, then two rising masses, as 2,100,1,20";
    double[] v = Syntax.numbers(option, text, 4, form);
    try {
      return new PlanetBox(inAu, v[0], v[1], v[2], v[3]);
    } catch (BadInputException e) {
      throw new BadInputException(
          "--" + option.name() + " is '" + text + "' but must be " + form, e);
    }
  }
}

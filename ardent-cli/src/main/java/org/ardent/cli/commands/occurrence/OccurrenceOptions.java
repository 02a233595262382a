package org.ardent.cli.commands.occurrence;

import java.util.List;
import java.util.Optional;
import org.ardent.cli.commands.survey.BoxOption;
import org.ardent.cli.options.Option;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.Syntax;
import org.ardent.core.BadInputException;
import org.ardent.core.population.PlanetBox;

/** The options of {@code ardent occurrence}. */
final class OccurrenceOptions {
  private static final Option<String> BOX =
      BoxOption.BOX.describedAs(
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
  static final Option<String> SPLIT =
      Option.of(
          "split",
          "COLUMN=VALUE",
          Syntax.TEXT,
          "Compare two halves by a catalogue's column: up to and above a number or 'median', or with and without a word.");
  static final Option<Boolean> NO_STABILITY =
      Option.flag(
          "no-stability", "Give only the rates without stability, which need no integration.");

  static final List<Option<?>> ALL = List.of(BOX, BOX_AU, GIVEN, GIVEN_AU, SPLIT, NO_STABILITY);

  private OccurrenceOptions() {}

  /** The box that was asked for, if one was. */
  static Optional<PlanetBox> box(OptionValues options) {
    return either(options, BOX, BOX_AU);
  }

  /** The box as a survey recorded it, or else its default. */
  static PlanetBox surveysBox(Optional<String> recorded) {
    return BoxOption.parse(BOX, recorded.orElseGet(() -> String.valueOf(BOX.byDefault())), false);
  }

  static Optional<PlanetBox> given(OptionValues options) {
    return either(options, GIVEN, GIVEN_AU);
  }

  private static Optional<PlanetBox> either(
      OptionValues options, Option<String> days, Option<String> au) {
    if (options.isGiven(days) && options.isGiven(au)) {
      throw new BadInputException(
          "--" + days.name() + " and --" + au.name() + " say the same in two ways; give one");
    }
    Option<String> option = options.isGiven(au) ? au : days;
    return options.isGiven(option)
        ? Optional.of(BoxOption.parse(option, options.get(option), option.equals(au)))
        : Optional.empty();
  }
}

package org.ardent.cli.options;

import java.util.List;
import java.util.Map;

/** A word that sets several options. Any of them that is given beside it wins. */
public enum Preset {
  DEFAULT("default", Map.of()),
  /** The choices of Stalport et al. (2025). */
  PAPER(
      "paper",
      Map.ofEntries(
          Map.entry("elements", "heliocentric"),
          Map.entry("inject-plane", "sky"),
          Map.entry("coorbitals", "exclude"),
          Map.entry("drift-test", "paper"),
          Map.entry("analytic", "paper"),
          Map.entry("gr", "false"),
          Map.entry("fill-gaps", "false"),
          Map.entry("thorough", "true"),
          Map.entry("mass-precision", "0.5"),
          Map.entry("limit-method", "bins"),
          Map.entry("limit", "detection"),
          Map.entry("inject-ecc", "0"),
          Map.entry("k-range", "0.1,1.2"),
          Map.entry("refine-peak", "false"),
          Map.entry("keep-flagged", "true"),
          Map.entry("literal", "false"))),
  /** The criteria of the California Legacy Survey's injections, with today's stability tests. */
  RVSEARCH(
      "rvsearch",
      Map.of(
          "fap",
          "0.001",
          "period-tolerance",
          "0.25",
          "k-tolerance",
          "0.25",
          "refit",
          "false",
          "limit",
          "detection",
          "inject-ecc",
          "beta"));

  public static final Option<Preset> OPTION =
      Option.of(
          "preset",
          "NAME",
          Syntax.choice(List.of(values()), preset -> preset.word),
          "paper makes all the choices of Stalport et al. (2025); rvsearch takes RVSearch's criteria of recovery; default undoes a system file's.");

  private final String word;

  @SuppressWarnings("ImmutableEnumChecker") // made by Map.of
  private final Map<String, String> options;

  Preset(String word, Map<String, String> options) {
    this.word = word;
    this.options = options;
  }

  /**
   * Whether the velocities are taken with no noise, trend, clipping or signal that is not stated.
   */
  public static boolean takesDataAsGiven(OptionValues choices) {
    return choices.find(OPTION).orElse(DEFAULT) != DEFAULT;
  }

  /** The options' values, as they would be typed. */
  Map<String, String> options() {
    return options;
  }
}

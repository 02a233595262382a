package org.ardent.cli.options;

import java.util.List;
import java.util.Locale;
import org.ardent.core.BadInputException;
import org.ardent.core.orbit.OrbitPrior;
import org.ardent.core.stability.InjectionPlane;

/** The orbits of injected planets, in both stages. */
public final class InjectionOptions {
  public static final Option<String> ECC =
      Option.of(
              "inject-ecc",
              "auto|VALUE|beta",
              Syntax.TEXT,
              "The eccentricity of unseen planets; beta draws from Beta(0.867, 3.03). auto, the default, is beta for the upper limits, 0 for the detection limits, and both circular and aligned for stability.")
          .orElse("auto");
  public static final Option<String> INC =
      Option.of(
              "inject-inc",
              "DEGREES|isotropic|near-edge-on",
              Syntax.TEXT,
              "Injected inclination on the sky (default {}). It implies --inject-plane sky.")
          .orElse("90");

  /** For the dynamics alone. Its default depends on {@link #INC}. */
  public static final Option<String> PLANE =
      Option.of(
          "inject-plane",
          "known|sky|PLANET",
          Syntax.TEXT,
          "Add planets in the planes of their known neighbours (the default), of one planet, or at --inject-inc. With sky, a missing inclination is 90, not a neighbour's.");

  /** Those of both stages. */
  public static final List<Option<?>> ALL = List.of(ECC, INC);

  private InjectionOptions() {}

  /** The eccentricities that upper limits hold for. */
  public static OrbitPrior.Distribution upperEcc(OptionValues options) {
    return options.get(ECC).equalsIgnoreCase("auto") ? OrbitPrior.betaEcc() : prior(options).ecc();
  }

  /** The orbits of the detection limits and of the stability tests. */
  public static OrbitPrior prior(OptionValues options) {
    String ecc = options.get(ECC).equalsIgnoreCase("auto") ? "0" : options.get(ECC);
    String inc = options.get(INC);
    return new OrbitPrior(
        ecc.equalsIgnoreCase("beta")
            ? OrbitPrior.betaEcc()
            : OrbitPrior.fixedEcc(Syntax.numbers(ECC, ecc, 1, "a number, beta or auto")[0]),
        switch (inc.toLowerCase(Locale.ROOT)) {
          case "isotropic" -> OrbitPrior.isotropicIncDeg();
          case "near-edge-on" -> OrbitPrior.nearEdgeOnIncDeg();
          default ->
              OrbitPrior.fixedIncDeg(
                  Syntax.numbers(INC, inc, 1, "degrees, isotropic or near-edge-on")[0]);
        });
  }

  public static InjectionPlane plane(OptionValues options) {
    String plane = withPlane(options).get(PLANE);
    if (!plane.equals("sky") && !options.get(INC).equals(INC.byDefault())) {
      throw new BadInputException(
          "--inject-inc "
              + options.get(INC)
              + " and --inject-plane "
              + plane
              + " both set the inclination; give only one");
    }
    return switch (plane) {
      case "known" -> InjectionPlane.KNOWN;
      case "sky" -> InjectionPlane.SKY;
      default -> new InjectionPlane.Of(plane);
    };
  }

  /** These options with the plane written out, so that it is recorded. */
  public static OptionValues withPlane(OptionValues options) {
    return options.with(
        PLANE,
        options
            .find(PLANE)
            .map(text -> text.matches("(?i)known|sky") ? text.toLowerCase(Locale.ROOT) : text)
            .orElse(options.isGiven(INC) ? "sky" : "known"));
  }
}

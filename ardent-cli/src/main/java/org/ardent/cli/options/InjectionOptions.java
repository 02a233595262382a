package org.ardent.cli.options;

import java.util.List;
import java.util.Locale;
import org.ardent.core.orbit.OrbitPrior;

/** The orbits of injected planets, in both stages. */
public final class InjectionOptions {
  public static final Option<String> ECC =
      Option.of(
              "inject-ecc",
              "VALUE|beta",
              Syntax.TEXT,
              "Injected eccentricity (default 0); beta draws from Beta(0.867, 3.03).")
          .orElse("0");
  public static final Option<String> INC =
      Option.of(
              "inject-inc",
              "DEGREES|isotropic|near-edge-on",
              Syntax.TEXT,
              "Injected inclination on the sky (default 90).")
          .orElse("90");

  public static final List<Option<?>> ALL = List.of(ECC, INC);

  private InjectionOptions() {}

  public static OrbitPrior prior(Choices choices) {
    String ecc = choices.get(ECC);
    String inc = choices.get(INC);
    return new OrbitPrior(
        ecc.equalsIgnoreCase("beta")
            ? OrbitPrior.betaEcc()
            : OrbitPrior.fixedEcc(Syntax.numbers(ECC, ecc, 1, "a number or beta")[0]),
        switch (inc.toLowerCase(Locale.ROOT)) {
          case "isotropic" -> OrbitPrior.isotropicIncDeg();
          case "near-edge-on" -> OrbitPrior.nearEdgeOnIncDeg();
          default ->
              OrbitPrior.fixedIncDeg(
                  Syntax.numbers(INC, inc, 1, "degrees, isotropic or near-edge-on")[0]);
        });
  }
}

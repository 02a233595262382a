package org.ardent.core.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.Units;

/** Sentences on what in a finished fit deserves a second look. */
final class Diagnostics {

  private static final double[] SAMPLING_PERIODS_DAYS = {
    1, 29.53, Units.YEAR_DAYS / 3, Units.YEAR_DAYS / 2, Units.YEAR_DAYS
  };

  private Diagnostics() {}

  static List<String> of(FittedPlanet planet, double baselineDays) {
    List<String> warnings = new ArrayList<>();
    String name = planet.name();
    double period = planet.periodDays().value();
    double given = planet.guess().periodDays();
    if (!PeriodWindow.rounding(given, baselineDays).contains(period)) {
      warnings.add(
          "Planet "
              + name
              + " was given a period of "
              + Numbers.exact(given)
              + " d but fits best at "
              + Numbers.rounded(period, 6)
              + " d. Check that this is not an alias; hold period_days fixed if it is.");
    }
    Estimate k = planet.kMetresPerSec();
    if (!(k.value() > 3 * k.error())) {
      warnings.add(
          "The semi-amplitude of planet "
              + name
              + " is poorly constrained: K = "
              + Numbers.rounded(k.value(), 3)
              + " +/- "
              + Numbers.rounded(k.error(), 2)
              + " m/s. Do not trust its mass or its orbit; hold fixed what is known of them.");
    }
    if (planet.guess().fits(Element.PERIOD) && period > baselineDays) {
      warnings.add(
          "The velocities cover less than one orbit of planet "
              + name
              + ", so its errors are likely to be too small.");
    }
    for (double sampling : SAMPLING_PERIODS_DAYS) {
      if (planet.candidate()
          && period < baselineDays
          && Math.abs(1 / period - 1 / sampling) < 1 / baselineDays) {
        warnings.add(
            "The period of "
                + name
                + " is close to "
                + Numbers.rounded(sampling, 4)
                + " d, a period of the observing calendar, and may be an artefact.");
      }
    }
    return warnings;
  }

  static List<String> ofInstruments(LocalFit fit) {
    List<String> warnings = new ArrayList<>();
    List<String> names = fit.series.instruments();
    for (int k = 0; k < names.size(); k++) {
      if (fit.white.isPooled(k)) {
        int count = fit.white.count(k);
        warnings.add(
            "Instrument "
                + names.get(k)
                + (count == 1
                    ? " has one velocity, which only sets its offset"
                    : " has only " + count + " velocities")
                + "; it takes the jitter of the whole series.");
      }
    }
    return warnings;
  }

  static Optional<FitWarning> ofAlias(LocalFit fit, Solution solution, int index) {
    return new StartSearch(fit, solution.planets())
        .competitor(solution, index, 1).stream()
            .mapToObj(period ->
                new FitWarning(
                    FitWarning.Kind.POSSIBLE_ALIAS,
                    "Near planet "
                        + solution.planets().get(index).name()
                        + " the periodogram has a higher peak, at "
                        + Numbers.rounded(period, 5)
                        + " d. One may be an alias of the other; check the period.",
                    Map.of(
                        "period_days",
                        solution.orbits().get(index).periodDays(),
                        "alias_days",
                        period)))
            .findFirst();
  }

  /** The parameters of a given process that ran to a bound. */
  static List<String> ofBounds(Map<CorrelatedNoise.Term, Estimate> process) {
    Estimate amplitude = process.get(CorrelatedNoise.Term.AMPLITUDE_M_S);
    if (amplitude != null && Double.isInfinite(amplitude.error())) {
      return List.of(
          "The velocities do not show the noise that was given: its amplitude ran to its bound.");
    }
    return process.entrySet().stream()
        .filter(term -> Double.isInfinite(term.getValue().error()))
        .map(term ->
            "The velocities do not constrain the noise's "
                + term.getKey().key()
                + ", which ran to its bound of "
                + Words.number(term.getValue().value())
                + "; check its starting value, or hold it fixed.")
        .toList();
  }

  static Optional<FitWarning> ofNights(LocalFit fit, Solution solution) {
    double[] residuals = solution.residuals();
    double[] sigmas = fit.white.sigmas(solution.jitter());
    double pairs = fit.white.sameNightProducts(_ -> 1);
    double shared = fit.white.sameNightProducts(t -> residuals[t] / sigmas[t]);
    // Correlation widens the scatter of a mean by 1 + shared / N; on white noise, shared has a
    // variance of 2 pairs.
    if (fit.red == null && shared > 0.5 * sigmas.length && shared > 3 * Math.sqrt(2 * pairs)) {
      return Optional.of(
          new FitWarning(
              FitWarning.Kind.CORRELATED_NIGHTS,
              "The residuals of one night are correlated. The fit's errors allow for that, but false-alarm"
                  + " probabilities do not, and are too low."));
    }
    return Optional.empty();
  }

  /** A warning on a planet, as it reads if that is a signal. */
  static FitWarning ofSignal(FitWarning warning, String name) {
    String after = " (?=" + Pattern.quote(name) + "(\\W|$))";
    String text =
        warning
            .text()
            .replaceAll("planet" + after, "the signal ")
            .replaceAll("Planet" + after, "The signal ");
    // A signal is no body, so an alias of its period does not bear on the dynamics.
    return text.equals(warning.text()) ? warning : new FitWarning(FitWarning.Kind.OTHER, text);
  }
}

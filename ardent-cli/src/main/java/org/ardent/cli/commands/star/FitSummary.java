package org.ardent.cli.commands.star;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.cli.commands.RunLog;
import org.ardent.cli.results.CsvTable;
import org.ardent.cli.results.Facts;
import org.ardent.cli.results.columns.FitColumns;
import org.ardent.core.Numbers;
import org.ardent.core.Words;
import org.ardent.core.fit.CandidateSearch;
import org.ardent.core.fit.Estimate;
import org.ardent.core.fit.FitResult;
import org.ardent.core.fit.FittedMass;
import org.ardent.core.fit.FittedNoise;
import org.ardent.core.fit.FittedPlanet;
import org.ardent.core.fit.SystemFit;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.Units;

/** A fit in words, and as data. */
final class FitSummary {
  private FitSummary() {}

  static void tell(SystemFit fit, RunLog log) {
    sentences(fit).forEach(log::say);
    FitResult result = fit.result();
    log.fact("fit_rms_m_s", rms(result));
    log.fact("fitted_planets", CsvTable.of(FitColumns.PLANETS, fit).rows());
    log.fact(
        Facts.SIGNALS,
        result.signals().stream()
            .map(signal ->
                new Facts.Signal(signal.periodDays().value(), signal.kMetresPerSec().value()))
            .toList());
    log.fact("fitted_terms", CsvTable.of(FitColumns.TERMS, FitTables.terms(fit)).rows());
  }

  private static double rms(FitResult fit) {
    return Math.sqrt(
        Arrays.stream(fit.residuals().velocities()).map(v -> v * v).average().orElse(0));
  }

  static List<String> sentences(SystemFit fitted) {
    FitResult fit = fitted.result();
    CandidateSearch search = fitted.search().orElse(null);
    List<String> sentences = new ArrayList<>();

    sentences.add(
        "The fit to "
            + fit.residuals().size()
            + " velocities leaves an rms of "
            + Numbers.rounded(rms(fit), 3)
            + " m/s. Jitter in m/s: "
            + list(fit.jitters())
            + ".");
    List<FittedMass> masses = FittedMass.of(fitted);
    IntStream.range(0, masses.size())
        .forEach(i -> sentences.add(sentence(fit.planets().get(i), masses.get(i))));
    if (!masses.isEmpty() && fitted.system().star().massErrorSun() == null) {
      sentences.add(
          "The masses' errors leave out that of the star's mass, since mass_sun_err is not given.");
    }
    fit.signals()
        .forEach(
            signal -> sentences.add("Signal " + signal.name() + ": " + elements(signal) + "."));
    sentences.addAll(noise(fit.noise()));
    if (!fit.trend().isEmpty()) {
      sentences.add(
          "Trend: "
              + text(fit.trend().getFirst(), " m/s per day")
              + (fit.trend().size() > 1
                  ? " and " + text(fit.trend().getLast(), " m/s per day^2")
                  : "")
              + ".");
    }
    if (!fit.activity().isEmpty()) {
      sentences.add("Activity terms, in m/s per unit: " + list(fit.activity()) + ".");
    }
    if (search != null) {
      long found = fit.planets().stream().filter(FittedPlanet::candidate).count();
      sentences.add(
          "The search from "
              + Numbers.rounded(search.minPeriodDays(), 4)
              + " to "
              + Numbers.rounded(search.maxPeriodDays(), 4)
              + " d added "
              + (found == 0 ? "no candidate" : Words.count(found, "candidate"))
              + " with a false-alarm probability under "
              + Numbers.exact(search.fap())
              + ".");
    }
    return sentences;
  }

  private static List<String> noise(FittedNoise noise) {
    List<String> sentences = new ArrayList<>();
    Estimate share = noise.nightShare();
    if (share != null && share.error() < 0.25) {
      sentences.add(
          "The exposures of one night share "
              + Math.round(100 * share.value())
              + "% of the jitter's variance.");
    }
    if (!noise.rotation().isEmpty()) {
      sentences.add("Rotation, which is still in that rms: " + terms(noise.rotation()) + ".");
    }
    if (FittedNoise.isShown(noise.slow())) {
      sentences.add("Slow noise, which is still in that rms: " + terms(noise.slow()) + ".");
    } else if (noise.ensemble().best().slow() != null) {
      sentences.add("No slow noise is evident, but the limits allow for as much as could hide.");
    }
    Map<String, Estimate> amplitudes =
        noise.amplitudes(noise.rotation().isEmpty() ? noise.slow() : noise.rotation());
    if (!amplitudes.isEmpty()) {
      sentences.add("The amplitude in m/s differs by instrument: " + list(amplitudes) + ".");
    }
    return sentences;
  }

  private static String terms(Map<CorrelatedNoise.Term, Estimate> process) {
    return process.entrySet().stream()
        .map(term -> term.getKey().key() + " = " + text(term.getValue(), ""))
        .collect(Collectors.joining(", "));
  }

  private static String sentence(FittedPlanet planet, FittedMass mass) {
    return (planet.candidate()
            ? "Unconfirmed " + planet.name() + " (FAP " + Numbers.rounded(planet.fap(), 2) + ")"
            : "Planet " + planet.name())
        + ": "
        + elements(planet)
        + ", m sin i = "
        + mass(mass.msiniEarth())
        + mass.massEarth().map(whole -> ", mass = " + mass(whole)).orElse("")
        + ".";
  }

  /** In Jupiter masses from about three of those. */
  private static String mass(Estimate earths) {
    return earths.value() < 1000
        ? text(earths, " Earth masses")
        : text(
            new Estimate(
                earths.value() / Units.JUPITER_MASS_EARTH,
                earths.error() / Units.JUPITER_MASS_EARTH),
            " Jupiter masses");
  }

  private static String elements(FittedPlanet planet) {
    return "P = "
        + text(planet.periodDays(), " d")
        + ", K = "
        + text(planet.kMetresPerSec(), " m/s")
        + ", e = "
        + text(planet.ecc(), "");
  }

  private static String list(Map<String, Estimate> estimates) {
    return estimates.entrySet().stream()
        .map(entry -> entry.getKey() + " " + text(entry.getValue(), ""))
        .collect(Collectors.joining(", "));
  }

  /** The error to two figures, and the value to the same place. */
  private static String text(Estimate estimate, String unit) {
    if (estimate.error() == 0 || !Double.isFinite(estimate.error())) {
      return Numbers.rounded(estimate.value(), estimate.error() == 0 ? 10 : 6)
          + unit
          + (estimate.error() == 0 ? " (fixed)" : " (unconstrained)");
    }
    BigDecimal error = new BigDecimal(estimate.error()).round(new MathContext(2));
    BigDecimal value =
        new BigDecimal(estimate.value()).setScale(error.scale(), RoundingMode.HALF_EVEN);
    return value.toPlainString() + " +/- " + error.toPlainString() + unit;
  }
}

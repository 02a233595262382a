package org.ardent.core.fit;

import static org.ardent.core.fit.Element.ECC;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.noise.Kernel.Role;
import org.ardent.core.periodogram.NoiseEnsemble;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.system.AllowedSystems;

/** Turns a finished fit into estimates with errors, and into what deserves a second look. */
final class FitReport {
  /** An orbit that the search has added, as a candidate planet or as a signal. */
  record Added(PlanetGuess guess, double fap, boolean isPlanet) {}

  private final RvSeries series;
  private final JointFit joint;
  private final LocalFit fit;
  private final Solution solution;
  private final Covariance covariance;
  private final List<Added> added;
  private final List<Outlier> outliers;
  private final List<FitWarning> findings;

  FitReport(
      RvSeries series,
      JointFit joint,
      List<Added> added,
      List<Outlier> outliers,
      List<FitWarning> findings) {
    this.series = series;
    this.joint = joint;
    this.added = added;
    this.outliers = outliers;
    this.findings = new ArrayList<>(findings);
    fit = joint.fit;
    solution = joint.solution;
    covariance = new Covariance(fit, solution);
  }

  FitResult result(double epochDays, NoiseEnsemble plausible) {
    FitModel model = fit.model;
    List<Added> all = new ArrayList<>();
    model.planets().forEach(planet -> all.add(new Added(planet, Double.NaN, true)));
    model.signals().forEach(signal -> all.add(new Added(signal, Double.NaN, false)));
    all.addAll(added);
    List<FittedPlanet> planets = new ArrayList<>();
    List<FittedPlanet> signals = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Added orbit = all.get(i);
      FittedPlanet fitted = planet(i, orbit.guess(), orbit.fap(), epochDays);
      if (orbit.isPlanet()) {
        planets.add(fitted.alsoOn(OrbitBounds.beyondErrors(fit, solution, i, fitted)));
      } else {
        signals.add(fitted);
      }
      if (orbit.isPlanet() || !fitted.candidate()) {
        Diagnostics.of(fitted, series.baselineDays()).forEach(this::warn);
        Diagnostics.ofAlias(fit, solution, i).ifPresent(findings::add);
      }
    }
    Diagnostics.ofInstruments(fit).forEach(this::warn);
    Diagnostics.ofNights(fit, solution).ifPresent(findings::add);
    if (IntStream.range(0, solution.coefficients().length)
        .anyMatch(j -> Double.isInfinite(covariance.coefficient(j).error()))) {
      warn(
          "The velocities cannot separate some offsets, trend or activity terms from the rest of the"
              + " model; their errors are given as inf. Leave out a term.");
    }
    signals.forEach(
        signal -> findings.replaceAll(found -> Diagnostics.ofSignal(found, signal.name())));
    FittedNoise noise = noise(plausible);
    CorrelatedNoise given = model.noise();
    if (given != null) {
      Diagnostics.ofBounds(given.kernel().role() == Role.SLOW ? noise.slow() : noise.rotation())
          .forEach(this::warn);
    }

    List<String> instruments = series.instruments();
    int firstActivity = instruments.size() + model.trendDegree();

    double ofIgnored =
        outliers.size() * StrictMath.log(Math.TAU * LocalFit.NO_WEIGHT * LocalFit.NO_WEIGHT);
    return new FitResult(
        List.copyOf(planets),
        List.copyOf(signals),
        byName(instruments, covariance::coefficient),
        IntStream.range(instruments.size(), firstActivity)
            .mapToObj(covariance::coefficient)
            .toList(),
        fit.epochDays,
        byName(
            List.copyOf(model.activity().keySet()), j -> covariance.coefficient(firstActivity + j)),
        noise,
        series.withVelocities(solution.residuals()).select(fit.weighted()),
        outliers,
        -(solution.deviance() - ofIgnored) / 2,
        List.copyOf(findings));
  }

  private void warn(String text) {
    findings.add(FitWarning.of(text));
  }

  private FittedNoise noise(NoiseEnsemble plausible) {
    if (fit.red != null) {
      return new NoiseSpread(fit.red, joint.linearised()).estimates(plausible);
    }
    double[] jitter = solution.jitter();
    return new FittedNoise(
        joint.noise(),
        plausible,
        byName(
            series.instruments(),
            k -> new Estimate(jitter[k], fit.white.jitterError(k, jitter[k]))),
        null,
        Map.of(),
        Map.of(),
        Map.of());
  }

  private FittedPlanet planet(int i, PlanetGuess asked, double fap, double epochDays) {
    Keplerian orbit = solution.orbits().get(i);
    PlanetGuess held = solution.planets().get(i);
    // An element that the fit had to hold is unconstrained, not exact.
    Function<Element, Double> floor =
        element -> asked.fits(element) && !held.fits(element) ? Double.POSITIVE_INFINITY : 0;
    double ecc = orbit.ecc();
    double eccError = floor.apply(ECC) + covariance.of(i, Keplerian::ecc).error();
    double transit = orbit.transitTimeDays();
    double period = orbit.periodDays();
    Estimate mass =
        covariance.of(
            i,
            o ->
                o.kMetresPerSec()
                    * StrictMath.cbrt(o.periodDays())
                    * Math.sqrt(1 - o.ecc() * o.ecc()));
    return new FittedPlanet(
        asked,
        orbit,
        new Estimate(
            period,
            floor.apply(Element.PERIOD)
                + period * covariance.of(i, o -> StrictMath.log(o.periodDays())).error()),
        new Estimate(
            orbit.kMetresPerSec(),
            floor.apply(Element.K) + covariance.of(i, Keplerian::kMetresPerSec).error()),
        new Estimate(ecc, eccError),
        new Estimate(
            mass.value(), floor.apply(Element.K) + floor.apply(Element.PERIOD) + mass.error()),
        new Estimate(
            orbit.omegaRad(),
            floor.apply(Element.OMEGA) + covariance.of(i, Keplerian::omegaRad).error()),
        new Estimate(
            orbit.longitudeAt(epochDays),
            floor.apply(Element.PHASE) + covariance.of(i, o -> o.longitudeAt(epochDays)).error()),
        new Estimate(
            transit,
            floor.apply(Element.PHASE)
                + covariance.of(i, o -> transitShift(o, transit)).error() / orbit.meanMotion()),
        Math.max(0, ecc - AllowedSystems.SIGMAS * eccError),
        fap,
        List.of());
  }

  /** The angle by which an orbit is late for a transit at this time. */
  private static double transitShift(Keplerian orbit, double timeDays) {
    return Phase.transit(timeDays)
            .longitudeAt(orbit.epochDays(), orbit.periodDays(), orbit.ecc(), orbit.omegaRad())
        - orbit.longitudeRad();
  }

  private static Map<String, Estimate> byName(List<String> names, IntFunction<Estimate> estimate) {
    Map<String, Estimate> map = new LinkedHashMap<>();
    IntStream.range(0, names.size()).forEach(k -> map.put(names.get(k), estimate.apply(k)));
    return Collections.unmodifiableMap(map);
  }
}

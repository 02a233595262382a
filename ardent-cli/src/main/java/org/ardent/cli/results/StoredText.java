package org.ardent.cli.results;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ardent.core.detection.LimitCurve;
import org.ardent.core.nbody.Gravity;
import org.ardent.core.nbody.Integration;
import org.ardent.core.nbody.Precision;
import org.ardent.core.nbody.StoppingRule;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Planet;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Observation;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.stability.WindowRule;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;

/**
 * The text whose checksum identifies an input or an integration in stored files. It is spelled out
 * here, and not left to {@code toString}, so that it stays the same from release to release.
 * Whatever is added to these types must be added here, and must add nothing at its old value.
 */
public final class StoredText {
  /** In their stored order. A new one goes last. */
  private static final List<Map.Entry<Parameter, String>> PARAMETERS =
      List.of(
          Map.entry(Parameter.PERIOD_DAYS, "period_days"),
          Map.entry(Parameter.A_AU, "a_au"),
          Map.entry(Parameter.K_M_S, "k_m_s"),
          Map.entry(Parameter.MASS_EARTH, "mass_earth"),
          Map.entry(Parameter.MASS_JUPITER, "mass_jupiter"),
          Map.entry(Parameter.MSINI_EARTH, "msini_earth"),
          Map.entry(Parameter.MSINI_JUPITER, "msini_jupiter"),
          Map.entry(Parameter.ECC, "ecc"),
          Map.entry(Parameter.ECC_LOWER, "ecc_lower"),
          Map.entry(Parameter.OMEGA_DEG, "omega_deg"),
          Map.entry(Parameter.INC_DEG, "inc_deg"),
          Map.entry(Parameter.NODE_DEG, "node_deg"),
          Map.entry(Parameter.MEAN_LONGITUDE_DEG, "mean_longitude_deg"),
          Map.entry(Parameter.MEAN_ANOMALY_DEG, "mean_anomaly_deg"),
          Map.entry(Parameter.PERIASTRON_TIME_DAYS, "periastron_time_days"),
          Map.entry(Parameter.TRANSIT_TIME_DAYS, "transit_time_days"),
          Map.entry(Parameter.PERIOD_LOWER_DAYS, "period_lower_days"),
          Map.entry(Parameter.PERIOD_UPPER_DAYS, "period_upper_days"),
          Map.entry(Parameter.K_LOWER_M_S, "k_lower_m_s"));

  private StoredText() {}

  /** Of several things, by their own texts. */
  public static <T> String ofAll(Collection<T> items, Function<T, String> text) {
    return items.stream().map(text).collect(Collectors.joining(", ", "[", "]"));
  }

  public static String of(Star star) {
    return "Star[name=%s, massSun=%s, radiusSun=%s, teffK=%s, luminositySun=%s]"
        .formatted(
            star.name(), star.massSun(), star.radiusSun(), star.teffK(), star.luminositySun());
  }

  public static String of(Planet p) {
    return "Planet[name=%s, periodDays=%s, massEarth=%s, ecc=%s, "
            .formatted(p.name(), p.periodDays(), p.massEarth(), p.ecc())
        + "omegaDeg=%s, incDeg=%s, nodeDeg=%s, meanLongitudeDeg=%s]"
            .formatted(p.omegaDeg(), p.incDeg(), p.nodeDeg(), p.meanLongitudeDeg());
  }

  public static String of(PlanetarySystem system) {
    return "PlanetarySystem[star=%s, planets=%s"
            .formatted(of(system.star()), ofAll(system.planets(), StoredText::of))
        + (system.elements() == Elements.HELIOCENTRIC ? "]" : ", elements=JACOBI]");
  }

  public static String of(Integration i) {
    return "Integration[system=%s, spanDays=%s, steps=%s, samples=%s, "
            .formatted(of(i.system()), i.spanDays(), i.steps(), i.samples())
        + "encounterAu=%s, escapeAu=%s, relativity=%s, capped=%s, traced=%s"
            .formatted(i.encounterAu(), i.escapeAu(), i.relativity(), i.capped(), i.traced())
        + (i.gravity() == Gravity.PRECESSING ? ", precessing" : "")
        + (i.precision() == Precision.SINGLE ? ", single" : "")
        + (i.innerPull() == 0 ? "" : ", innerPull=" + i.innerPull())
        + (i.rule().equals(StoppingRule.wholeSpan()) ? "" : ", rule=" + of(i.rule()))
        + "]";
  }

  private static String of(StoppingRule rule) {
    if (!(rule instanceof WindowRule windows)) {
      throw new IllegalArgumentException("no stored text for " + rule);
    }
    return "WindowRule[windows="
        + ofAll(windows.windows(), w -> "Window[end=%s, calm=%s]".formatted(w.end(), w.calm()))
        + ", planets=%s, firstLong=%s, diffusing=%s, wholeSpan=%s]"
            .formatted(
                windows.planets(), windows.firstLong(), windows.diffusing(), windows.wholeSpan());
  }

  /** A planet as it was given, with its errors and what is held. */
  public static String of(PlanetParameters planet) {
    Map<String, Double> values = new TreeMap<>(named(planet.values()));
    named(planet.errors()).forEach((name, error) -> values.put(name + "_err", error));
    return planet.name() + values + ofAll(planet.fixed(), StoredText::of);
  }

  public static String of(Map<Parameter, Double> values) {
    return named(values).toString();
  }

  public static String of(Parameter parameter) {
    return PARAMETERS.stream()
        .filter(entry -> entry.getKey() == parameter)
        .findAny()
        .orElseThrow()
        .getValue();
  }

  private static Map<String, Double> named(Map<Parameter, Double> values) {
    Map<String, Double> named = new LinkedHashMap<>();
    PARAMETERS.forEach(
        entry -> named.compute(entry.getValue(), (_, _) -> values.get(entry.getKey())));
    return named;
  }

  public static String of(CorrelatedNoise noise) {
    Map<String, Double> values = new LinkedHashMap<>();
    noise.values().forEach((term, value) -> values.put(term.storedName(), value));
    return "CorrelatedNoise[kernel="
        + noise.kernel().storedName()
        + ", values="
        + values
        + ", fixed="
        + ofAll(noise.fixed(), CorrelatedNoise.Term::storedName)
        + (noise.gains().isEmpty() ? "" : ", gains=" + noise.gains())
        + "]";
  }

  public static String of(DataKind kind) {
    return switch (kind) {
      case RESIDUALS -> "RESIDUALS";
      case RAW -> "RAW";
      case SCHEDULE -> "SCHEDULE";
    };
  }

  public static String of(RvSeries series) {
    return "RvSeries[observations=" + ofAll(series.observations(), StoredText::of) + "]";
  }

  private static String of(Observation o) {
    return "Observation[timeDays=%s, rvMetresPerSec=%s, errorMetresPerSec=%s, instrument=%s]"
        .formatted(o.timeDays(), o.rvMetresPerSec(), o.errorMetresPerSec(), o.instrument());
  }

  public static String of(LimitCurve curve) {
    return "LimitCurve[range=PeriodRange[minDays=%s, maxDays=%s], bins=%s]"
        .formatted(
            curve.range().minDays(), curve.range().maxDays(), ofAll(curve.bins(), StoredText::of));
  }

  private static String of(LimitCurve.Bin bin) {
    return "Bin[periodDays=%s, endDays=%s, msiniEarth=%s%s]"
        .formatted(
            bin.periodDays(), bin.endDays(), bin.msiniEarth(), bin.isUpper() ? ", upper" : "");
  }
}

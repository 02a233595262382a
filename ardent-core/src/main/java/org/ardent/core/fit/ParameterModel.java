package org.ardent.core.fit;

import static org.ardent.core.system.Parameter.ECC;
import static org.ardent.core.system.Parameter.K_M_S;
import static org.ardent.core.system.Parameter.MEAN_ANOMALY_DEG;
import static org.ardent.core.system.Parameter.NODE_DEG;
import static org.ardent.core.system.Parameter.OMEGA_DEG;
import static org.ardent.core.system.Parameter.PERIASTRON_TIME_DAYS;
import static org.ardent.core.system.Parameter.TRANSIT_TIME_DAYS;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ardent.core.Numbers;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.rv.Jitter;
import org.ardent.core.rv.RvSeries;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/** The model that a system and its velocities describe. */
public final class ParameterModel {
  /** Eighty years: a time this far from the velocities has another Julian-date offset. */
  public static final double MAX_DAYS_APART = 30_000;

  private ParameterModel() {}

  /**
   * All of a system is fitted. The planets are in the order of {@link
   * SystemParameters#namedPlanets}.
   */
  static FitModel of(SystemParameters system, VelocityData data) {
    return of(
        system,
        system.withPlanets(List.of()).withSignals(List.of()),
        data,
        fixedJitter(data.jitter(), data.series()));
  }

  /** One system is fitted, and the other has been subtracted. */
  static FitModel of(
      SystemParameters fitted,
      SystemParameters subtracted,
      VelocityData data,
      Map<String, Double> fixedJitter) {
    return new FitModel(
        planets(fitted, data.series()).toList(),
        data.trendDegree(),
        data.activity(),
        fixedJitter,
        signals(fitted, data.series()).toList(),
        Stream.concat(
                planets(subtracted, data.series())
                    .map(planet -> new FitModel.Subtracted(planet, true)),
                signals(subtracted, data.series())
                    .map(signal -> new FitModel.Subtracted(signal, false)))
            .toList(),
        data.noise().filter(noise -> !noise.equals(CorrelatedNoise.WHITE)).orElse(null),
        data.hasAutomaticNoise());
  }

  private static Stream<PlanetGuess> planets(SystemParameters system, RvSeries series) {
    double epochDays = epochDays(system, series);
    return system.namedPlanets().stream().map(planet -> guess(system, planet, epochDays));
  }

  private static Stream<PlanetGuess> signals(SystemParameters system, RvSeries series) {
    double epochDays = epochDays(system, series);
    return system.signals().stream()
        .map(signal ->
            signal.has(ECC)
                ? guess(system, signal, epochDays)
                : guess(system, signal, epochDays).holding(Element.ECC));
  }

  static double epochDays(SystemParameters system, RvSeries series) {
    Double stated = system.epochDays();
    if (stated == null) {
      return series.firstTimeDays();
    }
    if (Math.abs(stated - FitModel.middleDays(series)) > MAX_DAYS_APART + series.baselineDays()) {
      throw system.fault(otherClock("epoch_days", stated, series.firstTimeDays()));
    }
    return stated;
  }

  static PlanetGuess guess(SystemParameters system, PlanetParameters planet, double epochDays) {
    double periodDays = system.periodDays(planet);
    Phase phase = phase(planet, epochDays).orElse(null);
    if (phase != null && Math.abs(phase.timeDays() - epochDays) > MAX_DAYS_APART + periodDays) {
      Parameter key = planet.among(Parameter.PHASES).orElseThrow();
      throw planet.fault(key, otherClock(key.toString(), phase.timeDays(), epochDays));
    }
    return new PlanetGuess(
        planet.name(),
        periodDays,
        system.semiAmplitude(planet),
        planet.get(ECC, 0),
        Math.toRadians(planet.get(OMEGA_DEG, 90)),
        phase,
        fixed(planet));
  }

  /** Where the planet is on its orbit, if that was given. */
  public static Optional<Phase> phase(PlanetParameters planet, double epochDays) {
    return planet
        .among(Parameter.PHASES)
        .map(key -> {
          double value = planet.get(key, 0);
          return switch (key) {
            case TRANSIT_TIME_DAYS -> Phase.transit(value);
            case PERIASTRON_TIME_DAYS -> Phase.periastron(value);
            case MEAN_ANOMALY_DEG ->
                new Phase(Phase.Kind.MEAN_ANOMALY, epochDays, Math.toRadians(value));
            default ->
                new Phase(
                    Phase.Kind.MEAN_LONGITUDE,
                    epochDays,
                    Math.toRadians(value - planet.get(NODE_DEG, 0)));
          };
        });
  }

  private static Set<Element> fixed(PlanetParameters planet) {
    Set<Element> fixed = EnumSet.noneOf(Element.class);
    for (Parameter key : planet.fixed()) {
      boolean mass = Parameter.MASSES.contains(key);
      boolean phase = Parameter.PHASES.contains(key);
      if ((mass || phase) && !planet.has(key)) {
        throw planet.fault("fixed", key + " is held fixed but has no value; give one");
      }
      if (mass) {
        fixed.add(key == K_M_S ? Element.K : Element.MASS);
      } else if (phase) {
        fixed.add(Element.PHASE);
      } else if (Parameter.SIZES.contains(key)) {
        fixed.add(Element.PERIOD);
      } else if (key == ECC || key == OMEGA_DEG) {
        fixed.add(key == ECC ? Element.ECC : Element.OMEGA);
      }
    }
    return fixed;
  }

  /** One value holds every instrument, even if it is 0. A table holds those that it names. */
  static Map<String, Double> fixedJitter(Jitter jitter, RvSeries series) {
    var _ = jitter.applyTo(series); // refuses the name of an unknown instrument
    Map<String, Double> fixed = new HashMap<>(jitter.byInstrument());
    if (fixed.isEmpty() && !jitter.equals(Jitter.NONE)) {
      series.instruments().forEach(name -> fixed.put(name, jitter.common()));
    }
    return fixed;
  }

  private static String otherClock(String key, double value, double near) {
    return key
        + " is "
        + Numbers.exact(value)
        + " but the velocities are near "
        + Numbers.rounded(near, 7)
        + "; write it with their Julian-date offset";
  }
}

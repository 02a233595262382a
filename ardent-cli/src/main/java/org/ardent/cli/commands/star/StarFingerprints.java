package org.ardent.cli.commands.star;

import static org.ardent.core.system.Parameter.INC_DEG;
import static org.ardent.core.system.Parameter.MASS_EARTH;
import static org.ardent.core.system.Parameter.MASS_JUPITER;
import static org.ardent.core.system.Parameter.NODE_DEG;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ardent.cli.input.system.DataSection;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.results.Digest;
import org.ardent.cli.results.StageFingerprint;
import org.ardent.cli.results.StoredText;
import org.ardent.core.Numbers;
import org.ardent.core.analysis.Analysis;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.Jitter;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.stability.StabilitySettings;
import org.ardent.core.system.AllowedSystems;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/** What a star's inputs add to a stage's fingerprint: what they say, not how they are written. */
public final class StarFingerprints {
  private static final String STAR_NAME = "the star's name";
  private static final String STAR_MASS = "the star's mass";
  private static final String STAR_SIZE = "the star's radius, temperature or luminosity";
  private static final String PLANETS = "the known planets";
  private static final String SIGNALS = "the known planets' signals";

  private StarFingerprints() {}

  /** Adds a system and its velocities as they are given, before any fit. */
  public static StageFingerprint ofData(
      StageFingerprint stage, SystemParameters system, VelocityData data) {
    Star star = system.star();
    StageFingerprint all =
        data.noise()
            .map(noise ->
                stage.withInput("the correlated noise", Digest.ofText(StoredText.of(noise))))
            .orElse(stage);
    if (!system.signals().isEmpty()) {
      all = all.withInput("the signals", digest(system.signals(), system));
    }
    return all.withOption(STAR_NAME, star.name())
        .withOption(STAR_MASS, Numbers.exact(star.massSun()))
        .withInput(
            STAR_SIZE,
            Digest.ofText(
                Arrays.asList(star.radiusSun(), star.teffK(), star.luminositySun()).toString()))
        .withInput(PLANETS, planets(system))
        .withInput("the velocities or their model", velocities(data))
        .withNote(SIGNALS, signals(system));
  }

  /** Adds the systems that planets are injected into. */
  static StageFingerprint ofDynamics(
      StageFingerprint stage, Analysis analysis, StabilitySettings settings) {
    PlanetarySystem system = analysis.system();
    StageFingerprint described =
        stage
            .withInput("the star", Digest.ofText(StoredText.of(system.star())))
            .withInput(PLANETS, Digest.ofText(StoredText.ofAll(system.planets(), StoredText::of)));
    if (settings.lenient()) {
      AllowedSystems allowed = analysis.known().allowed();
      described =
          described.withInput(
              "the known planets' errors",
              Digest.ofText(
                  StoredText.ofAll(allowed.parameters().namedPlanets(), StoredText::of)
                      + StoredText.of(allowed.lenient())));
    }
    return analysis.draws().isEmpty()
        ? described
        : described.withInput(
            "the posterior", Digest.ofText(StoredText.ofAll(analysis.draws(), StoredText::of)));
  }

  /**
   * The fingerprint of an earlier detection, had that been made of these planets and velocities.
   * What the limits do not rest on stays as it was, and so do velocities that are not at hand.
   */
  static StageFingerprint redetected(
      StageFingerprint earlier, StageFingerprint stage, StarInput input) {
    SystemParameters system = input.file().system();
    VelocityData data = input.velocities();
    var inputs =
        new TreeMap<>(data != null ? ofData(stage, system, data).inputs() : earlier.inputs());
    inputs.compute(STAR_SIZE, (key, _) -> earlier.inputs().get(key));
    boolean samePlanets =
        signals(system).equals(earlier.notes().get(SIGNALS))
            // With --rv and --star-mass in place of a system file, detect was told of no planets.
            || (earlier.recordedOptions().containsKey(DataOptions.STAR_MASS.name())
                && planets(SystemParameters.of(system.star()))
                    .equals(earlier.inputs().get(PLANETS)));
    inputs.put(PLANETS, samePlanets ? earlier.inputs().getOrDefault(PLANETS, "") : planets(system));
    String name = earlier.options().getOrDefault(STAR_NAME, "");
    return new StageFingerprint(stage.kind(), stage.options(), inputs, stage.notes())
        .withBackendOf(earlier)
        .withOption(STAR_MASS, Numbers.exact(system.star().massSun()))
        .withOption(
            STAR_NAME,
            name.isEmpty() || system.star().name().isEmpty() ? name : system.star().name());
  }

  private static String planets(SystemParameters system) {
    return digest(system.planets(), system);
  }

  private static String digest(List<PlanetParameters> orbits, SystemParameters system) {
    List<String> planets = orbits.stream().map(StoredText::of).sorted().toList();
    return Digest.ofText(planets + " " + system.epochDays());
  }

  /** Of what shapes the velocities. The rest may be changed for the dynamical stage alone. */
  private static String signals(SystemParameters system) {
    List<String> signals = new ArrayList<>();
    for (PlanetParameters planet : system.namedPlanets()) {
      Map<Parameter, Double> values = new EnumMap<>(planet.values());
      Parameter.BOUNDS.forEach(values::remove);
      values.remove(NODE_DEG);
      if (!planet.has(MASS_EARTH) && !planet.has(MASS_JUPITER)) {
        values.remove(INC_DEG);
      }
      signals.add(StoredText.of(values) + StoredText.ofAll(planet.fixed(), StoredText::of));
    }
    return Digest.ofText(signals + " " + system.epochDays());
  }

  private static String velocities(VelocityData data) {
    Jitter jitter = data.jitter();
    var digest =
        new Digest()
            .add(
                StoredText.of(data.kind())
                    + data.statedTrend().map(DataSection.TRENDS::get).orElse("")
                    + jitter.common()
                    + jitter.byInstrument());
    digest
        .add(data.series().timesDays())
        .add(data.series().velocities())
        .add(data.series().errors());
    if (jitter.equals(Jitter.NONE)) {
      digest.add("fitted jitter"); // unlike a jitter that is held at 0
    }
    data.series().observations().forEach(o -> digest.add(o.instrument() + "\n"));
    new TreeMap<>(data.activity()).values().forEach(digest::add);
    return digest.hex();
  }
}

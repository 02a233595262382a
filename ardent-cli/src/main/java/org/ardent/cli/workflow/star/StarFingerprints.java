package org.ardent.cli.workflow.star;

import static org.ardent.core.system.Parameter.ECC_LOWER;
import static org.ardent.core.system.Parameter.INC_DEG;
import static org.ardent.core.system.Parameter.MASS_EARTH;
import static org.ardent.core.system.Parameter.MASS_JUPITER;
import static org.ardent.core.system.Parameter.NODE_DEG;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ardent.cli.io.system.DataSection;
import org.ardent.cli.io.system.PlanetKeys;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.report.ResultFolder;
import org.ardent.cli.store.Digest;
import org.ardent.cli.store.Fingerprints;
import org.ardent.cli.store.FolderLease;
import org.ardent.cli.store.OwnFiles;
import org.ardent.cli.store.ResultKind;
import org.ardent.cli.store.ResultNames;
import org.ardent.cli.store.ResultTable;
import org.ardent.cli.store.StageFingerprint;
import org.ardent.cli.store.StoredText;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.analysis.Analysis;
import org.ardent.core.analysis.KnownPlanets;
import org.ardent.core.orbit.PlanetarySystem;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Jitter;
import org.ardent.core.rv.VelocityData;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/** What a star's inputs add to a stage's fingerprint: what they say, not how they are written. */
public final class StarFingerprints {
  private static final String STAR_NAME = "the star's name";
  private static final String STAR_MASS = "the star's mass";
  private static final String PLANETS = "the known planets";
  private static final String SIGNALS = "the known planets' signals";

  private StarFingerprints() {}

  /** Adds a system and its velocities as they are given, before any fit. */
  public static StageFingerprint ofData(
      StageFingerprint stage, SystemParameters system, VelocityData data) {
    Star star = system.star();
    StageFingerprint all =
        data.noise()
            .map(noise -> stage.withInput("the correlated noise", Digest.ofText(noise)))
            .orElse(stage);
    if (!system.signals().isEmpty()) {
      all = all.withInput("the signals", digest(system.signals(), system));
    }
    return all.withOption(STAR_NAME, star.name())
        .withOption(STAR_MASS, Numbers.exact(star.massSun()))
        .withInput(
            "the star's radius, temperature or luminosity",
            Digest.ofText(Arrays.asList(star.radiusSun(), star.teffK(), star.luminositySun())))
        .withInput(PLANETS, planets(system))
        .withInput("the velocities or their model", velocities(data))
        .withNote(SIGNALS, signals(system));
  }

  /** Adds the planets as the data-driven stage takes them, and the velocities. */
  static StageFingerprint ofDetection(StageFingerprint stage, KnownPlanets known) {
    VelocityData given = known.velocities().orElseThrow();
    // Once fitted, the jitter is in the errors, and the planets tell one fit from another.
    return ofData(
        stage,
        known.parameters(),
        known.fit().isEmpty()
            ? given
            : VelocityData.of(
                    known.noise().isPresent()
                        ? known.fit().get().result().residuals()
                        : given.series(),
                    DataKind.RESIDUALS)
                .withTrend(given.trendDegree())
                .withActivity(given.activity())
                .withNoise(known.noise().orElse(null)));
  }

  /** Adds the systems that planets are injected into. */
  static StageFingerprint ofDynamics(StageFingerprint stage, Analysis analysis) {
    PlanetarySystem system = analysis.system();
    StageFingerprint described =
        stage
            .withInput("the star", Digest.ofText(StoredText.of(system.star())))
            .withInput(
                PLANETS, Digest.ofText(system.planets().stream().map(StoredText::of).toList()));
    return analysis.draws().isEmpty()
        ? described
        : described.withInput(
            "the posterior", Digest.ofText(analysis.draws().stream().map(StoredText::of).toList()));
  }

  /**
   * Refuses to go on from the limits that {@code detect} left for another star or other planets.
   */
  static void requireSameAsDetected(Path folder, KnownPlanets known) {
    SystemParameters system = known.parameters();
    StageFingerprint detected = new Fingerprints(folder).read(ResultKind.DETECT).orElse(null);
    boolean samePlanets = true;
    if (detected != null) {
      FolderLease.refuse(
          folder, detected.numericsChanges(), "Run 'ardent detect --overwrite' first");
      requireSame(
          folder,
          STAR_MASS,
          detected.options().getOrDefault(STAR_MASS, ""),
          Numbers.exact(system.star().massSun()));
      requireSame(
          folder, STAR_NAME, detected.options().getOrDefault(STAR_NAME, ""), system.star().name());
      samePlanets =
          planets(system).equals(detected.inputs().get(PLANETS))
              || signals(system).equals(detected.notes().get(SIGNALS))
              // With --rv and --star-mass in place of a system file, detect was told of no planets.
              || (detected.recordedOptions().containsKey(DataOptions.STAR_MASS.name())
                  && planets(SystemParameters.of(system.star()))
                      .equals(detected.inputs().get(PLANETS)));
    } else if (new OwnFiles(folder)
        .listed()
        .containsAll(List.of(ResultNames.RECORD, ResultTable.INJECTIONS.fileName()))) {
      // The checkpoints are gone, and the record knows the planets less closely.
      ResultFolder recorded = ResultFolder.open(folder);
      requireSame(
          folder,
          STAR_MASS,
          Numbers.exact(recorded.star().massSun()),
          Numbers.exact(system.star().massSun()));
      PlanetarySystem now = known.system();
      samePlanets =
          recorded.planets().stream()
              .map(p -> signal(p.periodDays(), p.kMetresPerSec()))
              .toList()
              .equals(
                  IntStream.range(0, now.size())
                      .mapToObj(k ->
                          signal(
                              now.planets().get(k).periodDays(),
                              now.planets().get(k).semiAmplitude(now.centre(k))))
                      .toList());
    }
    if (!samePlanets) {
      throw new BadInputException(
          folder
              + " holds limits that detect found with other known planets; run 'ardent detect --overwrite' for these first, or give its table of limits as --limits with another --out");
    }
  }

  private static String signal(double periodDays, double kMetresPerSec) {
    return Numbers.rounded(periodDays, 9) + " " + Numbers.rounded(kMetresPerSec, 9);
  }

  private static void requireSame(Path folder, String what, String was, String now) {
    if (!was.isEmpty() && !now.isEmpty() && !was.equals(now)) {
      throw new BadInputException(
          folder
              + " holds the limits of another star: "
              + what
              + " was "
              + was
              + " and is now "
              + now
              + "; run 'ardent detect' for this one first");
    }
  }

  private static String planets(SystemParameters system) {
    return digest(system.planets(), system);
  }

  private static String digest(List<PlanetParameters> orbits, SystemParameters system) {
    List<String> planets =
        orbits.stream()
            .map(p -> p.name() + new TreeMap<>(PlanetKeys.values(p)) + p.fixed())
            .sorted()
            .toList();
    return Digest.ofText(planets + " " + system.epochDays());
  }

  /** Of what shapes the velocities. The rest may be changed for the dynamical stage alone. */
  private static String signals(SystemParameters system) {
    List<Map<Parameter, Double>> signals = new ArrayList<>();
    for (PlanetParameters planet : system.namedPlanets()) {
      Map<Parameter, Double> values = new EnumMap<>(planet.values());
      values.remove(ECC_LOWER);
      values.remove(NODE_DEG);
      if (!planet.has(MASS_EARTH) && !planet.has(MASS_JUPITER)) {
        values.remove(INC_DEG);
      }
      signals.add(values);
    }
    return Digest.ofText(signals + " " + system.epochDays());
  }

  private static String velocities(VelocityData data) {
    Jitter jitter = data.jitter();
    var digest =
        new Digest()
            .add(
                data.kind()
                    + DataSection.TRENDS.get(data.trendDegree())
                    + jitter.common()
                    + jitter.byInstrument());
    digest
        .add(data.series().timesDays())
        .add(data.series().velocities())
        .add(data.series().errors());
    if (data.kind() == DataKind.RAW && jitter.equals(Jitter.NONE)) {
      digest.add("fitted jitter"); // unlike a jitter that is held at 0
    }
    data.series().observations().forEach(o -> digest.add(o.instrument() + "\n"));
    new TreeMap<>(data.activity()).values().forEach(digest::add);
    return digest.hex();
  }
}

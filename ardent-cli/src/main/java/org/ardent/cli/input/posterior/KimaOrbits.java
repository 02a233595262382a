package org.ardent.cli.input.posterior;

import static org.ardent.cli.input.posterior.KimaColumns.PHI;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.input.table.TextFile;
import org.ardent.core.BadInputException;
import org.ardent.core.fit.ParameterModel;
import org.ardent.core.orbit.Kepler;
import org.ardent.core.system.Parameter;
import org.ardent.core.system.PlanetParameters;

/**
 * Rewrites kima's samples so that each planet keeps its columns and has a phase that we know.
 *
 * <p>Its mean anomalies hold at an epoch that only the setup file records. Without that they still
 * describe one moment of the system, which is all that the dynamics needs, provided that they place
 * every planet.
 */
final class KimaOrbits {
  private static final String SETUP = "kima_model_setup.txt";

  /** A value such as 2.45512e+06 is not matched, since it is rounded by days. */
  private static final Pattern EPOCH =
      Pattern.compile("(?m)^\\h*M0_epoch\\h*[:=]\\h*(-?\\d+(?:\\.\\d*)?)\\h*$");

  /**
   * Versions 6.0.2 to 6.0.7, of late 2023, gave phi the opposite sign. No file states the version,
   * but the setup starts with the date of the run, in a form that had changed by 6.1.
   */
  private static final Pattern DATE =
      Pattern.compile(";(?:\\w{3} \\w{3} .*:\\d\\d (\\d{4})| \\d{4}-)");

  private static final int YEAR_OF_OPPOSITE_SIGN = 2023;

  private KimaOrbits() {}

  /**
   * The sample with one {@link ChainPlanet} for each planet of the file that it holds.
   *
   * @param epochDays the system's epoch, or NaN
   */
  static ChainSample sorted(
      Path path, ChainSample sample, SystemFile file, double epochDays, List<String> warnings) {
    List<KimaMatch.Row> rows = KimaMatch.rows(sample, file, warnings);
    List<PlanetParameters> found = List.copyOf(rows.getFirst().slots().keySet());
    List<ChainPlanet> slots =
        rows.stream().flatMap(row -> row.slots().values().stream()).distinct().toList();
    Path beside = path.resolveSibling(SETUP);
    String setup = Files.isRegularFile(beside) ? TextFile.read(beside, 1) : "";
    Matcher epoch = EPOCH.matcher(setup);
    double kimaEpochDays = epoch.find() ? Double.parseDouble(epoch.group(1)) : Double.NaN;
    boolean untimed =
        found.size() == file.planets().size()
            && slots.stream().allMatch(slot -> slot.has(PHI))
            && !(Math.abs(kimaEpochDays - epochDays) <= ParameterModel.MAX_DAYS_APART);
    if (untimed) {
      warnings.add(
          "The draws start at kima's own epoch, where its mean anomalies (phi) hold. Their phases, which kima 6.0.2 to 6.0.7 mirrored, are not checked against the system file's; that needs a %s beside the samples whose M0_epoch has the Julian-date offset of the velocities."
              .formatted(SETUP));
    } else if (Double.isNaN(kimaEpochDays) && slots.stream().anyMatch(slot -> slot.has(PHI))) {
      throw new BadInputException(
          "kima's phi does not place every planet, so the time at which it holds is needed; put "
              + SETUP
              + " beside the samples, with that time written in full, as M0_epoch: 2455123.456");
    }
    List<String> header = new ArrayList<>();
    List<ChainPlanet> planets = new ArrayList<>();
    String phase = untimed ? "mean_anomaly_deg" : "periastron_time_days";
    for (PlanetParameters entry : found) {
      Map<String, Integer> columns = new LinkedHashMap<>();
      for (String key : List.of("period_days", "k_m_s", "ecc", "omega_deg", phase)) {
        columns.put(key, header.size());
        header.add(key + "_" + entry.name());
      }
      planets.add(new ChainPlanet(entry.name(), columns));
    }
    IntFunction<ChainSample> signed =
        sign -> {
          List<double[]> orbits = new ArrayList<>();
          for (KimaMatch.Row row : rows) {
            orbits.add(
                row.slots().values().stream()
                    .flatMapToDouble(
                        slot -> orbit(slot, row.values(), sign, untimed, kimaEpochDays))
                    .toArray());
          }
          return new ChainSample(header, planets, orbits, sample.total(), sample.unphysical());
        };
    Matcher date = DATE.matcher(setup);
    boolean dated = date.lookingAt();
    boolean suspect =
        dated && date.group(1) != null && Integer.parseInt(date.group(1)) >= YEAR_OF_OPPOSITE_SIGN;
    if ((dated && !suspect) || slots.stream().anyMatch(ChainPlanet::hasTime)) { // added in 6.0.8
      return signed.apply(1);
    }
    double usual = missRad(signed.apply(1), file, epochDays);
    double opposite = missRad(signed.apply(-1), file, epochDays);
    boolean told =
        Math.min(usual, opposite) <= ChainClock.MAX_MISS_RAD
            && (Math.max(usual, opposite) > ChainClock.MAX_MISS_RAD
                || (suspect
                    && found.stream().allMatch(p -> p.among(Parameter.PHASES).isPresent())));
    if (told && opposite < usual) {
      warnings.add(
          "kima's phi is read with the opposite sign, as versions 6.0.2 to 6.0.7 wrote it, since that gives the planets' known phases.");
      return signed.apply(-1);
    } else if (suspect && !told) {
      throw new BadInputException(
          "kima 6.0.2 to 6.0.7 wrote phi with the opposite sign, and neither %1$s nor the planets' phases tell whether these samples have it; give the phases in the system file, or if kima was another version, delete the first line of %1$s"
              .formatted(SETUP));
    }
    return signed.apply(1);
  }

  private static double missRad(ChainSample sample, SystemFile file, double epochDays) {
    return new ChainClock(ChainMatch.of(sample, file, new ArrayList<>()), epochDays).missRad();
  }

  private static DoubleStream orbit(
      ChainPlanet slot, double[] row, int signOfPhi, boolean untimed, double kimaEpochDays) {
    double periodDays = slot.periodDays(row);
    double ecc = slot.value("ecc", row, 0);
    double omegaRad = slot.value("w", row, 0);
    double anomalyRad =
        signOfPhi * slot.value(PHI, row, Kepler.meanAnomaly(Math.PI / 2 - omegaRad, ecc));
    double timeDays = slot.has(PHI) ? kimaEpochDays : slot.timeDays(row);
    return DoubleStream.of(
        periodDays,
        slot.semiAmplitude(row),
        ecc,
        Math.toDegrees(omegaRad),
        untimed ? Math.toDegrees(anomalyRad) : timeDays - periodDays * anomalyRad / Math.TAU);
  }
}

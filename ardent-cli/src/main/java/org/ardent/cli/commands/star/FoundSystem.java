package org.ardent.cli.commands.star;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ardent.cli.commands.Invocation;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.system.DataSection;
import org.ardent.cli.input.system.OptionValue;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.cli.input.system.SystemFileWriter;
import org.ardent.cli.options.DataOptions;
import org.ardent.cli.options.OptionValues;
import org.ardent.cli.options.RvOptions;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.ardent.core.Progress;
import org.ardent.core.Words;
import org.ardent.core.fit.Discovery;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;

/**
 * The system file that a star's velocities lead to.
 *
 * @param remarks what was decided, in sentences
 */
public record FoundSystem(SystemFile file, List<String> remarks) {
  /** Whether a call of {@code run} names velocities, and no system file. */
  public static boolean isAskedBy(Invocation call) {
    Path first = call.files().getFirst();
    return call.files().size() > 1
        || (call.options().wasTyped(DataOptions.STAR_MASS)
            && Files.isRegularFile(first)
            && !first.toString().endsWith(".toml")
            && !SystemFile.isSystemFile(first));
  }

  /** The star and the velocities of such a call, before any search. */
  public static SystemFile start(Invocation call) {
    OptionValues choices = call.options();
    call.files().stream()
        .filter(SystemFile::isSystemFile)
        .findFirst()
        .ifPresent(system -> {
          throw new BadInputException(
              system
                  + " is a system file, so it must stand alone; 'ardent survey' runs several, and --rv names other velocities");
        });
    if (!choices.isGiven(DataOptions.STAR_MASS)) {
      throw new BadInputException("velocities do not give the star's mass; add --star-mass SUNS");
    }
    if (choices.isGiven(DataOptions.RV)) {
      throw new BadInputException(
          "--rv would replace the velocities that were named; list all the files together, without it");
    }
    SystemFile star =
        SystemFile.of(call.files().getFirst(), Star.ofMass(choices.get(DataOptions.STAR_MASS)));
    return star.withData(star.data().withRv(call.files()));
  }

  /** Completes a file that has no planets with those of the velocities that were read for it. */
  public static FoundSystem of(
      SystemFile start, RvData read, OptionValues choices, Progress progress) {
    Discovery found =
        Discovery.of(start.star(), RvOptions.clipping(choices, read.as(DataKind.RAW)), progress);
    DataSection data = found.looksSubtracted() ? start.data() : start.data().withKind(DataKind.RAW);
    SystemFile file =
        start
            .withSystem(start.system().withPlanets(found.planets()))
            .withData(found.hasTrend() ? data.withTrend("linear") : data);
    return new FoundSystem(withReading(file, choices), remarks(found, data.kind()));
  }

  /** The file with the options by which its velocities were read. */
  public static SystemFile withReading(SystemFile file, OptionValues choices) {
    Map<String, OptionValue> options = new HashMap<>(file.options());
    choices
        .resolved(RvOptions.ALL.stream().filter(choices::isGiven).toList())
        .forEach((name, text) -> options.put(name, new OptionValue(text, "--" + name)));
    return file.withOptions(options);
  }

  private static List<String> remarks(Discovery found, DataKind kind) {
    List<String> remarks = new ArrayList<>();
    if (kind == DataKind.RESIDUALS) {
      remarks.add(
          "The velocities show no orbit and are centred on 0, so they are taken for residuals. Add the planets that were subtracted or, if none were, set kind = \"raw\".");
    } else {
      remarks.add(
          "The planets are the orbits that no activity could make, and there "
              + (found.planets().size() == 1
                  ? "is 1"
                  : "are " + (found.planets().isEmpty() ? "none" : found.planets().size()))
              + ". Add any weaker planet that is known; its period is enough.");
    }
    found.doubtful().stream()
        .filter(orbit -> orbit.doubt() != Discovery.Doubt.INSIGNIFICANT)
        .forEach(orbit ->
            remarks.add(
                "An orbit of "
                    + Numbers.rounded(orbit.periodDays(), 5)
                    + " d with K = "
                    + Words.number(orbit.kMetresPerSec())
                    + " m/s is not taken for a planet, since "
                    + orbit.doubt().words()
                    + "."));
    return remarks;
  }

  /** The text of the file, which is to be saved at the target. */
  public String toToml(Path target) {
    return SystemFileWriter.toToml(
        file,
        target,
        Stream.concat(
                Stream.of("A system file for ARDENT: ardent run " + target.getFileName()),
                remarks.stream())
            .toArray(String[]::new));
  }
}

package org.ardent.cli.options;

import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.input.rv.RvData;
import org.ardent.cli.input.rv.RvReader;
import org.ardent.cli.input.rv.Wobble;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.BadInputException;
import org.ardent.core.orbit.Elements;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.stability.InjectionPlane;

/**
 * The options that name a star's data in place of those in its system file, and say how its orbits
 * are meant.
 */
public final class DataOptions {
  public static final Option<Path> RV =
      Option.of(
              "rv",
              "FILE",
              Syntax.PATH,
              "The velocities, in place of the system file's. Repeat it for several files.")
          .repeated();
  public static final Option<Double> STAR_MASS =
      Option.of("star-mass", "SUNS", Syntax.NUMBER, "The star's mass.");

  public static final Option<Elements> ELEMENTS =
      Option.of(
              "elements",
              "jacobi|heliocentric",
              Syntax.choice(Elements.class),
              "What orbits are measured from: all the mass inside them (the default), or the star.")
          .orElse(Elements.JACOBI);

  public static final List<Option<?>> ALL =
      Option.all(Preset.OPTION, RV, STAR_MASS, RvOptions.ALL, ELEMENTS);

  private DataOptions() {}

  public static void validate(OptionValues options) {
    var _ = RvOptions.request(options);
    var _ = options.find(STAR_MASS).map(Star::ofMass);
  }

  /** The system that {@code --rv} and {@code --star-mass} stand for when there is no file. */
  public static SystemFile standIn(OptionValues options) {
    if (!options.isGiven(RV) || !options.isGiven(STAR_MASS)) {
      throw new BadInputException("give a system file, or both --rv FILE and --star-mass SUNS");
    }
    return SystemFile.of(options.get(RV), Star.ofMass(options.get(STAR_MASS)));
  }

  /** The file with these options' changes. */
  public static SystemFile over(OptionValues options, SystemFile file) {
    Star star = file.star();
    double mass = options.find(STAR_MASS).orElse(star.massSun());
    return file.withSystem(
            file.system()
                .withElements(elements(options))
                .withSharedPlanes(!InjectionOptions.plane(options).equals(InjectionPlane.SKY))
                .withStar(star.withMass(mass)))
        .withData(options.isGiven(RV) ? file.data().withRv(options.all(RV)) : file.data());
  }

  /** Reads the velocities that a file names, without its jitter. */
  public static RvData read(OptionValues options, SystemFile file) {
    if (file.data().rv().isEmpty()) {
      throw new BadInputException(
          file.path() + ": no velocities are named; add rv = \"FILE\" under [data], or give --rv");
    }
    return RvReader.read(
        file.data().rv(),
        RvOptions.request(options)
            .withSchedule(file.data().kind() == DataKind.SCHEDULE)
            .withActivity(file.data().activity()),
        file.planets().stream()
            .filter(_ -> file.data().kind() == DataKind.RAW)
            .map(p -> new Wobble(file.system().periodDays(p), file.system().semiAmplitude(p)))
            .toList());
  }

  public static Elements elements(OptionValues options) {
    return options.get(ELEMENTS);
  }
}

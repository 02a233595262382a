package org.ardent.cli.input.companions;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ardent.cli.input.system.SkySection;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.BadInputException;
import org.ardent.core.companions.Astrometry;
import org.ardent.core.companions.Image;
import org.ardent.core.orbit.Star;
import org.jspecify.annotations.Nullable;

/**
 * The astrometry and the images that a system file names, once they have been read and found to be
 * of its star.
 *
 * @param assumptions what the files left open and was decided
 */
public record SkyData(List<Astrometry> astrometry, List<Image> images, List<String> assumptions) {
  private static final Pattern GAIA_NAME = Pattern.compile("(?i)gaia\\W*dr4\\W*(\\d+)"),
      HIP_NAME = Pattern.compile("(?i)hip\\W*(\\d{1,6})");

  public static SkyData read(SystemFile file) {
    SkySection sky = file.sky();
    Star star = file.star();
    List<Astrometry> astrometry = new ArrayList<>();
    GaiaReader.Source source = sky.gaia() == null ? null : GaiaReader.read(sky.gaia());
    HgcaReader.Entry entry = sky.hgca() == null ? null : HgcaReader.read(sky.hgca(), sky.hip());
    if (entry != null) {
      at(
          sky.hgca(),
          () -> {
            requireName(star, HIP_NAME, Long.toString(entry.hip()));
            entry.motions().requireOf(star);
          });
    }
    if (source != null) {
      at(sky.gaia(), () -> requireOf(star, source, entry));
      astrometry.add(source.epochs());
    }
    Optional.ofNullable(entry).map(HgcaReader.Entry::motions).ifPresent(astrometry::add);
    List<String> assumptions = new ArrayList<>();
    return new SkyData(
        astrometry,
        sky.images().stream()
            .map(image -> ImageReader.read(image.limits(), image.timeDays(), assumptions::add))
            .toList(),
        assumptions);
  }

  /** A star's number can change between Gaia's releases, so another number alone is no fault. */
  private static void requireOf(
      Star star, GaiaReader.Source source, HgcaReader.@Nullable Entry entry) {
    requireName(star, GAIA_NAME, source.id());
    source.epochs().requireOf(star);
    if (entry != null) {
      source.epochs().requireParallax(entry.motions().parallax().value(), "HIP " + entry.hip());
      if (!source.id().equals(entry.gaiaId())) {
        source.epochs().requireMotionOf(entry.motions());
      }
    }
  }

  private static void requireName(Star star, Pattern form, String number) {
    Matcher name = form.matcher(star.name());
    if (name.matches() && number.matches("\\d+") && !name.group(1).equals(number)) {
      throw new BadInputException(
          "this star has the number "
              + number
              + ", so it is another star than "
              + star.name()
              + "; check both");
    }
  }

  private static void at(@Nullable Path file, Runnable check) {
    try {
      check.run();
    } catch (BadInputException e) {
      throw e.at(String.valueOf(file));
    }
  }

  public boolean isEmpty() {
    return astrometry.isEmpty() && images.isEmpty();
  }
}

package org.ardent.cli.input.system;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ardent.core.BadInputException;
import org.ardent.core.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The {@code [astrometry]} and {@code [[imaging]]} tables of a system file. Paths are resolved
 * against that file.
 *
 * @param gaia the star's epoch astrometry
 * @param hgca the Hipparcos-Gaia catalogue, or some of its rows
 */
public record SkySection(
    @Nullable Path gaia, @Nullable Path hgca, @Nullable Long hip, List<ImageFile> images) {
  public static final SkySection EMPTY = new SkySection(null, null, null, List.of());

  /** The limits of an image, and its Julian date. */
  public record ImageFile(Path limits, double timeDays) {}

  static SkySection read(TomlSection top) {
    List<ImageFile> images = top.sections("imaging").stream().map(SkySection::image).toList();
    TomlSection astrometry = top.section("astrometry");
    if (astrometry == null) {
      return new SkySection(null, null, null, images);
    }
    astrometry.allowOnly("key of [astrometry]", List.of("gaia", "hgca", "hip"));
    Double hip = astrometry.optionalNumber("hip");
    if (hip != null && (hip < 1 || hip != Math.rint(hip) || !astrometry.has("hgca"))) {
      throw new BadInputException(
              "hip is "
                  + Numbers.exact(hip)
                  + " but must be the whole number of a star in the file that hgca names")
          .at(astrometry.place("hip"));
    }
    Function<String, @Nullable Path> path =
        key -> astrometry.has(key) ? astrometry.path(key, astrometry.word(key)) : null;
    return new SkySection(
        path.apply("gaia"), path.apply("hgca"), hip == null ? null : hip.longValue(), images);
  }

  private static ImageFile image(TomlSection image) {
    image.allowOnly("key of [[imaging]]", List.of("limits", "time_days"));
    double time = image.number("time_days");
    if (!(time > 2_400_000 && time < 2_500_000)) {
      throw new BadInputException(
              "time_days is " + Numbers.exact(time) + " but must be a full Julian date, as 2459000")
          .at(image.place("time_days"));
    }
    return new ImageFile(image.path("limits", image.word("limits")), time);
  }

  public List<Path> files() {
    return Stream.concat(
            Stream.concat(Stream.ofNullable(gaia), Stream.ofNullable(hgca)),
            images.stream().map(ImageFile::limits))
        .toList();
  }
}

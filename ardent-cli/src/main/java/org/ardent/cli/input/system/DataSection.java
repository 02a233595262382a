package org.ardent.cli.input.system;

import java.nio.file.Path;
import java.util.List;
import org.ardent.cli.input.rv.RvData;
import org.ardent.core.BadInputException;
import org.ardent.core.noise.CorrelatedNoise;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Jitter;
import org.ardent.core.rv.VelocityData;
import org.jspecify.annotations.Nullable;

/**
 * The {@code [data]} and {@code [noise]} tables of a system file.
 *
 * @param rv the velocity files, resolved against the system file; possibly none
 * @param trend one of {@link #TRENDS}, or null if none is stated
 * @param activity names of activity-index columns
 */
public record DataSection(
    List<Path> rv,
    DataKind kind,
    Jitter jitter,
    @Nullable String trend,
    List<String> activity,
    @Nullable CorrelatedNoise noise) {

  /** The trends, each at the index of its polynomial degree. */
  public static final List<String> TRENDS = List.of("none", "linear", "quadratic");

  /** What a file without the table means. */
  public static final DataSection EMPTY =
      new DataSection(List.of(), DataKind.RESIDUALS, Jitter.NONE, null, List.of(), null);

  public DataSection {
    if (trend != null && !TRENDS.contains(trend)) {
      throw new BadInputException("trend is '" + trend + "' but must be one of " + TRENDS);
    }
    rv = List.copyOf(rv);
    activity = List.copyOf(activity);
  }

  /**
   * The path of a velocity file that another file names, relative to that file or to {@code ~/}.
   */
  public static Path resolve(Path naming, String name) {
    return name.startsWith("~/")
        ? Path.of(System.getProperty("user.home"), name.substring(2))
        : naming.resolveSibling(name);
  }

  /** What was read from these files, with what this table says of it. */
  public VelocityData describing(RvData read) {
    VelocityData data =
        read.as(kind)
            .withJitter(read.spread(jitter))
            .withNoise(noise == null ? null : read.spread(noise));
    return trend == null ? data : data.withTrend(TRENDS.indexOf(trend));
  }

  public DataSection withRv(List<Path> files) {
    return new DataSection(files, kind, jitter, trend, activity, noise);
  }

  public DataSection withKind(DataKind other) {
    return new DataSection(rv, other, jitter, trend, activity, noise);
  }

  public DataSection withTrend(String other) {
    return new DataSection(rv, kind, jitter, other, activity, noise);
  }

  public DataSection withNoise(@Nullable CorrelatedNoise other) {
    return new DataSection(rv, kind, jitter, trend, activity, other);
  }
}

package org.ardent.cli.input.system;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ardent.cli.input.table.SetUpFiles;
import org.ardent.cli.input.table.TextFile;
import org.ardent.core.BadInputException;
import org.ardent.core.orbit.Star;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;

/**
 * A system file: a star with its known planets, its velocities, and options.
 *
 * @param options by long option name without the leading dashes, such as {@code period-range}
 */
public record SystemFile(
    Path path,
    SystemParameters system,
    DataSection data,
    SkySection sky,
    Map<String, OptionValue> options) {
  private static final int MAX_MEGABYTES = 1;

  public SystemFile {
    system = system.at(path.toString());
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** With no astrometry and no images. */
  public SystemFile(
      Path path, SystemParameters system, DataSection data, Map<String, OptionValue> options) {
    this(path, system, data, SkySection.EMPTY, options);
  }

  /** Reads TOML or the Python package's parameter file, whichever the content is. */
  public static SystemFile read(Path file) {
    String text = TextFile.read(file, MAX_MEGABYTES);
    SetUpFiles.refuse(file, text);
    return ParameterFile.matches(text) ? ParameterFile.read(file, text) : TomlFile.read(file, text);
  }

  /** Whether a file is meant as a system file, and not as a table. It may still be faulty. */
  public static boolean isSystemFile(Path file) {
    String text;
    try {
      text = TextFile.read(file, MAX_MEGABYTES);
    } catch (BadInputException e) {
      return false;
    }
    return ParameterFile.matches(text)
        || text.lines().anyMatch(l -> l.strip().startsWith("[star]"));
  }

  /** A star with no data, no planets and no options. */
  public static SystemFile of(Path path, Star star) {
    return new SystemFile(path, SystemParameters.of(star), DataSection.EMPTY, Map.of());
  }

  public Star star() {
    return system.star();
  }

  /** The planets as written, in the file's order. */
  public List<PlanetParameters> planets() {
    return system.planets();
  }

  public SystemFile withSystem(SystemParameters other) {
    return new SystemFile(path, other, data, sky, options);
  }

  public SystemFile withData(DataSection other) {
    return new SystemFile(path, system, other, sky, options);
  }

  public SystemFile withOptions(Map<String, OptionValue> others) {
    return new SystemFile(path, system, data, sky, others);
  }
}

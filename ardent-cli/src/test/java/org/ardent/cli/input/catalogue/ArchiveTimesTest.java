package org.ardent.cli.input.catalogue;

import static org.ardent.core.system.Parameter.PERIASTRON_TIME_DAYS;
import static org.ardent.core.system.Parameter.PERIOD_DAYS;
import static org.ardent.core.system.Parameter.TRANSIT_TIME_DAYS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ardent.cli.input.rv.RvReader;
import org.ardent.cli.input.rv.RvRequest;
import org.ardent.cli.input.system.DataSection;
import org.ardent.cli.input.system.PlanetKeys;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchiveTimesTest {
  private static final List<PlanetParameters> PLANETS =
      List.of(
          PlanetKeys.parse("period_days=10,transit_time_days=2458000.1", "", "")
              .withFixed(List.of(PERIOD_DAYS, TRANSIT_TIME_DAYS)),
          PlanetKeys.parse("period_days=30,periastron_time_days=2458007.6", "", ""));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private List<PlanetParameters> matched(String timeColumn, int firstTime, DataKind kind)
      throws IOException {
    Path rv = folder.resolve("rv.csv");
    Files.writeString(
        rv, timeColumn + ",rv,error\n" + firstTime + ",1,1\n" + (firstTime + 9) + ",2,1\n");
    SystemFile file =
        SystemFile.of(rv, Star.ofMass(1))
            .withSystem(SystemParameters.of(Star.ofMass(1)).withPlanets(PLANETS))
            .withData(DataSection.EMPTY.withKind(kind));
    return ArchiveTimes.matched(
            file, List.of(), RvReader.read(List.of(rv), RvRequest.DEFAULT), warnings::add)
        .planets();
  }

  @ParameterizedTest
  @CsvSource({
    "time,2458100,2458000.1",
    "rjd,58100,58000.1",
    "mjd,58100,57999.6",
    "btjd,1100,1000.1",
    "BJD-2450000,8100,8000.1"
  })
  void takesOffTheVelocitiesOffset(String column, int first, double transit) throws IOException {
    assertThat(matched(column, first, DataKind.RAW).getFirst().get(TRANSIT_TIME_DAYS))
        .isEqualTo(transit);
    assertThat(warnings).isEmpty();
  }

  @Test
  void leavesThePhasesToTheFitIfTheOffsetIsUnknown() throws IOException {
    assertThat(matched("time", 58100, DataKind.RAW))
        .containsExactly(
            PlanetKeys.parse("period_days=10", "", "").withFixed(List.of(PERIOD_DAYS)),
            PlanetKeys.parse("period_days=30", "", ""));
    assertThat(warnings).singleElement().asString().contains("time_offset");
  }

  @Test
  void keepsRelativePhasesOverResidualsOfAnUnknownOffset() throws IOException {
    List<PlanetParameters> planets = matched("time", 500, DataKind.RESIDUALS);
    assertThat(planets.getFirst().get(TRANSIT_TIME_DAYS)).isEqualTo(500.1);
    assertThat(planets.getLast().get(PERIASTRON_TIME_DAYS)).isEqualTo(507.6);
    assertThat(warnings).singleElement().asString().contains("relative to one another");
  }
}

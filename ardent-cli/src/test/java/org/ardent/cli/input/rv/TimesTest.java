package org.ardent.cli.input.rv;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimesTest extends RvFiles {
  @Test
  void calendarDatesBecomeJulianDates() {
    for (String text :
        List.of(
            "bjd,rv,err\n2000-01-01T12:00:00,1,1\n2000-01-02T18:00:00.0Z,2,1\n",
            "2000-01-01 12:00:00 1 1\n2000/01/02 18:00 2 1\n",
            "date time rv err\n2000-01-01 12:00:00 1 1\n2000-01-02 18:00:00 2 1\n",
            "date,time,rv,err\n2000-01-01,12:00:00,1,1\n2000-01-02,18:00:00,2,1\n",
            "2000-01-01,12:00:00,1.0,1\n2000-01-02,18:00:00,2.0,1\n",
            "t,rv,err\n2000-01-01T14:00+02:00,1,1\n2000-01-02.75,2,1\n")) {
      RvData data = read(text);
      assertThat(data.series().timesDays()).as(text).containsExactly(2451545, 2451546.25);
      assertThat(data.warnings()).singleElement().asString().contains("barycentric");
    }
  }

  @Test
  void timesThatMayNotBeDaysAreQuestionedWhateverTheirName() {
    assertRefused(() -> read("bjd rv err\n2004.5 1 1\n2010.25 2 1\n"), "years", "--time-unit");
    assertRefused(() -> read("jd rv err\n1.6e9 1 1\n1.61e9 2 1\n"), "seconds", "--time-unit");
    assertRefused(() -> read("date rv err\n190304 1 1\n190405 2 1\n"), "calendar dates");
    assertRefused(() -> read("jd rv err\n0 1 1\n864000 2 1\n"), "--time-unit");
    assertRefused(() -> read("jd rv err\n20100304 1 1\n20100306 2 1\n"), "yyyymmdd");
    assertRefused(() -> read("jd rv err\n2458000 1 1\n58001 2 1\n"), "offset");
    assertRefused(() -> read("jd,rv,err\n01/02/2020,1,1\n03/02/2020,2,1\n"), ":2:", "year first");
    assertRefused(() -> read("jd,rv,err\n2021-02-28,1,1\n2021-02-30,2,1\n"), ":3:", "2021-02-30");
  }

  @Test
  void statedUnitsAreConverted() {
    String years = "2000 1 1\n2002 2 1\n";
    assertThat(read(years, "--time-unit", "days").series().timesDays()).containsExactly(2000, 2002);
    assertThat(read(years, "--time-unit", "years").series().timesDays())
        .containsExactly(2451545, 2452275.5);
    assertThat(read("time[yr] rv err\n" + years).series().baselineDays()).isEqualTo(730.5);
    assertThat(read("# time in seconds\n0 1 1\n43200 2 1\n").series().baselineDays())
        .isEqualTo(0.5);
    assertThat(
            read("20000101.5 1 1\n20000102 1 1\n", "--time-unit", "yyyymmdd").series().timesDays())
        .containsExactly(2451545, 2451545.5);
    assertThat(read("JD_h rv err\n" + ROWS).series().observations()).isEqualTo(THREE);
  }

  @Test
  void severalFilesTakeTheOffsetOfTheFirst() {
    List<Path> files =
        List.of(
            file("harps.rdb", "rjd vrad svrad\n58000.25 1 1\n"),
            file("hires.txt", "2458001.1 2 1\n"),
            file("a/pfs.txt", "mjd rv err\n58002 3 1\n"),
            file("b/pfs.txt", "BJD - 2457000 rv err\n1003 4 1\n"));
    RvData data = RvReader.read(files, request());
    assertThat(data.series().timesDays()).containsExactly(58000.25, 58001.1, 58002.5, 58003);
    assertThat(data.series().instruments()).containsExactly("harps", "hires", "pfs", "pfs-2");
    assertThat(data.warnings()).isEmpty();
  }

  @Test
  void unknownOffsetsAreAskedFor() {
    List<Path> files = List.of(file("a.txt", "2458001 2 1\n"), file("b.txt", "8000 0.003 0.001\n"));
    assertRefused(
        () -> RvReader.read(files, request("--rv-unit", "m/s,km/s")), "b.txt", "--time-offset");
    RvData data =
        RvReader.read(files, request("--rv-unit", "m/s,km/s", "--time-offset", "0,2450000"));
    assertThat(data.series().timesDays()).containsExactly(2458000, 2458001);
    assertThat(data.series().velocities()).containsExactly(3, 2);
    assertRefused(
        () -> RvReader.read(List.of(files.get(0), files.get(0)), request()), "same velocities");
  }
}

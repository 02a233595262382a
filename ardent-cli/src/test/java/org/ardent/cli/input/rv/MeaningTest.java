package org.ardent.cli.input.rv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ardent.cli.Cases;
import org.ardent.cli.Run;
import org.ardent.core.rv.Jitter;
import org.ardent.core.rv.Observation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files whose every number parses, and that can still be misread. */
class MeaningTest extends RvFiles {
  private static final int COUNT = 60;

  private static RvData sample(String name, String... options) {
    return RvReader.read(List.of(Cases.path("files/" + name)), request(options));
  }

  private static double time(int row) {
    return 2456000.61234 + 37.0123 * row;
  }

  /**
   * Rows 37 days apart, which cross HARPS's fibre change, with noise of 2 m/s and further cells.
   */
  private static String table(String header, IntToDoubleFunction signal, IntFunction<Object> more) {
    var random = new SplittableRandom(5);
    return IntStream.range(0, COUNT)
        .mapToObj(i ->
            String.format(
                Locale.ROOT,
                "%.5f,%.3f,1.5,%s\n",
                time(i),
                signal.applyAsDouble(i) + 2 * random.nextGaussian(),
                more.apply(i)))
        .collect(Collectors.joining("", header + "\n", ""));
  }

  @Test
  void theMostCorrectedVelocityIsTakenAndTheOthersAreNamed() {
    RvData data = sample("serval-corrected-and-raw.csv");
    Observation first = data.series().observations().getFirst();
    assertThat(List.of(first.rvMetresPerSec(), first.errorMetresPerSec()))
        .containsExactly(1.4, 1.3);
    assertThat(data.assumptions()).anyMatch(text -> text.contains("not from 'RVC', 'RV'"));
    assertThat(sample("serval-corrected-and-raw.csv", "--literal").series().velocities()[0])
        .isEqualTo(-7.51);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "BJD,RV,E_RV,RVC,E_RVC",
        "BJD,RVC,E_RVC,AVC,E_AVC",
        "BJD,RV_drs,e_RV_drs,RV_drs_nzp,e_RV_drs_nzp",
        "BJD,RV_mlc_j,e_RV_mlc_j,RV_mlc,e_RV_mlc",
        "CCFJDMOD,CCFRVSUM,DVRMSSUM,CCFRVMOD,DVRMSMOD",
        "rjd,vrad_achromatic,svrad_achromatic,vrad,svrad",
        "bjd,rv_raw,rv_raw_err,rv_final,rv_final_err",
        "bjd,rv,rv_err,rv_corr,rv_corr_err",
        "BJD,RV,e_RV,RVcorr,e_RVcorr",
        "bjd,rv_activity_corrected,e_rv_activity_corrected,rv,e_rv",
        "bjd,rv_drs,e_rv_drs,rv,e_rv"
      })
  void eachPipelinesLastColumnsWin(String header) {
    RvData data = read(table(header, _ -> 0, i -> (100 + 3 * i) + ",2.5"));
    assertThat(data.series().velocities()).startsWith(100, 103);
    assertThat(data.series().errors()).containsOnly(2.5);
  }

  @Test
  void columnsWithUnknownNamesAreNotTakenInSilence() {
    assertThat(read(table("a,b,c,d", _ -> 0, i -> i)).warnings())
        .singleElement()
        .asString()
        .contains("--columns a,b,c,-");
  }

  @Test
  void aColumnThatIsMostlyBlankOrMayBeACorrectionIsNotTaken() {
    assertThat(
            read(table("BJD,RVC,E_RVC,AVC,E_AVC", _ -> 0, i -> i < 5 ? "1,2" : "nan,nan"))
                .series()
                .size())
        .isEqualTo(COUNT);
    assertRefused(
        () -> read(table("bjd,rv,rv_err,rv_corr", _ -> 0, i -> 30 * Math.sin(i))),
        "'rv_corr'",
        "a correction",
        "--columns");
  }

  @ParameterizedTest
  @ValueSource(strings = {"InstrumentID", "Source", "Set", "Ref", "r_RV", "Spec"})
  void aHeadingThatMeansTheOriginNeedsNoEvidence(String name) {
    assertThat(read(table("bjd,rv,err," + name, _ -> 0, i -> i % 3)).series().instruments())
        .containsExactlyInAnyOrder("0", "1", "2");
  }

  @Test
  void codesUnderAnyHeadingAreUsedIfTheirZeroPointsDiffer() {
    assertThat(sample("instrument-id-commented.dat").series().instruments()).hasSize(3);
    IntToDoubleFunction giant = i -> 200 * Math.sin(i / 12.0);
    RvData mixed =
        read(
            table(
                "bjd,rv,err,xyz",
                i -> giant.applyAsDouble(i) + 60 * (i % 2),
                i -> "ab".charAt(i % 2)));
    assertThat(mixed.series().instruments()).containsExactlyInAnyOrder("a", "b");
    assertThat(mixed.warnings())
        .singleElement()
        .asString()
        .contains("'xyz'", "--columns bjd,rv,err,-");
    String inTurn = table("bjd,rv,err,mode", i -> i < 25 ? 0 : 40, i -> i < 25 ? 17 : 23);
    assertThat(read(inTurn).series().instruments()).containsExactly("17", "23");
    assertThat(read(inTurn, "--columns", "bjd,rv,err,-").series().instruments()).hasSize(1);
    RvData within =
        read(
            table(
                "bjd,rv,err,tel,ref",
                i -> i % 3 == 1 ? 50 : 0,
                i -> (i % 3 == 0 ? "k," : "j,") + i % 3));
    assertThat(within.series().instruments()).containsExactlyInAnyOrder("k", "j 1", "j 2");
  }

  @Test
  void codesThatOnlyDifferInDatesAreAskedAboutAndAPlanetIsNoZeroPoint() {
    RvData data = read(table("bjd,rv,err,ccd", i -> 200 * Math.sin(i / 12.0), i -> 6 + i / 20));
    assertThat(data.series().instruments()).hasSize(1);
    assertThat(data.warnings()).singleElement().asString().contains("dates", "bjd,rv,err,ccd");
    assertThat(read(table("bjd,rv,err,xyz", i -> 50 * Math.sin(i), i -> i * i % 5)).warnings())
        .isEmpty();
  }

  @Test
  void oneExposureOutOfTurnDoesNotHideCodesThatFollowEachOther() {
    String text =
        table("bjd,rv,err,ccd", _ -> 0, i -> i < 10 || i == 11 ? 6 : 8)
            .lines()
            .limit(41)
            .collect(Collectors.joining("\n"));
    assertThat(read(text).warnings()).singleElement().asString().contains("bjd,rv,err,ccd");
  }

  /** One series below the other, at the same times. */
  private static String stacked(String... labels) {
    return IntStream.range(0, labels.length)
        .mapToObj(k -> table("", i -> k * (300 + 9 * Math.sin(i)), _ -> labels[k]).strip())
        .collect(Collectors.joining("\n"));
  }

  @ParameterizedTest
  @CsvSource({"'SPEC,BIS,FWHM',SPEC", "'0,1,2',0", "'FWHM,SPEC',SPEC"})
  void activityIndicesBelowTheVelocitiesAreNoInstruments(String labels, String velocity) {
    String text = stacked(labels.split(",", -1));
    assertRefused(() -> read(text), "star.txt:", "share 60 times", "--select 4=" + velocity);
    assertThat(read(text, "--select", "4=" + velocity).series().size()).isEqualTo(COUNT);
    assertThat(read(text, "--literal").series().instruments()).hasSizeGreaterThan(1);
  }

  @Test
  void theTwoArmsOfASpectrographAreOnlyWarnedOf() {
    RvData data = read(stacked("blue", "red"));
    assertThat(data.series().instruments()).hasSize(2);
    assertThat(data.warnings()).singleElement().asString().contains("60 pairs", "--select");
  }

  @Test
  void viziersRulersKeepNamesWithSpacesWhole() {
    String text =
        """
        --------- ------------- ------ ---- ---------- ---
                                RV     e_RV
        Name      JD (d)        (m/s)       RAJ2000    Tel
        --------- ------------- ------ ---- ---------- ---
        HD 900001 2458000.51234   24.4  4.7 01 02 03.4 A
        HD 900001 2458010.51234  -31.8  4.6 01 02 03.4 A
        HD 900001 2458020.51234         4.5 01 02 03.4 A
        HD 900001 2458030.51234   10.5  4.4            B
        99 Xyz    2458040.51234    3.0  4.3 05 06 07.8 B
        99 Xyz    2458050.51234   -9.0  4.2 05 06 07.8 B
        """;
    assertRefused(() -> read(text), "2 stars", "--select 'Name=HD 900001'");
    RvData data = read(text, "--select", "Name=HD 900001");
    assertThat(data.series().observations())
        .containsExactly(
            new Observation(2458000.51234, 24.4, 4.7, "A"),
            new Observation(2458010.51234, -31.8, 4.6, "A"),
            new Observation(2458030.51234, 10.5, 4.4, "B"));
    assertThat(data.warnings()).singleElement().asString().contains("line 7");
  }

  @Test
  void numbersCountWordsUnderRulersToo() {
    String text =
        """
        --------- - ------------- ------ ----
        Name      n JD (d)        RV     e_RV
        --------- - ------------- ------ ----
        HD 900001   2458000.51234   24.4  4.7
        HD 900001   2458010.51234  -31.8  4.6
        """;
    for (String table : List.of(text, text.replace("--------- - ", "--------- --"))) {
      assertThat(read(table, "--columns", "3,4,5").series().velocities())
          .containsExactly(24.4, -31.8);
    }
  }

  @Test
  void rulersThatTheRowsDoNotKeepToMarkOutNothing() {
    for (String ruler : List.of("--- -- ---\n", "-".repeat(40) + "\n")) {
      assertThat(read(ruler + "bjd rv err\n" + ruler + ROWS).series().observations())
          .isEqualTo(THREE);
    }
    String ruler = "---------- -------- ----\n";
    String shared = ruler + "Date       Velocity S\n" + ruler + "2458000.51 24.4 4.7 0.15\n";
    assertThat(read(shared, "--columns", "1,2,3").series().errors()).containsExactly(4.7);
  }

  @Test
  void aJumpIsNoticedAndItsRemedyWorks() {
    String file =
        file("a.csv", table("bjd,rv,err,snr", i -> i < 25 ? 0 : 20, i -> 100 + i)).toString();
    assertThat(Run.ardent("inspect", file).err()).contains("jump by", "--split-at 2456925.91984");
    Run split = Run.ardent("inspect", file, "--split-at", "2456925.91984");
    assertThat(split.out()).contains("a-pre: 25 velocities", "a-post: 35 velocities");
    assertThat(split.err()).isEmpty();
    assertThat(Run.ardent("inspect", file, "--split-at", "56925").err())
        .contains("both sides", "2456000.61234");
  }

  @ParameterizedTest
  @CsvSource({
    "HARPS,2",
    "harps,2",
    "HARPS-S,2",
    "HARPS_TERRA,2",
    "HARPS-N,1",
    "HARPN,1",
    "HARPS15,1",
    "HIRES,1"
  })
  void harpsHasTwoZeroPointsAndItsTwinOne(String label, int zeroPoints) {
    String text = table("bjd,rv,err,inst", _ -> 0, _ -> label);
    assertThat(read(text).series().instruments()).hasSize(zeroPoints);
    assertThat(read(text.replaceAll("(?m)^24", "")).series().instruments()).hasSize(zeroPoints);
    assertThat(read(text.replaceAll("(?m)^245", "")).series().instruments()).hasSize(zeroPoints);
    assertThat(read(text, "--literal").series().instruments()).hasSize(1);
    var named = file("HD1_" + label + ".dat", table("bjd,rv,err,snr", _ -> 0, i -> i));
    assertThat(RvReader.read(List.of(named), request()).series().instruments()).hasSize(zeroPoints);
  }

  @Test
  void anInstrumentsJitterServesBothOfItsZeroPoints() {
    RvData data = read(table("bjd,rv,err,inst", _ -> 0, _ -> "HARPS"));
    assertThat(data.series().observations())
        .allMatch(
            o -> o.instrument().equals(o.timeDays() < 2457174.5 ? "HARPS-pre" : "HARPS-post"));
    assertThat(data.spread(Jitter.of(Map.of("HARPS", 2.0, "HARPS-post", 1.0))).byInstrument())
        .isEqualTo(Map.of("HARPS-pre", 2.0, "HARPS-post", 1.0));
  }

  @Test
  void numbersThatNoSpectrographGivesAreAQuestion() {
    assertRefused(() -> sample("km-s-fast-rotator.dat"), "km/s", "--rv-unit");
    assertThat(sample("km-s-fast-rotator.dat", "--rv-unit", "km/s").series().errors()[0])
        .isEqualTo(106);
    String quiet =
        IntStream.range(0, 20)
            .mapToObj(i -> time(i) + " " + (float) (0.11 * Math.sin(i)) + " 0.06\n")
            .collect(Collectors.joining());
    assertRefused(() -> read(quiet), "scatter", "--rv-unit");
    assertRefused(() -> read(quiet.replace(" 0.06\n", " 3\n")), "errors in m/s");
    assertRefused(() -> read("bjd rv[m/s] err\n" + quiet), "no spectrograph", "--rv-unit");
    assertThat(read("bjd rv[m/s] err\n" + quiet, "--rv-unit", "km/s").series().errors())
        .containsOnly(60);
    assertThat(read(quiet, "--rv-unit", "m/s").series().errors()).containsOnly(0.06);
  }

  @ParameterizedTest
  @CsvSource({"0.001,0.0015", "1000,1500"})
  void oneInstrumentInAnotherUnitIsNamed(double factor, String error) {
    String other =
        IntStream.range(0, 12)
            .mapToObj(i -> (time(i) + 3) + "," + factor * 3 * Math.sin(i) + "," + error + ",B\n")
            .collect(Collectors.joining());
    assertThat(read(table("bjd,rv,err,inst", _ -> 0, _ -> "A") + other).warnings())
        .singleElement()
        .asString()
        .contains("'B'", "star.txt:62", error + " m/s", "another unit");
  }

  @ParameterizedTest
  @CsvSource({"rv (mm / s),mm / s", "RV [au/day],au/day", "rv_mm_s,mm_s", "rv (km/h),km/h"})
  void aHeadingInAnotherUnitIsRefused(String heading, String unit) {
    String text = table("bjd," + heading + ",err,inst", _ -> 0, _ -> "A");
    assertRefused(() -> read(text, "--columns", "1,2,3"), "is in '" + unit + "'", "convert it");
  }

  @Test
  void anAssumedUnitIsStatedOnEveryPath() {
    String file = file("a.csv", table("bjd,rv,err,snr", _ -> 0, i -> i)).toString();
    for (String[] call :
        new String[][] {
          {"inspect", file, "--csv"},
          {"init", file},
          {"periodogram", file, "--at", "10", "--quiet"},
          {"detect", "--rv", file, "--star-mass", "1", "--at", "10", "--quiet"}
        }) {
      assertThat(Run.ardent((Object[]) call).err()).as(call[0]).containsOnlyOnce("m/s (assumed");
    }
  }

  @Test
  void flaggedRowsAreLeftOutUnlessAskedFor() {
    RvData data = sample("quality-flag-false.csv");
    assertThat(data.series().size()).isEqualTo(10);
    assertThat(data.warnings())
        .singleElement()
        .asString()
        .contains("2 rows", "'drs_qc'", "lines 2, 9", "--keep-flagged");
    assertThat(sample("quality-flag-false.csv", "--keep-flagged").series().size()).isEqualTo(12);
    assertRefused(
        () -> read(table("bjd,rv,err,drs_qc", _ -> 0, _ -> "False")),
        "every row",
        "--keep-flagged");
  }

  @ParameterizedTest
  @CsvSource({
    "drs_qc,1,0",
    "good,T,F",
    "outlier,False,True",
    "f_RV,0,128",
    "FLAG,0,64",
    "rejected,,x",
    "quality,ok,bad"
  })
  void eachKindOfFlagIsReadInItsOwnSense(String name, String good, String bad) {
    RvData data =
        read(
            table("bjd,rv,err," + name, _ -> 0, i -> i % 10 == 3 ? bad : good == null ? "" : good));
    assertThat(data.series().timesDays()).hasSize(COUNT - 6).doesNotContain(2456111.64924);
  }

  @Test
  void aFlagOfUnknownMeaningIsQuestionedAndNotObeyed() {
    RvData data = read(table("bjd,rv,err,flag", _ -> 0, i -> 1 + i * i % 3));
    assertThat(data.series().size()).isEqualTo(COUNT);
    assertThat(data.warnings()).singleElement().asString().contains("'flag'", "--select");
  }

  @Test
  void repeatedRowsCountOnceAlsoAcrossFiles() {
    RvData twice = sample("rows-twice.csv");
    assertThat(twice.series().size()).isEqualTo(100);
    assertThat(twice.warnings())
        .singleElement()
        .asString()
        .contains("100 rows are repeated", "counted once");
    String all = table("bjd,rv,err,snr", _ -> 0, i -> i);
    var older = file("old.csv", all.lines().limit(21).collect(Collectors.joining("\n")));
    assertThat(RvReader.read(List.of(file("new.csv", all), older), request()).series().size())
        .isEqualTo(COUNT);
  }

  @Test
  void twoReductionsOfTheSameSpectraAreRefused() {
    String text =
        table("bjd,rv,err,drs", _ -> 0, _ -> "3.5") + table("", _ -> 1, _ -> "3.8").strip();
    assertRefused(() -> read(text), "60 pairs", "--select");
    assertThat(read(text, "--select", "drs=3.8").series().size()).isEqualTo(COUNT);
  }

  @Test
  void severalStarsAreRefusedUntilOneIsSelected() {
    assertRefused(() -> sample("many-stars-numbered.csv"), "'HD'", "3 stars", "--select HD=900001");
    assertThat(sample("many-stars-numbered.csv", "--select", "hd=900002").series().velocities())
        .containsExactly(111.29, -38.01, -39.04, 46.73);
    assertRefused(() -> sample("many-stars-numbered.csv", "--select", "HD=9"), "'9'", "900003");
    assertRefused(() -> sample("many-stars-numbered.csv", "--select", "HIP=9"), "no column 'HIP'");
    assertRefused(() -> sample("many-stars-numbered.csv", "--select", "HD"), "COLUMN=VALUE");
    String unnamed = table("", _ -> 0, i -> i % 2 == 0 ? "GJ 876" : "HD 40307");
    assertRefused(() -> read(unnamed), "column 4", "--select '4=GJ 876'");
    assertThat(read(unnamed, "--select", "4=gj876").series().size()).isEqualTo(COUNT / 2);
  }

  @Test
  void oneStarUnderSeveralNamesIsRead() {
    assertThat(
            read(table("bjd,rv,err,object", _ -> 0, i -> i < 9 ? "HD009826" : "hd 9826"))
                .warnings())
        .isEmpty();
    String aliases = table("bjd,rv,err,object", _ -> 0, i -> i < 9 ? "ups And" : "HD 9826");
    assertThat(
            read(aliases, "--select", "object=ups And", "--select", "object=HD9826")
                .series()
                .size())
        .isEqualTo(COUNT);
  }
}

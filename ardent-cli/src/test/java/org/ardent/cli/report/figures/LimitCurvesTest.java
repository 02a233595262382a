package org.ardent.cli.report.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ardent.cli.report.LimitCurves;
import org.ardent.cli.report.ResultFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A curve must never rule out more than its table does. */
class LimitCurvesTest {
  @TempDir Path folder;
  private LimitCurves curves;

  @BeforeEach
  void read() throws IOException {
    new Folders(folder).json();
    Files.writeString(
        folder.resolve("data-limits.csv"),
        """
        period_lo_days,period_hi_days,period_days,msini50_earth,msini95_earth,k50_m_s,k95_m_s,status
        1,4,2,1,2,1,2,ok
        4,16,8,4,8,1,2,extrapolated
        16,64,32,inf,inf,inf,inf,unconstrained
        64,256,128,9,20,1,2,ok
        """);
    Files.writeString(
        folder.resolve("dynamical-limits.csv"),
        """
        period_days,a_au,data_limit_earth,limit_earth,reason
        2,0.03,2,2,data
        8,0.08,8,8,data
        20,0.14,inf,inf,data
        32,0.2,inf,0,drift
        128,0.5,20,0,drift
        """);
    curves = LimitCurves.of(ResultFolder.open(folder)).orElseThrow();
  }

  @Test
  void dataLimitIsLinearInTheLogarithmsAndLevelAtTheEnds() {
    assertThat(curves.data(4)).isCloseTo(4, within(1e-12)); // rounding of two powers
    assertThat(curves.data(1)).isEqualTo(2);
    assertThat(curves.data(15.9)).isEqualTo(8);
    assertThat(curves.data(16.1)).isInfinite();
    assertThat(curves.data(63.9)).isInfinite();
    assertThat(curves.data(64.1)).isEqualTo(20);
  }

  @Test
  void stabilityClaimsNothingWhereItWasNotTested() {
    assertThat(curves.combined(4)).isEqualTo(curves.data(4));
    assertThat(curves.combined(31)).isInfinite();
    assertThat(curves.combined(60)).isInfinite();
    assertThat(curves.isInGap(60)).isTrue();
    assertThat(curves.isInGap(31)).isFalse();
    assertThat(curves.combined(128)).isZero();
    assertThat(curves.combined(140)).isEqualTo(20);
  }

  @Test
  void theTraceHoldsEveryTabulatedPeriod() {
    assertThat(curves.periods()).isSorted().startsWith(1).endsWith(256).contains(2, 8, 20, 32, 128);
  }
}

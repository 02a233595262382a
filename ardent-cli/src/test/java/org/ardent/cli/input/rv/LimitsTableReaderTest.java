package org.ardent.cli.input.rv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.ardent.cli.input.rv.LimitsTableReader.Row;
import org.ardent.core.orbit.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTableReaderTest extends RvFiles {
  private final List<String> warnings = new ArrayList<>();

  private List<Row> limits(String text) {
    return LimitsTableReader.read(file("limits.txt", text), warnings::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "100 inf\n2.5 1.5\n",
        "Period M\n------ -\n2.5 1.5\n100 nan\n2.5 1.5\n",
        "Period Mass Stability_rate\n------ ---- ---\n100 inf 50\n2.5 1.5 100\n",
        ",msini,per\n0,1.5,2.5\n1,inf,100\n",
        "P (d);M sin i (Mearth)\n2,5;1,5\n100;inf\n",
        "period_days,a_au,data_limit_earth,limit_earth,reason\n2.5,0.03,1.5,0,drift\n100,0.4,inf,7,hill\n"
      })
  void otherLayoutsReadTheSame(String text) {
    assertThat(limits(text))
        .containsExactly(
            new Row(2.5, 1.5, null, null, false),
            new Row(100, Double.POSITIVE_INFINITY, null, null, false));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"period,mass\nabout 2.5,8\n20,9\n200,30\n", "# mine\n2.5 <8\n20 9\n200 30\n"})
  void damagedFirstRowIsNotTakenForATitle(String text) {
    assertThatThrownBy(() -> limits(text)).hasMessageContainingAll("limits.txt:2", "not a number");
  }

  @Test
  void ourDataLimitsGiveThe95PercentLevelAndTheBins() {
    assertThat(
            limits(
                "period_lo_days,period_hi_days,period_days,a_au,msini50_earth,msini95_earth,"
                    + "k50_m_s,k95_m_s,status,msini95_lo_earth\n2,8,4,0.05,1,3,0.4,0.9,ok,2.5\n"))
        .containsExactly(new Row(4, 3, 2.0, 8.0, false));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "period_yr msini_jupiter",
        "# P[yr] M[M_J]",
        "Period (years),Mass (MJup)",
        "# period in years, mass in Jupiter masses"
      })
  void unitsComeFromNamesAndComments(String header) {
    String row = header.contains("),") ? "\n2,0.5\n" : "\n2 0.5\n";
    assertThat(limits(header + row))
        .containsExactly(new Row(730.5, 0.5 * Units.JUPITER_MASS_EARTH, null, null, false));
  }

  @Test
  void anAssumedUnitIsReported() {
    assertThat(limits("2 1\n4 2\n")).hasSize(2);
    assertThat(warnings).singleElement().asString().contains("Earth masses are assumed");
  }

  @Test
  void otherTablesAreRefused() {
    assertRefused(() -> limits("Period K\n------ -\n2 1\n3 2\n"), "msini_earth");
    assertRefused(() -> limits("a_au,msini\n2,1\n3,2\n"), "period_days");
    assertRefused(() -> limits("log_period,log_mass\n0.5,1\n1.5,2\n"), "period_days");
    assertRefused(() -> limits("2 3 1\n3 4 2\n"), "period_days");
    assertRefused(() -> limits("inj_period,inj_msini,recovered\n2,1,True\n"), "injections");
    assertRefused(() -> limits("period,mass_a,mass_b\n2,1,2\n"), "'mass_a' and 'mass_b'");
    assertRefused(() -> limits("nan 1\n2 3\n"), ":1:", "nan");
    assertRefused(() -> limits("2 1\n2 3\n"), ":2:", "second limit");
    assertRefused(() -> limits("2 1\n3 -3\n"), ":2:", "positive");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "period (days),limit (M_Nep)",
        "period,mass [kg]",
        "period,limit (m/s)",
        "period,msini_saturn",
        "period (weeks),msini_earth",
        "period_months,msini_earth",
        "period,mass\n(d),(M_Nep)",
        "# masses in Neptune masses\nperiod,mass",
        "# periods in hours\nperiod,msini_earth",
        "period,mass (10^-3 MJup)",
        "period (100 d),msini_earth",
        "period,mass [log Mearth]"
      })
  void aUnitThatIsNotKnownIsRefused(String header) {
    assertRefused(() -> limits(header + "\n3,0.2\n30,0.4\n"), "convert");
  }
}

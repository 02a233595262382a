package org.ardent.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatexTest {
  @Test
  void tabulatesLimitsWithTheirUnits(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("run.json"),
        "{\"format\": 1, \"warnings\": [\"It is 50% off.\"], \"star\": {\"name\": \"K2_18\", \"mass_sun\": 1}}");
    Files.writeString(
        folder.resolve("data-limits.csv"),
        """
        period_lo_days,period_hi_days,period_days,msini50_earth,msini95_earth,k50_m_s,k95_m_s,status
        1,4,2,31.78,317.83,1,2.3456,ok
        4,16,8,inf,inf,inf,inf,unconstrained
        """);
    Files.writeString(
        folder.resolve("dynamical-limits.csv"),
        """
        period_days,a_au,data_limit_earth,limit_earth,reason
        2,0.03,317.83,317.83,data
        5,0.06,inf,0,drift
        5.1,0.06,inf,0,drift
        8,0.08,inf,0,encounter
        """);
    ResultFolder results = ResultFolder.open(folder);
    assertThat(Latex.limits(results, false))
        .contains("limits for K2\\_18", "(M$_{\\oplus}$)")
        .contains("1.000--4.000 & 31.8 & 318 & 1.00 & 2.35 & ok \\\\")
        .contains("$\\infty$ & unconstrained")
        .contains("5.000--5.100 & 2 & $\\infty$ & 0 & no stable orbit", "\n8.000 & 1 &")
        .contains("on a circular orbit that is seen edge-on", "Warning: It is 50\\% off.");
    assertThat(Latex.limits(results, true))
        .contains("(M$_{\\mathrm{J}}$)", "& 0.100 & 1.00 & 1.00 &");
  }

  @Test
  void setsGreekAndAccentsAndSpellsTheRest() {
    assertThat(Latex.escape("τ Boötis 星 \\input{x}"))
        .isEqualTo("$\\tau$ Bo\\\"{o}tis [U+661F] \\textbackslash{}input\\{x\\}");
  }

  @Property(tries = 200, seed = "1")
  void anyNameBecomesOneLineOfAsciiWithNoBareSpecial(@ForAll String name) {
    String escaped = Latex.escape(name + "#%&");
    assertThat(escaped).matches("[ -~]*").doesNotContainPattern("(?<!\\\\)[#%&]");
  }
}

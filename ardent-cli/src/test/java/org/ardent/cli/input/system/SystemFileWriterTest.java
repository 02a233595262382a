package org.ardent.cli.input.system;

import static org.ardent.core.system.Parameter.ECC;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.ardent.cli.Run;
import org.ardent.cli.input.rv.RvFiles;
import org.ardent.core.orbit.Star;
import org.ardent.core.rv.DataKind;
import org.ardent.core.rv.Jitter;
import org.ardent.core.system.PlanetParameters;
import org.ardent.core.system.SystemParameters;
import org.junit.jupiter.api.Test;

class SystemFileWriterTest extends RvFiles {
  @Test
  void everythingReadsBackFromAnotherFolder() {
    String name = "<b>&\"x\"</b>\\\n[star]";
    var data =
        new DataSection(
            List.of(file("rv/a b.dat", ""), file("c.dat", "")),
            DataKind.RAW,
            Jitter.of(Map.of("=1+1", 1.5, "HARPS.15", 2.0)),
            "linear",
            List.of("S index"),
            null);
    PlanetParameters b =
        PlanetKeys.planet(name, Map.of("period_days", 1e-7, "period_days_err", 1e20, "ecc", 0.1))
            .withFixed(List.of(ECC))
            .toBuilder()
            .candidate(true)
            .build();
    Map<String, String> options =
        Map.of(
            "period-range",
            "2,600.5",
            "gr",
            "true",
            "seed",
            "9007199254740993",
            "columns",
            "1,rv,03");
    var system =
        new SystemFile(
            folder.resolve("old.toml"),
            SystemParameters.of(new Star(name, 0.9, 1.1, 5000.0, 0.7))
                .withEpochDays(2458000.123456789)
                .withPlanets(List.of(b, PlanetKeys.planet("", Map.of("a_au", 2.0)))),
            data,
            options.entrySet().stream()
                .collect(
                    Collectors.toMap(Map.Entry::getKey, e -> new OptionValue(e.getValue(), ""))));
    String text = SystemFileWriter.toToml(system, folder.resolve("out/new.toml"), name);
    SystemFile back = SystemFile.read(file("out/new.toml", text));
    assertThat(text).contains("\"../rv/a b.dat\"");
    assertThat(back.data().rv()).map(Path::normalize).isEqualTo(data.rv());
    assertThat(
            new SystemFile(
                system.path(), back.system(), back.data().withRv(data.rv()), back.options()))
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes(".*places?")
        .isEqualTo(system);
    assertThat(back.planets()).isEqualTo(system.planets());
  }

  @Property(tries = 100, seed = "4")
  void anyNameReadsBack(@ForAll @StringLength(max = 12) String name) {
    var system = SystemFile.of(Path.of("s.toml"), new Star(name, 1, null, null, null));
    assertThat(TomlFile.read(system.path(), SystemFileWriter.toToml(system, system.path(), name)))
        .isEqualTo(system);
  }

  @Test
  void initFromNothingIsAValidFileWithAWarning() {
    Run run = Run.ardent("init");
    assertThat(run.err()).contains("placeholder");
    assertThat(SystemFile.read(file("s.toml", run.out())).system().system(null, true).size())
        .isZero();
  }

  @Test
  void initKeepsWhatItWasGivenAndNeverOverwrites() throws IOException {
    Path rv = file("rv.dat", "2458000 1 0.001\n2458001 1.002 0.001\n");
    Path parameters = file("p.dat", "Mstar 0.8\nP_1 10\nK_1 3\nML_1 20\nNphases 6\n");
    Path out = folder.resolve("new/s.toml");
    assertThat(Run.ardent("init", rv.toString()).err()).contains("--rv-unit");
    Object[] args = {"init", rv, parameters, "--rv-unit", "km/s", "--out", out};
    assertThat(Run.ardent(args).code()).isZero();
    SystemFile system = SystemFile.read(out);
    assertThat(system.system().system(null, true))
        .isEqualTo(SystemFile.read(parameters).system().system(null, true));
    assertThat(system.data().rv().getFirst().normalize()).isEqualTo(rv);
    assertThat(system.options().values()).map(OptionValue::text).containsExactly("km/s", "6");

    Files.writeString(out, "mine");
    assertThat(Run.ardent(args).code()).isEqualTo(2);
    assertThat(out).hasContent("mine");
  }
}

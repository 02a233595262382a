package org.ardent.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ardent.cli.Run;
import org.ardent.cli.commands.star.RunWorkflow;
import org.ardent.cli.input.system.SystemFile;
import org.ardent.core.stability.Analytic;
import org.ardent.core.stability.StabilitySettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PresetTest {
  private static final List<Option<?>> OPTIONS = new RunWorkflow().options();

  @TempDir Path folder;

  private Map<String, String> resolved(String file, String... typed) throws IOException {
    Path path =
        Files.writeString(folder.resolve("star.toml"), "[star]\nmass_sun = 1\n[options]\n" + file);
    OptionValues options =
        Run.optionValues(OPTIONS, typed).over(SystemFile.read(path), StabilityOptions::validate);
    return StabilityOptions.withDefaults(options).resolved();
  }

  @Test
  void theDefaultsAreTheLibrarysAndThePresetIsThePapers() {
    assertThat(StabilityOptions.settings(Run.optionValues(OPTIONS)))
        .usingRecursiveComparison()
        .ignoringFields("prior")
        .isEqualTo(StabilitySettings.DEFAULT);
    assertThat(StabilityOptions.settings(Run.optionValues(OPTIONS, "--preset=paper")))
        .usingRecursiveComparison()
        .ignoringFields("prior")
        .isEqualTo(StabilitySettings.PAPER.toBuilder().analytic(Analytic.PAPER).build());
  }

  @Test
  void anOptionBeatsThePresetBesideItAndWhatIsTypedBeatsTheFile() throws IOException {
    assertThat(resolved("", "--gr", "--preset=paper"))
        .containsEntry("gr", "true")
        .containsEntry("elements", "heliocentric");
    assertThat(resolved("elements = 'jacobi'\npreset = 'paper'"))
        .containsEntry("elements", "jacobi")
        .containsEntry("gr", "false");
    assertThat(resolved("elements = 'jacobi'", "--preset=paper"))
        .containsEntry("elements", "heliocentric");
    assertThat(resolved("preset = 'paper'", "--preset=default")).containsEntry("gr", "auto");
  }

  @Test
  void aFlagHasAnOpposite() throws IOException {
    assertThat(resolved("gr = true", "--no-gr")).containsEntry("gr", "false");
    assertThat(resolved("no_gr = true")).containsEntry("gr", "false");
    assertThatThrownBy(() -> resolved("", "--gr", "--no-gr")).hasMessageContaining("give only one");
    assertThatThrownBy(() -> resolved("gr = true\nno_gr = true"))
        .hasMessageContaining("star.toml:5");
  }

  @Test
  void anInclinationImpliesTheSky() throws IOException {
    assertThat(resolved("")).containsEntry("inject-plane", "known");
    assertThat(resolved("inject_inc = 90")).containsEntry("inject-plane", "sky");
    assertThatThrownBy(() -> resolved("", "--inject-inc=60", "--inject-plane=b"))
        .hasMessageContaining("both set the inclination");
  }
}

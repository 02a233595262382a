package org.ardent.cli.commands.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.ardent.cli.input.catalogue.Source;
import org.junit.jupiter.api.Test;

class FolderNamesTest {
  private static List<String> ofStars(List<String> names) {
    return FolderNames.of(
        names.stream()
            .map(name ->
                new Source(name, Path.of("stars.csv"), true, null, "", List.of(), List.of()))
            .toList());
  }

  @Property(seed = "1", tries = 200)
  void areSafeAndDistinct(@ForAll @Size(max = 6) List<String> names) {
    List<String> twice =
        Stream.concat(names.stream(), names.stream().map(n -> n.toUpperCase(Locale.ROOT))).toList();
    assertThat(ofStars(twice).stream().map(name -> name.toLowerCase(Locale.ROOT)))
        .hasSameSizeAs(twice)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("[a-z0-9][\\w+.-]{0,90}"));
  }

  @Test
  void stayReadableAndDoNotDependOnOtherStars() {
    List<String> names = ofStars(List.of("BD+20 594", "α Cen", "β Cen", "../..", "nul"));
    assertThat(String.join(" ", names))
        .matches("BD\\+20_594 Cen-\\w{6} Cen-\\w{6} star-\\w{6} nul-\\w{6}");
    assertThat(ofStars(List.of("β Cen"))).containsExactly(names.get(2));
  }

  @Test
  void tellSystemFilesOfOneNameApartByTheirFolders() {
    List<Source> files =
        Stream.of("/a/star.toml", "/b/star.toml", "/b/other.toml")
            .map(path -> new Source("x", Path.of(path), false, null, "", List.of(), List.of()))
            .toList();
    assertThat(FolderNames.of(files)).containsExactly("a-star", "b-star", "other");
  }
}

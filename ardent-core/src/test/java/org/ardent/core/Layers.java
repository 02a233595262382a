package org.ardent.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** The rule of every module: its packages stand in one order, so none is in a cycle. */
public final class Layers {
  private Layers() {}

  public static JavaClasses classesOf(String module) {
    return new ClassFileImporter()
        .withImportOption(new ImportOption.DoNotIncludeTests())
        .importPackages(module);
  }

  /** Checks that these are all the packages, that each says its job, and uses none after it. */
  public static void check(JavaClasses classes, String module, String... suffixes) {
    String[] packages = Stream.of(suffixes).map(suffix -> module + suffix).toArray(String[]::new);
    assertThat(classes.stream().map(JavaClass::getPackageName).distinct()).isSubsetOf(packages);
    Path sources = Shared.ROOT.resolve(module.replace("org.ardent.", "ardent-")).resolve("src");
    for (int i = 0; i < packages.length; i++) {
      Path info = Path.of("java", packages[i].replace('.', '/'), "package-info.java");
      assertThat(Stream.of("main", "tornado").map(set -> sources.resolve(set).resolve(info)))
          .anyMatch(Files::exists);
      noClasses()
          .that()
          .resideInAPackage(packages[i])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(packages, i + 1, packages.length))
          .allowEmptyShould(true)
          .check(classes);
    }
  }
}

package org.ardent.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.library.GeneralCodingRules;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CORE = Layers.classesOf("org.ardent.core");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    Layers.check(
        CORE,
        "org.ardent.core",
        "",
        ".orbit",
        ".noise",
        ".rv",
        ".system",
        ".periodogram",
        ".nbody",
        ".backend",
        ".backend.scalar",
        ".backend.simd",
        ".schedule",
        ".speculation",
        ".fit",
        ".detection",
        ".stability",
        ".calibration",
        ".analysis",
        ".population",
        ".planning",
        ".companions");
  }

  @Test
  void libraryTouchesNoFile() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java.nio.file..*|java.io.File.*")
        .check(CORE);
  }

  @Test
  void onlyTheSimdPackageUsesTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..simd..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector..")
        .check(CORE);
  }

  @Test
  void backendsAreReachedOnlyThroughTheirInterface() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..backend..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..backend.simd..", "..backend.scalar..")
        .check(CORE);
  }

  @Test
  void libraryPrintsNothing() {
    GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.lang\\.(IO|System\\$Logger)|java\\.util\\.logging\\..*")
        .check(CORE);
  }
}

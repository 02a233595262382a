package org.ardent.bench;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import org.ardent.core.Layers;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses BENCH = Layers.classesOf("org.ardent.bench");

  @Test
  void thereIsOnePackage() {
    Layers.check(BENCH.that(resideOutsideOfPackage("..jmh_generated")), "org.ardent.bench", "");
  }

  @Test
  void backendsAreTimedThroughTheirInterface() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..backend.simd..", "..backend.scalar..")
        .check(BENCH);
  }
}

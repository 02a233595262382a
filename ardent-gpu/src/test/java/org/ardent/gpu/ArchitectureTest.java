package org.ardent.gpu;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import org.ardent.core.Layers;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses GPU = Layers.classesOf("org.ardent.gpu");

  @Test
  void theBindingRestsOnTheKernels() {
    Layers.check(GPU, "org.ardent.gpu", "", ".tornado");
  }

  @Test
  void onlyTheBindingUsesTornadoVm() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..tornado")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("uk.ac.manchester..")
        .check(GPU);
  }
}

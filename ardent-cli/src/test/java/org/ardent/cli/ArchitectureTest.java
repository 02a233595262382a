package org.ardent.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import java.nio.file.Path;
import org.ardent.cli.store.AtomicFile;
import org.ardent.cli.store.CsvTable;
import org.ardent.core.Layers;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLI = Layers.classesOf("org.ardent.cli");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    Layers.check(
        CLI,
        "org.ardent.cli",
        ".io.table",
        ".io.rv",
        ".io.system",
        ".io.posterior",
        ".io.catalogue",
        ".columns",
        ".store",
        ".report",
        ".report.chart",
        ".report.figures",
        ".backend",
        ".options",
        ".workflow",
        ".workflow.star",
        ".workflow.dynamics",
        ".workflow.survey",
        ".workflow.occurrence",
        ".workflow.shards",
        ".workflow.tools",
        ".commands",
        ".slurm",
        "");
  }

  @Test
  void onlyTheTopLayerParsesCommandLines() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.ardent.cli", "..commands", "..slurm")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(CLI);
  }

  @Test
  void onlyOnePackageReadsTables() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..io.table")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("uk\\.ac\\.starlink\\..*|.*\\.CSV(Parser|Record)")
        .check(CLI);
  }

  @Test
  void resultsAreWrittenOnlyThroughTheListOfOwnFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..store")
        .should()
        .accessClassesThat()
        .areAssignableTo(AtomicFile.class)
        .orShould()
        .callMethod(CsvTable.class, "write", Path.class)
        .check(CLI);
  }
}

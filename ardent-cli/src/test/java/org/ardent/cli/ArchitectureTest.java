package org.ardent.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import java.nio.file.Path;
import org.ardent.cli.results.AtomicFile;
import org.ardent.cli.results.CsvTable;
import org.ardent.core.Layers;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLI = Layers.classesOf("org.ardent.cli");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    Layers.check(
        CLI,
        "org.ardent.cli",
        ".input.table",
        ".input.rv",
        ".input.system",
        ".input.posterior",
        ".input.catalogue",
        ".input.companions",
        ".results.columns",
        ".results",
        ".report",
        ".report.chart",
        ".report.figures",
        ".backend",
        ".options",
        ".commands",
        ".commands.star",
        ".commands.plan",
        ".commands.companions",
        ".commands.check",
        ".commands.calibrate",
        ".commands.survey",
        ".commands.occurrence",
        ".commands.shards",
        ".commands.tools",
        ".commandline",
        ".slurm",
        "");
  }

  @Test
  void onlyTheTopLayerParsesCommandLines() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.ardent.cli", "..commandline", "..slurm")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(CLI);
  }

  @Test
  void onlyOnePackageReadsTables() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..input.table")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("uk\\.ac\\.starlink\\..*|.*\\.CSV(Parser|Record)")
        .check(CLI);
  }

  @Test
  void resultsAreWrittenOnlyThroughTheListOfOwnFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..results")
        .should()
        .accessClassesThat()
        .areAssignableTo(AtomicFile.class)
        .orShould()
        .callMethod(CsvTable.class, "write", Path.class)
        .check(CLI);
  }
}

package procrustes.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ORDER =
      List.of(
          "..spark.store.fs",
          "..spark.store.parquet",
          "..spark.store",
          "..spark.store.read",
          "..spark.session",
          "..spark.driver",
          "..spark.views",
          "..spark.report..",
          "..spark.cli.console",
          "..spark.cli.sql",
          "..spark.cli.solve",
          "..spark.cli");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("procrustes.spark");

  @Test
  void noPackagesFormACycle() {
    slices().matching("procrustes.spark.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void packagesDependOnlyOnThoseBeforeThem() {
    for (int later = 1; later < ORDER.size(); later++) {
      noClasses()
          .that()
          .resideInAnyPackage(ORDER.subList(0, later).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(ORDER.get(later))
          .check(CLASSES);
    }
  }

  @Test
  void nothingDependsOnScalaWhichDiffersBetweenSparkReleases() {
    noClasses().should().dependOnClassesThat().resideInAPackage("scala..").check(CLASSES);
  }
}

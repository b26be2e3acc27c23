package procrustes;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "text",
          "linalg",
          "stiefel",
          "config",
          "method",
          "wopp",
          "io",
          "family",
          "run",
          "align",
          "spec",
          "schedule",
          "stats");

  /** The public types that say what a user brings or is told. The rest of the API only calls in. */
  private static final List<String> SHARED_TYPES =
      List.of(
          "BadInputException",
          "Hessian",
          "Iterate",
          "Objective",
          "ObjectiveFactory",
          "Status",
          "UserSolver");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("procrustes");

  private static String[] packages(List<String> layers) {
    return layers.stream().map(name -> "procrustes.internal." + name + "..").toArray(String[]::new);
  }

  @Test
  void everyPackageIsInTheOrder() {
    classes()
        .that()
        .resideOutsideOfPackage("procrustes")
        .should()
        .resideInAnyPackage(packages(LAYERS))
        .check(CLASSES);
  }

  @Test
  void packagesDependOnlyOnEarlierOnes() {
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
          .check(CLASSES);
    }
  }

  @Test
  void internalsUseOnlyTheListedPublicTypes() {
    String listed = "procrustes\\.(" + String.join("|", SHARED_TYPES) + ")(\\$.*)?";
    noClasses()
        .that()
        .resideInAPackage("procrustes.internal..")
        .should()
        .dependOnClassesThat(resideInAPackage("procrustes").and(not(nameMatching(listed))))
        .check(CLASSES);
  }

  @Test
  void aNameMeansOneThing() {
    assertThat(CLASSES)
        .filteredOn(JavaClass::isTopLevelClass)
        .extracting(JavaClass::getSimpleName)
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  /** EJML's are ten times slower, which is minutes for a large X. */
  @Test
  void matrixProductsGoThroughTheKernel() {
    noClasses()
        .that()
        .doNotHaveSimpleName("EjmlProducts")
        .should()
        .callMethodWhere(
            target(owner(simpleName("CommonOps_DDRM")))
                .and(target(nameMatching("mult(Add)?(Trans[AB]+)?|multInner|multOuter"))))
        .check(CLASSES);
  }

  @Test
  void nothingUsesEjmlsThreads() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.ejml\\..*(_MT_|[Cc]oncurren).*")
        .check(CLASSES);
  }
}

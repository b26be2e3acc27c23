package procrustes;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Every package, each depending only on those before it. So there is no cycle. */
  private static final List<String> LAYERS =
      List.of(
          "text",
          "linalg.kernel",
          "linalg",
          "linalg.factor",
          "linalg.random",
          "linalg.sparse",
          "stiefel",
          "config",
          "method",
          "method.trust",
          "wopp",
          "certify.sdp",
          "certify",
          "search",
          "solve",
          "io.source",
          "io.binary",
          "io.table",
          "io.infer",
          "io.pair",
          "io.check",
          "io",
          "family",
          "run.user.worker",
          "run.user",
          "run",
          "align",
          "spec",
          "schedule",
          "stats",
          "stats.rows",
          "stats.rank",
          "stats.verdict",
          "stats.race",
          "stats.folder");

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

  private static int layer(JavaClass type) {
    return LAYERS.indexOf(type.getPackageName().replace("procrustes.internal.", ""));
  }

  @Test
  void everyPackageIsInTheOrder() {
    assertThat(CLASSES)
        .filteredOn(type -> layer(type) < 0)
        .extracting(JavaClass::getPackageName)
        .containsOnly("procrustes");
  }

  @Test
  void packagesDependOnlyOnEarlierOnes() {
    for (JavaClass type : CLASSES) {
      if (layer(type) >= 0) {
        assertThat(type.getDirectDependenciesFromSelf())
            .as("dependencies on later packages")
            .filteredOn(use -> layer(use.getTargetClass()) > layer(type))
            .isEmpty();
      }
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
        .filteredOn(type -> !type.isAnonymousClass())
        .extracting(JavaClass::getSimpleName)
        .filteredOn(name -> !name.equals("package-info") && !name.matches("\\d*"))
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

  /** A second species would slow every vector loop, but only on processors that prefer another. */
  @Test
  void eachTypeOfVectorHasOneSpecies() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.Vector(Single)?Arithmetic")
        .should()
        .accessFieldWhere(JavaAccess.Predicates.target(nameMatching("SPECIES_.*")))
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

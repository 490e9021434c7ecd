package org.inkhorn;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.InstanceofCheck;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.kernel.Step;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      Stream.of(
              "runtime",
              "logic",
              "smt",
              "kernel",
              "source",
              "functions",
              "syntax",
              "frontend",
              "search",
              "tactic",
              "workspace",
              "shell",
              "render",
              "tutorial",
              "server",
              "api",
              "cli")
          .map(name -> "org.inkhorn." + name + "..")
          .toList();

  private static final int MOST_KINDS_TESTED = 3;

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.inkhorn");

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(LAYERS.toArray(String[]::new)).check(PRODUCT);
  }

  @Test
  void aLayerUsesNoLaterOne() {
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(LAYERS.subList(0, i).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(LAYERS.get(i))
          .check(PRODUCT);
    }
  }

  @Test
  void noFolderHasACycleAmongItsParts() {
    checkCyclesIn(PRODUCT.getPackage("org.inkhorn"));
  }

  /** The parts of a folder are its subfolders, and its own classes taken together. */
  private static void checkCyclesIn(JavaPackage folder) {
    if (folder.getSubpackages().isEmpty()) {
      return;
    }
    String prefix = folder.getName() + ".";
    SliceAssignment parts =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            if (!type.getName().startsWith(prefix)) {
              return SliceIdentifier.ignore();
            }
            String below = type.getName().substring(prefix.length());
            return SliceIdentifier.of(
                below.contains(".")
                    ? prefix + below.substring(0, below.indexOf('.'))
                    : folder.getName());
          }

          @Override
          public String getDescription() {
            return "the parts of " + folder.getName();
          }
        };
    slices().assignedFrom(parts).should().beFreeOfCycles().check(PRODUCT);
    folder.getSubpackages().forEach(ArchitectureTest::checkCyclesIn);
  }

  @Test
  void noTwoFilesHaveOneName() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  /**
   * An {@code instanceof} answers no for every rule that is added later. It may stand only where
   * that answer is right, as in a question about one particular rule. Code that tells more kinds
   * apart must use {@link Step.Visitor}, so that the compiler asks it about a new one.
   */
  @Test
  void noMethodTellsTheKindsOfStepApartByInstanceof() {
    assertThat(PRODUCT.stream().flatMap(type -> type.getCodeUnits().stream()))
        .filteredOn(
            code ->
                code.getInstanceofChecks().stream()
                        .map(InstanceofCheck::getRawType)
                        .filter(type -> type.isAssignableTo(Step.class))
                        .distinct()
                        .count()
                    > MOST_KINDS_TESTED)
        .isEmpty();
  }

  /** A fault in code that both used would pass the check of one against the other. */
  @Test
  void theInterpreterOfTextSharesOnlySExpressionsWithTheTranslation() {
    classes()
        .that()
        .resideInAPackage("org.inkhorn.frontend.smtlib.interpret")
        .should()
        .onlyDependOnClassesThat()
        .haveNameMatching(
            "(?!.*org\\.inkhorn).*|.*\\.smtlib\\.(interpret\\..*|read\\.SExpr(\\$Kind)?)")
        .check(PRODUCT);
  }

  /** The layer {@code runtime} comes first, but no proof may depend on a clock or a process. */
  @Test
  void theKernelAndTheLogicUseNoLibraryAndNothingOfTheRuntime() {
    classes()
        .that()
        .resideInAnyPackage("org.inkhorn.kernel..", "org.inkhorn.logic..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..",
            "org.jspecify..",
            "org.inkhorn.logic..",
            "org.inkhorn.smt..",
            "org.inkhorn.kernel..")
        .check(PRODUCT);
  }

  @Test
  void onlySmtUsesZ3() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.inkhorn.smt..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.microsoft.z3..")
        .check(PRODUCT);
  }

  @Test
  void theKernelAndTheLogicDoNoInputOrOutput() {
    String[] pure = {"org.inkhorn.kernel..", "org.inkhorn.logic.."};
    noClasses()
        .that()
        .resideInAnyPackage(pure)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio..", "java.net..", "java.util.logging..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAnyPackage(pure)
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(PRODUCT);
  }
}

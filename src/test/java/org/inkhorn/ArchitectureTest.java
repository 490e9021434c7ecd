package org.inkhorn;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      Stream.of(
              "logic",
              "smt",
              "kernel",
              "syntax",
              "frontend",
              "search",
              "tactic",
              "workspace",
              "render",
              "api",
              "cli")
          .map(name -> "org.inkhorn." + name + "..")
          .toList();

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

  /** A fault in code that both used would pass the check of one against the other. */
  @Test
  void theInterpreterOfTextSharesOnlySExpressionsWithTheTranslation() {
    classes()
        .that()
        .resideInAPackage("org.inkhorn.frontend.smtlib.interpret")
        .should()
        .onlyDependOnClassesThat()
        .haveNameMatching("(?!.*org\\.inkhorn).*|.*\\.smtlib\\.(interpret\\..*|SExpr(\\$Kind)?)")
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

package org.attestry.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import jakarta.inject.Inject;
import jakarta.ws.rs.HttpMethod;
import java.util.List;
import org.attestry.identity.rest.Access;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> MODULES =
      List.of(
          "kernel",
          "formats",
          "identity",
          "types",
          "templates",
          "issuance",
          "requests",
          "wallets",
          "certificates",
          "server");
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.attestry");

  private static String[] packagesOf(List<String> modules) {
    return modules.stream().map(module -> "org.attestry." + module + "..").toArray(String[]::new);
  }

  @Test
  void aModuleDependsOnlyOnThoseAboveIt() {
    for (int index = 1; index < MODULES.size(); index++) {
      noClasses()
          .that()
          .resideInAnyPackage(packagesOf(MODULES.subList(0, index)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packagesOf(MODULES.subList(index, MODULES.size())))
          .check(SOURCE);
    }
  }

  @Test
  void packagesHaveNoCycle() {
    slices().matching("org.attestry.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void onlyRestPackagesKnowHttp() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..rest..", "org.attestry.server..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta.ws.rs..", "jakarta.servlet..", "org.attestry..rest..")
        .check(SOURCE);
  }

  @Test
  void onlyOnePackageCallsOut() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.attestry.kernel.outbound")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("okhttp3..", "java.net.http..", "jakarta.ws.rs.client..")
        .check(SOURCE);
  }

  @Test
  void theValidatorsKeepTheirJsonLibrariesToThemselves() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.attestry.types.validation")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.fasterxml.jackson..", "org.json..")
        .check(SOURCE);
  }

  @Test
  void everyRouteSaysWhoMayCallIt() {
    methods()
        .that()
        .areMetaAnnotatedWith(HttpMethod.class)
        .should()
        .beAnnotatedWith(Access.class)
        .check(SOURCE);
  }

  @Test
  void beansGetTheirPartsThroughTheirConstructors() {
    noFields().should().beAnnotatedWith(Inject.class).check(SOURCE);
  }

  @Test
  void theLauncherNeedsOnlyWhatIsPackedBesideIt() {
    noClasses()
        .that()
        .resideInAnyPackage("org.attestry.launcher", "org.attestry.kernel.settings")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "java..", "org.jspecify..", "org.attestry.launcher", "org.attestry.kernel.settings")
        .check(SOURCE);
  }
}

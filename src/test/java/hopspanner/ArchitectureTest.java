package hopspanner;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4j.annotations.api.PublicApi;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "runtime",
          "util",
          "geometry",
          "graph",
          "radio",
          "construction",
          "analysis",
          "render",
          "engine",
          "api",
          "store",
          "procedures",
          "remote",
          "files",
          "cli");
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(n -> "hopspanner." + n + "..")
        .toArray(String[]::new);
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    noClasses().should().resideOutsideOfPackages(packages(0, LAYERS.size())).check(CLASSES);
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(0, i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(i, LAYERS.size()))
          .check(CLASSES);
    }
  }

  @Test
  void theJavaApiShowsNoOtherClassOfTheProject() {
    assertThat(
            CLASSES.that(resideInAnyPackage("hopspanner.api")).stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(type -> type.getPackageName()))
        .isNotEmpty()
        .allMatch(name -> name.equals("hopspanner.api") || name.startsWith("java."));
  }

  @Test
  void noPackageIsPartOfACycle() {
    slices().matching("hopspanner.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void graphsKnowNoGeometry() {
    noClasses()
        .that()
        .resideInAPackage("hopspanner.graph..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("hopspanner.geometry..")
        .check(CLASSES);
  }

  @Test
  void theEngineAndTheReadersDoNotKnowNeo4j() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "hopspanner.store..",
            "hopspanner.procedures..",
            "hopspanner.remote..",
            "hopspanner.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.neo4j..", "hopspanner.store..", "hopspanner.procedures..")
        .check(CLASSES);
  }

  @Test
  void thePluginUsesOnlyPublicApiAndOpensNoFileOrSocket() {
    noClasses()
        .that()
        .resideOutsideOfPackages("hopspanner.cli..", "hopspanner.files..", "hopspanner.remote..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "org.neo4j.kernel..",
                    "org.neo4j.internal..",
                    "org.neo4j.values..",
                    "org.neo4j..impl..",
                    "java.net..",
                    "java.nio.file..")
                // The status codes are marked as public API, although their package is the
                // kernel's.
                .and(not(belongTo(annotatedWith(PublicApi.class)))))
        .check(CLASSES);
  }
}

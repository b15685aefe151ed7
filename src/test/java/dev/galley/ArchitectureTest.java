package dev.galley;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.galley");

    @ParameterizedTest
    @CsvSource({
        "site, ''",
        "graph, ''",
        "source, site graph",
        "jinja, site",
        "markdown, site",
        "html, site",
        "css, site",
        "script, site",
        "pdf, site",
        "tls, site",
        "watch, site",
        "render, site graph source jinja markdown html minify pdf",
        "export, site source render",
        "check, site render html minify",
        "serve, site source render html export check tls watch"
    })
    void arrowsPointOneWay(String from, String allowed) {
        List<String> reachable = List.of((from + " " + allowed).split(" "));
        Set<String> used = CLASSES.stream()
                .filter(type -> type.getPackageName().equals("dev.galley." + from))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency ->
                        dependency.getTargetClass().getBaseComponentType().getPackageName())
                .filter(name -> name.startsWith("dev.galley."))
                .map(name -> name.substring("dev.galley.".length()))
                .collect(Collectors.toSet());
        assertThat(used).isNotEmpty().isSubsetOf(reachable);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("dev.galley.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "com.hubspot.jinjava, jinja",
        "org.commonmark, markdown",
        "org.bouncycastle, tls",
        "io.methvin, watch",
        "io.javalin, serve",
        "picocli, cli",
        "nu.validator, check",
        "com.openhtmltopdf, pdf",
        "com.google.javascript, script"
    })
    void eachLibraryStaysInOnePackage(String library, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.galley." + home)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLinePrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.galley.cli")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }
}

package dev.galley;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import dev.galley.source.kind.GalleyFolder;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.galley");

    @ParameterizedTest
    @CsvSource(textBlock = """
        graph,           ''
        css,             ''
        script,          ''
        markdown.core,   ''
        markdown.page,   markdown.core
        markdown.flavour, markdown.core
        markdown,        markdown.*
        pdf.formula,     css
        pdf,             pdf.formula maths
        code,            html
        search,          html
        maths,           html script
        image,           ''
        tls,             ''
        watch,           ''
        html,            css
        source.format,   ''
        source.disk,     graph source.format
        source.kind,     graph source.format source.disk
        source.git,      graph source.format source.disk
        source.project,  graph source.format source.disk source.kind source.git
        source.project.mkdocs,   graph source.format source.disk source.kind source.project
        source.project.mdbook,   graph source.format source.disk source.kind source.project markdown
        source.project.jekyll,   graph source.format source.disk source.kind source.project
        source.project.obsidian, graph source.format source.disk source.kind source.project markdown markdown.core
        source.project.github,   graph source.format source.disk source.kind source.project markdown html
        source,          graph source.* source.project.*
        jinja.python,    ''
        jinja.jinjava,   jinja.python
        jinja.runtime,   jinja.python jinja.jinjava
        jinja.syntax,    jinja.python jinja.jinjava jinja.runtime
        jinja.tags,      jinja.python jinja.jinjava jinja.runtime jinja.syntax
        jinja.filters,   jinja.python jinja.jinjava jinja.runtime
        jinja,           jinja.*
        render.core,     graph source.* jinja jinja.runtime markdown html image
        render.page,     graph source.* jinja jinja.runtime jinja.python markdown.* html code image maths script search render.core
        render.index,    graph source source.* jinja.runtime markdown markdown.core html render.core render.page
        render.step,     graph source source.disk source.kind html css script image render.core
        render.producer, graph source.* html css pdf image maths search render.core render.page render.step
        render,          graph source.* jinja markdown html render.*
        export,          source.disk source.format render render.core
        status,          source.kind render render.core html search export check
        check,           render render.core html css script
        format,          source source.kind source.disk source.format render render.core markdown html css script
        move,            graph html source source.* render render.core render.index check markdown markdown.core
        scaffold,        graph source source.* render
        editor,          graph source source.* render render.core render.index markdown export status format move serve serve.core
        serve.core,      export tls
        serve.http,      source.disk render render.core html tls serve.core
        serve.overview,  render html status serve.core serve.http
        serve.tabs,      serve.overview source.disk source.format render render.core html check serve.core serve.http
        serve.loop,      source.disk render render.core export status check watch serve.core serve.tabs
        serve,           source.disk render render.core tls serve.*
        """)
    void arrowsPointOneWay(String from, String allowed) {
        String reachable = ("site.* platform " + from + " " + allowed)
                .strip()
                .replace(".*", "(.\\w+)?")
                .replace(' ', '|');
        assertThat(usedBy(from)).isNotEmpty().allMatch(name -> name.matches(reachable));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        platform,      ''
        graph,         ''
        site.path,     platform
        site.problem,  platform site.path
        site.page,     platform site.path site.problem
        site.text,     platform site.path site.problem
        site.words,    platform site.page
        site.settings, platform site.path site.problem site.page
        """)
    void theSharedPackagesKnowOnlyEachOther(String from, String allowed) {
        assertThat(usedBy(from)).isNotEmpty().isSubsetOf((from + " " + allowed).split(" "));
    }

    private static Set<String> usedBy(String from) {
        return CLASSES.stream()
                .filter(type -> type.getPackageName().equals("dev.galley." + from))
                .flatMap(type -> Stream.concat(
                        Stream.of(type),
                        type.getDirectDependenciesFromSelf().stream()
                                .map(dependency -> dependency.getTargetClass().getBaseComponentType())))
                .map(type -> type.getPackageName())
                .filter(name -> name.startsWith("dev.galley."))
                .map(name -> name.substring("dev.galley.".length()))
                .collect(Collectors.toSet());
    }

    @Test
    void renderingAsksNoKindOfFolderWhatItIs() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.galley.source..", "dev.galley.cli")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.galley.source.project..")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(GalleyFolder.class)
                .check(CLASSES);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("dev.galley.(*)..").should().beFreeOfCycles().check(CLASSES);
        slices().matching("dev.galley.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "com.hubspot.jinjava, jinja.jinjava",
        "org.commonmark, markdown..",
        "org.bouncycastle, tls",
        "io.methvin, watch",
        "io.javalin, serve..",
        "picocli, cli",
        "nu.validator, check",
        "com.openhtmltopdf, pdf",
        "org.fife, code",
        "org.mozilla.javascript, maths",
        "com.github.difflib, status",
        "org.eclipse.lsp4j, editor",
        "org.eclipse.jgit, source.git",
        "net.coobird, image",
        "org.apache.commons.csv, source.format",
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

package dev.galley.jinja;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.JinjavaConfig;
import com.hubspot.jinjava.el.JinjavaProcessors;
import com.hubspot.jinjava.interpret.Context;
import com.hubspot.jinjava.tree.output.RenderedOutputNode;
import dev.galley.site.SourceRef;
import dev.galley.site.Text;
import java.util.List;
import java.util.stream.Stream;

/** Compiles and renders templates. One instance serves every thread. */
public final class Jinja {
    private final Jinjava jinjava;

    public Jinja() {
        // Jinjava's default steps around each node only serve features of its own tags.
        jinjava = new Jinjava(JinjavaConfig.newBuilder()
                .withNestedInterpretationEnabled(false)
                .withProcessors(JinjavaProcessors.newBuilder()
                        .withNodePreProcessor((node, interpreter) -> {})
                        .build())
                .build());
        Context global = jinjava.getGlobalContext();
        global.setExpressionStrategy(
                (token, interpreter) -> new RenderedOutputNode(((Interpreter) interpreter).run(token.getLineNumber())));
        Stream.of(
                        ControlTags.TAGS,
                        ForTag.TAGS,
                        AssignmentTags.TAGS,
                        MacroTags.TAGS,
                        InheritanceTags.TAGS,
                        ImportTags.TAGS)
                .flatMap(List::stream)
                .forEach(global::registerTag);
        Stream.of(
                        TextFilters.FILTERS,
                        HtmlFilters.FILTERS,
                        NumberFilters.FILTERS,
                        SequenceFilters.FILTERS,
                        SiteFilters.FILTERS)
                .flatMap(filters -> filters.all().stream())
                .forEach(filter -> global.registerFilter(new JinjaFilter(filter)));
        Predicates.TESTS.all().forEach(test -> global.registerExpTest(new JinjaTest(test)));
    }

    /**
     * Parses a template.
     *
     * @throws SiteException with every syntax error that can be told apart
     */
    public Template compile(SourceRef ref, Text text) {
        return new Compiler(jinjava, text).compile(ref);
    }

    /**
     * Runs a template.
     *
     * @param page the file from which filters take relative paths: the template, or the page that it lays out
     * @throws SiteException with every error that the render met
     */
    public String render(Template template, SourceRef page, Host host) {
        return new Interpreter(jinjava, host, template, page).renderPage();
    }
}

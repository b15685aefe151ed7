package dev.galley.jinja;

import dev.galley.jinja.filters.HtmlFilters;
import dev.galley.jinja.filters.NumberFilters;
import dev.galley.jinja.filters.Predicates;
import dev.galley.jinja.filters.SequenceFilters;
import dev.galley.jinja.filters.TextFilters;
import dev.galley.jinja.jinjava.Engine;
import dev.galley.jinja.python.Builtins;
import dev.galley.jinja.runtime.Host;
import dev.galley.jinja.runtime.Interpreter;
import dev.galley.jinja.runtime.Template;
import dev.galley.jinja.syntax.Compiler;
import dev.galley.jinja.syntax.Prose;
import dev.galley.jinja.syntax.TagSyntax;
import dev.galley.jinja.tags.AssignmentTags;
import dev.galley.jinja.tags.ControlTags;
import dev.galley.jinja.tags.ForTag;
import dev.galley.jinja.tags.ImportTags;
import dev.galley.jinja.tags.InheritanceTags;
import dev.galley.jinja.tags.MacroTags;
import dev.galley.site.path.SourceRef;
import dev.galley.site.text.Text;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Compiles and renders templates. One instance serves every thread. */
public final class Jinja {
    private final Map<String, TagSyntax> tags = new HashMap<>();
    private final Engine engine;

    /**
     * Takes the caller's own filters, to add to Jinja's. They can get the current render from {@link Interpreter#of}.
     */
    public Jinja(Builtins<Object> added) {
        Map<String, Boolean> bodies = new HashMap<>();
        for (List<TagSyntax> group : List.of(
                ControlTags.TAGS,
                ForTag.TAGS,
                AssignmentTags.TAGS,
                MacroTags.TAGS,
                InheritanceTags.TAGS,
                ImportTags.TAGS)) {
            for (TagSyntax tag : group) {
                tags.put(tag.name(), tag);
                bodies.put(tag.name(), tag.hasBody());
            }
        }
        engine = new Engine(
                bodies,
                List.of(
                        TextFilters.FILTERS,
                        HtmlFilters.FILTERS,
                        NumberFilters.FILTERS,
                        SequenceFilters.FILTERS,
                        added),
                Predicates.TESTS);
    }

    /**
     * Parses a template.
     *
     * @throws SiteException with every syntax error that can be told apart
     */
    public Template compile(SourceRef ref, Text text) {
        return new Compiler(engine, tags, text).compile(ref, null);
    }

    /** Parses a template that is Markdown or TeX, and so has braces of its own. See {@link Prose}. */
    public Template compileProse(SourceRef ref, Text text, Supplier<BitSet> formulas) {
        return new Compiler(engine, tags, text).compile(ref, new Prose(text, formulas));
    }

    /** A template in which nothing is Jinja's. */
    public Template verbatim(SourceRef ref, Text text) {
        return new Compiler(engine, tags, text).verbatim(ref);
    }

    /**
     * Runs a template.
     *
     * @param page the file from which filters take relative paths: the template, or the page that it lays out
     * @throws SiteException with every error that the render met
     */
    public String render(Template template, SourceRef page, Host host) {
        return new Interpreter(engine, host, template, page).renderPage();
    }

    public List<String> filterNames() {
        return engine.filterNames();
    }
}

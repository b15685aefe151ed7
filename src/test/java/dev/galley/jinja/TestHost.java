package dev.galley.jinja;

import static java.util.Objects.requireNonNull;

import dev.galley.jinja.python.Builtins;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.runtime.Host;
import dev.galley.jinja.runtime.Template;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives the engine templates and variables that a test has put into it, and keeps the warnings. */
final class TestHost implements Host {
    static final Jinja JINJA = new Jinja(new Builtins<>());

    final Map<String, String> files = new HashMap<>();
    final Map<String, Object> globals = new HashMap<>();
    final List<Problem> warnings = new ArrayList<>();
    Trace trace = Trace.OFF;

    TestHost(String... namesAndTexts) {
        for (int i = 0; i < namesAndTexts.length; i += 2) files.put(namesAndTexts[i], namesAndTexts[i + 1]);
    }

    Template compile(String name) {
        return JINJA.compile(SourceRef.content(new SitePath(name)), new Text(name, requireNonNull(files.get(name))));
    }

    String render(String name) {
        Template template = compile(name);
        return JINJA.render(template, template.ref, this);
    }

    @Override
    public Optional<Object> global(String name) {
        return Optional.ofNullable(globals.get(name));
    }

    @Override
    public Optional<String> globalMeant(String name) {
        return NearMiss.closest(name, globals.keySet());
    }

    @Override
    public Optional<Template> template(SourceRef from, String name, boolean asParent) {
        return files.containsKey(name) ? Optional.of(compile(name)) : Optional.empty();
    }

    @Override
    public Refusal noSuchTemplate(SourceRef from, String name, String message) {
        return Refusal.misspelled(message, name, files.keySet());
    }

    @Override
    public Trace trace() {
        return trace;
    }

    @Override
    public void warn(Problem warning) {
        warnings.add(warning);
    }

    @Override
    public void noteMark(String name, Span assignment) {
        warnings.add(assignment.error(name));
    }

    @Override
    public void noteTransientFailure() {}

    @Override
    public void checkpoint() {}
}

package dev.galley.render;

import dev.galley.jinja.python.BoundArguments;
import dev.galley.jinja.python.Builtins;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.runtime.Interpreter;
import dev.galley.site.SourceRef;
import java.util.List;

/** The filters that Galley adds to Jinja's. */
final class SiteFilters {
    static final Builtins<Object> FILTERS = new Builtins<>()
            .add(
                    "markdown(anchors=False)",
                    (name, a) ->
                            Interpreter.of(a).markIfEscaping(host(a).markdown(current(a), Strings.of(name), a.flag(0))))
            .add(
                    "sha(algorithm=384)",
                    (name, a) -> host(a).sha(current(a), Strings.of(name), bits(Printing.str(a.get(0)))))
            .add("canonical", (base, a) -> host(a).canonical(Strings.of(base)))
            .add("rel_to_abs_path", (name, a) -> host(a).absolutePath(current(a), Strings.of(name)))
            .add("relative_url", (url, a) -> host(a).relativeUrl(Strings.of(url)))
            .add("asset", (name, a) -> host(a).asset(Strings.of(name)));

    private SiteFilters() {}

    private static TemplateHost host(BoundArguments a) {
        return (TemplateHost) Interpreter.of(a).host;
    }

    private static SourceRef current(BoundArguments a) {
        return Interpreter.of(a).frame().instance().name;
    }

    private static int bits(String algorithm) {
        if (!List.of("256", "384", "512").contains(algorithm))
            throw new Refusal("'sha' takes 256, 384 or 512, not '" + algorithm + "'");
        return Integer.parseInt(algorithm);
    }
}

package dev.galley.jinja;

import dev.galley.site.SourceRef;
import java.util.List;

/** The filters that Galley adds to Jinja's. The {@link Host} does their work. */
final class SiteFilters {
    static final Builtins<Object> FILTERS = new Builtins<>()
            .add(
                    "markdown(anchors=False)",
                    (name, a) -> a.in.markIfEscaping(a.in.host.markdown(current(a), Strings.of(name), a.flag(0))))
            .add(
                    "sha(algorithm=384)",
                    (name, a) -> a.in.host.sha(current(a), Strings.of(name), bits(Printing.str(a.get(0)))))
            .add("canonical", (base, a) -> a.in.host.canonical(Strings.of(base)))
            .add("rel_to_abs_path", (name, a) -> a.in.host.absolutePath(current(a), Strings.of(name)))
            .add("relative_url", (url, a) -> a.in.host.relativeUrl(Strings.of(url)))
            .add("asset", (name, a) -> a.in.host.asset(Strings.of(name)));

    private SiteFilters() {}

    private static SourceRef current(Bound a) {
        return a.in.frame().unit().name;
    }

    private static int bits(String algorithm) {
        if (!List.of("256", "384", "512").contains(algorithm))
            throw new Refusal("'sha' takes 256, 384 or 512, not '" + algorithm + "'");
        return Integer.parseInt(algorithm);
    }
}

package dev.galley.render.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.css.CssMinifier;
import dev.galley.css.CssUrls;
import dev.galley.html.HtmlPage;
import dev.galley.render.core.Links;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.script.JavaScript;
import dev.galley.site.problem.UnreadableCode;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Origin;
import dev.galley.source.Catalog;
import java.util.List;

/**
 * Turns the text that a producer has made into an output: a page goes through the steps, and code is relinked and
 * minified.
 */
public final class OutputSteps {
    private final Catalog catalog;
    private final Links links;
    private final List<PageStep> steps;

    public OutputSteps(Catalog catalog, Links links, List<PageStep> steps) {
        this.catalog = catalog;
        this.links = links;
        this.steps = steps;
    }

    public Output output(OutputRender render, String text) {
        return output(render, new HtmlPage(text));
    }

    /** Finishes a text that may already have edits. It is parsed only if the output is HTML. */
    public Output output(OutputRender render, HtmlPage text) {
        if (render.path.isCss() || render.path.isScript())
            return render.output(code(render, render.origin(), text.result(render.trace)));
        if (!render.path.isHtml()) return render.output(text.result(render.trace));
        Settings settings = catalog.settings(render.reads);
        for (PageStep step : steps) step.apply(render, settings, text);
        String html = text.result(render.trace);
        Output output = render.output(html);
        boolean asScanned = html.equals(text.source()) && output.charset().equals(UTF_8);
        return asScanned ? text.scannedUrls().map(output::withUrls).orElse(output) : output;
    }

    /**
     * Rewrites the URLs of a stylesheet, and minifies a stylesheet or script if the settings ask. The text may be one
     * part of a bundle.
     *
     * @param file the name of the source, which tells whether it is minified already
     */
    public String code(OutputRender render, String file, String written) {
        String code = render.path.isCss()
                ? CssUrls.rewrite(written, render.trace, found -> relinked(render, found.url()))
                : written;
        if (!catalog.settings(render.reads).minify()
                || file.substring(file.lastIndexOf('/') + 1).contains(".min.")) return code;
        try {
            return minified(render, code);
        } catch (UnreadableCode e) {
            render.warn(render.error(
                    render.placeOf(code, e.offset, e.offset),
                    "not minified, but published as written: " + e.getMessage()));
            return code;
        }
    }

    private String relinked(OutputRender render, String url) {
        return links.respelled(render.reads, render.path, links.prefixed(render.reads, links.moved(render, url)));
    }

    private static String minified(OutputRender render, String code) throws UnreadableCode {
        boolean css = render.path.isCss();
        String minified = css ? CssMinifier.minify(code) : JavaScript.minify(code);
        Origin written = render.trace.originOf(code);
        return render.trace.note(
                minified,
                Origin.lazy(() -> css
                        ? CssMinifier.origin(code, written, minified)
                        : JavaScript.origin(code, written, minified)));
    }
}

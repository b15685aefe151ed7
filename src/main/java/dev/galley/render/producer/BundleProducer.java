package dev.galley.render.producer;

import dev.galley.css.CssImports;
import dev.galley.css.CssUrls;
import dev.galley.graph.Reads;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Producer;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.step.OutputSteps;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.Glob;
import dev.galley.site.path.MediaTypes;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.Settings.Bundle;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Joins stylesheets or scripts into one file. Each part is minified separately, so that a part with unknown syntax can
 * be named in a warning while the others are still minified.
 */
public record BundleProducer(
        SiteOptions options,
        Sources sources,
        Catalog catalog,
        PhotoLocations locations,
        TemplateRunner runner,
        OutputSteps outputSteps)
        implements Producer<Bundle> {
    private static final int LARGEST_EMBEDDED = 4096;

    @Override
    public void list(Reads reads, Claims<Bundle> claims) {
        for (Bundle bundle : catalog.settings(reads).bundles()) claims.add(bundle.path(), Settings.FILE, bundle);
    }

    @Override
    public Output make(OutputRender render, Bundle bundle) {
        render.note(Settings.FILE);
        List<String> leading = new ArrayList<>();
        List<String> joined = new ArrayList<>();
        for (SitePath file : parts(render, bundle)) {
            String code = code(render, file);
            if (render.path.isCss()) {
                CssImports imports = CssImports.of(code, render.trace);
                leading.add(imports.leading());
                code = imports.rest();
            }
            // A script may end in a line comment, or without its last semicolon.
            if (!joined.isEmpty() && render.path.isScript()) joined.add(";\n");
            joined.add(code);
            if (!code.endsWith("\n")) joined.add("\n");
        }
        leading.addAll(joined);
        return render.output(render.trace.join(leading));
    }

    private Set<SitePath> parts(OutputRender render, Bundle bundle) {
        Set<SitePath> files = new LinkedHashSet<>();
        for (Glob glob : bundle.parts()) {
            List<SitePath> matches =
                    catalog.files(render.reads).stream().filter(glob::matches).toList();
            if (matches.isEmpty())
                throw new SiteException(atPart(render, bundle, glob, "'" + glob + "' matches no file"));
            for (SitePath match : matches) {
                if (render.path.isCss() ? match.isScript() : match.isCss())
                    throw new SiteException(atPart(
                            render,
                            bundle,
                            glob,
                            match + " cannot be part of " + render.path + ": a bundle is all CSS or all JavaScript"));
            }
            files.addAll(matches);
        }
        return files;
    }

    private Problem atPart(OutputRender render, Bundle bundle, Glob part, String message) {
        return render.error(
                catalog.settingText(
                                render.reads,
                                "bundles",
                                bundle.path().value(),
                                bundle.parts().indexOf(part))
                        .map(Text::span),
                message);
    }

    private String code(OutputRender render, SitePath file) {
        Text text = render.read(SourceRef.content(file));
        String code = options.templateExtensions().contains(file.extension())
                ? runner.own(render, new Page(render.path, SourceRef.content(file), "", false, Table.EMPTY))
                : render.trace.note(text);
        if (!render.path.isCss()) return outputSteps.code(render, text.file(), code);
        return outputSteps.code(
                render, text.file(), CssUrls.rewrite(code, render.trace, found -> rebased(render, file, code, found)));
    }

    private String rebased(OutputRender render, SitePath part, String css, CssUrls.Found found) {
        String url = found.url();
        if (!Urls.isLocal(url)) return url;
        Optional<SourceRef> file = part.parent()
                .resolve(Urls.decode(Urls.path(url)))
                .map(SourceRef::content)
                .filter(ref -> sources.exists(render.reads, ref));
        if (file.isPresent() && !url.contains("#") && isSmallImage(render.reads, file.get())) {
            return "data:" + MediaTypes.of(file.get().path()) + ";base64,"
                    + Base64.getEncoder().encodeToString(locations.inMemory(render, file.get()));
        }
        if (url.startsWith("/")) return url;
        if (file.isEmpty()) return Urls.relative(render.path, Urls.fromRoot(part, url));
        String advice = file.get().path().isCss()
                ? ": list it among the bundle's parts in place of the @import"
                : ", and only images up to 4 KB are embedded: move it to a published folder";
        SitePath output = catalog.outputOf(render.reads, file.get().path())
                .orElseThrow(() -> new SiteException(render.error(
                        render.placeOf(css, found.start(), found.end()), "'" + url + "' is not published" + advice)));
        return Urls.relative(render.path, output.url()) + Urls.suffix(url);
    }

    private boolean isSmallImage(Reads reads, SourceRef ref) {
        return MediaTypes.of(ref.path()).startsWith("image/")
                && sources.file(reads, ref).size() <= LARGEST_EMBEDDED;
    }
}

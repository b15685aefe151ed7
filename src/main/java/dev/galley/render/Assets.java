package dev.galley.render;

import dev.galley.css.CssImports;
import dev.galley.css.CssMinifier;
import dev.galley.css.CssUrls;
import dev.galley.graph.Reads;
import dev.galley.html.Reference;
import dev.galley.script.JavaScript;
import dev.galley.site.Glob;
import dev.galley.site.Limits;
import dev.galley.site.MediaTypes;
import dev.galley.site.Page;
import dev.galley.site.Settings;
import dev.galley.site.SiteException;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import dev.galley.site.Table;
import dev.galley.site.Text;
import dev.galley.site.UnreadableCode;
import dev.galley.site.Urls;
import dev.galley.source.TextDecoder;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Stylesheets and scripts: bundled, given the base path and minified, as the settings ask. */
final class Assets {
    /** Where the files of the templates are published. */
    static final String FOLDER = "galley-assets";

    private static final int LARGEST_EMBEDDED = 4096;

    private final Parts parts;
    private final Composer composer;

    Assets(Parts parts, Composer composer) {
        this.parts = parts;
        this.composer = composer;
    }

    static SitePath pathOf(SourceRef provided) {
        return new SitePath(FOLDER + "/" + provided.path());
    }

    static Optional<SourceRef> sourceOf(Reads reads, Templates templates, SitePath path) {
        return path.below(FOLDER)
                .flatMap(name -> templates.provided(reads, name.value()))
                .filter(ref -> pathOf(ref).equals(path));
    }

    /** A file as it is, unless it is CSS or JavaScript and a setting changes it. */
    Output file(Job job, SourceRef ref, boolean verbatim) {
        job.note(ref);
        boolean code = job.path.isCss() || job.path.isScript();
        Settings settings = parts.catalog().settings(job.reads);
        // What a page hashes is held in memory, so that the bytes served are always the bytes that were hashed.
        boolean held = ref.root() == SourceRef.Root.BUILT_IN;
        if (!held
                && !((code || job.path.isHtml())
                        && parts.sources().file(job.reads, ref).size() <= Limits.FILE_BYTES)) {
            return checked(new Output(job.path, parts.sources().file(job.reads, ref), job.notes()), job);
        }
        if (!ref.isContent() && job.path.isCss())
            useReferenced(job, job.read(ref).content());
        boolean relinked = job.path.isCss()
                && (settings.orderPrefixes() || !settings.prefix().isEmpty());
        if (code && !verbatim && (settings.minify() || relinked)) {
            Text text = job.read(ref);
            String followed = relinked && ref.isContent() && settings.orderPrefixes()
                    ? CssUrls.rewrite(text.content(), reference -> parts.links().follow(job, ref, reference.url()))
                    : text.content();
            String finished = finish(job, new Text(text.file(), followed));
            if (!finished.equals(text.content())) return job.output(finished);
        }
        byte[] bytes = parts.sources().bytes(job.reads, ref);
        return checked(new Output(job.path, bytes, TextDecoder.sniff(job.path, bytes), job.notes()), job);
    }

    private static Output checked(Output output, Job job) {
        PrivateKeys.refuse(output, job);
        return output;
    }

    private void useReferenced(Job job, String css) {
        for (Reference reference : Reference.inCss(css)) {
            parts.links()
                    .target(job.reads, job.path, reference.url())
                    .filter(path -> !parts.catalog().has(job.reads, path))
                    .ifPresent(job::use);
        }
    }

    /** The last steps for any stylesheet or script. */
    String finish(Job job, Text text) {
        String code = job.path.isCss()
                ? CssUrls.rewrite(
                        text.content(),
                        reference ->
                                parts.links().prefixed(job.reads, parts.links().moved(job, reference.url())))
                : text.content();
        if (!parts.catalog().settings(job.reads).minify() || text.file().contains(".min.")) return code;
        try {
            return job.path.isCss() ? CssMinifier.minify(code) : JavaScript.minify(code);
        } catch (UnreadableCode e) {
            job.warn(new Text(text.file(), code)
                    .error(e.offset, "not minified, but published as written: " + e.getMessage()));
            return code;
        }
    }

    /** Each part is minified by itself, so that one with unknown syntax is named and the others still shrink. */
    String bundle(Job job, Settings.Bundle bundle) {
        job.note(Settings.FILE);
        Set<SitePath> files = new LinkedHashSet<>();
        for (Glob glob : bundle.parts()) {
            List<SitePath> matches = parts.sources().listing(job.reads, SourceRef.Root.CONTENT).stream()
                    .filter(glob::matches)
                    .toList();
            if (matches.isEmpty())
                throw new SiteException(job.blame(glob.toString(), "'" + glob + "' matches no file"));
            for (SitePath match : matches) {
                if (job.path.isCss() ? match.isScript() : match.isCss())
                    throw new SiteException(job.blame(
                            glob.toString(),
                            match + " cannot be part of " + job.path + ": a bundle is all CSS or all JavaScript"));
            }
            files.addAll(matches);
        }
        StringBuilder leading = new StringBuilder();
        StringBuilder joined = new StringBuilder();
        for (SitePath file : files) {
            Text text = job.read(SourceRef.content(file));
            String code = parts.options().templateExtensions().contains(file.extension())
                    ? composer.template(job, new Page(job.path, SourceRef.content(file), "", false, Table.EMPTY))
                    : text.content();
            if (job.path.isCss()) code = CssUrls.rewrite(code, reference -> rebased(job, file, reference.url()));
            code = finish(job, new Text(text.file(), code));
            if (job.path.isCss()) {
                CssImports imports = CssImports.of(code);
                leading.append(imports.leading());
                code = imports.rest();
            }
            // A script may end in a line comment, or without its last semicolon.
            if (!joined.isEmpty() && job.path.isScript()) joined.append(";\n");
            joined.append(code).append(code.endsWith("\n") ? "" : "\n");
        }
        return leading.append(joined).toString();
    }

    private String rebased(Job job, SitePath part, String url) {
        if (!Urls.isLocal(url)) return url;
        Optional<SourceRef> file = part.parent()
                .resolve(Urls.decode(Urls.path(url)))
                .map(SourceRef::content)
                .filter(ref -> parts.sources().exists(job.reads, ref));
        if (file.isPresent() && !url.contains("#") && isSmallImage(job, file.get())) {
            return "data:" + MediaTypes.of(file.get().path()) + ";base64,"
                    + Base64.getEncoder().encodeToString(parts.sources().bytes(job.reads, file.get()));
        }
        if (url.startsWith("/")) return url;
        if (file.isEmpty()) return Urls.relative(job.path, Urls.fromRoot(part, url));
        String advice = file.get().path().isCss()
                ? ": list it among the bundle's parts in place of the @import"
                : ", and only images up to 4 KB are embedded: move it to a published folder";
        SitePath output = parts.catalog()
                .outputOf(job.reads, file.get().path())
                .orElseThrow(() -> new SiteException(job.blame(url, "'" + url + "' is not published" + advice)));
        return Urls.relative(job.path, output.url()) + Urls.suffix(url);
    }

    private boolean isSmallImage(Job job, SourceRef ref) {
        return MediaTypes.of(ref.path()).startsWith("image/")
                && parts.sources().file(job.reads, ref).size() <= LARGEST_EMBEDDED;
    }
}

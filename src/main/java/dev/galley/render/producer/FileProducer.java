package dev.galley.render.producer;

import dev.galley.css.CssUrls;
import dev.galley.graph.Reads;
import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import dev.galley.render.core.Links;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.PrivateKeys;
import dev.galley.render.core.Producer;
import dev.galley.render.core.Templates;
import dev.galley.render.step.OutputSteps;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.TextDecoder;
import dev.galley.source.kind.FolderPlan.PlacedFile;
import dev.galley.source.kind.LinkRules;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Publishes a file that is not rendered. Settings may still relink or minify CSS and JavaScript, and remove a photo's
 * location. Files of the templates folder are published only on demand.
 */
public record FileProducer(
        Sources sources,
        Catalog catalog,
        Templates templates,
        Links links,
        PhotoLocations locations,
        OutputSteps outputSteps)
        implements Producer<PlacedFile> {
    /**
     * Matches what editors, merges and sync tools leave beside a file, such as {@code a.md.bak},
     * {@code a.sync-conflict-1.md} and {@code a_BACKUP_123.md}.
     */
    private static final Pattern BACKUP = Pattern.compile(
            "(?i)\\.(?:bak|bk|backup|old|orig|rej|save(?:\\.\\d+)?)$|\\.sync-conflict-|conflicted copy|_(?:BACKUP|BASE|LOCAL|REMOTE)_\\d+\\.");

    @Override
    public void list(Reads reads, Claims<PlacedFile> claims) {
        for (PlacedFile file : catalog.plan(reads).files()) claims.add(file.path(), file.source(), file);
    }

    @Override
    public Optional<PlacedFile> onDemand(Reads reads, SitePath path) {
        return templates
                .assetAt(reads, path)
                .or(() -> catalog.kind(reads).referredFile(reads, path))
                .map(ref -> new PlacedFile(path, ref, false));
    }

    @Override
    public Output make(OutputRender render, PlacedFile file) {
        SourceRef ref = file.source();
        SitePath path = render.path;
        render.note(ref);
        if (BACKUP.matcher(path.name()).find()
                && !Glob.anyMatches(catalog.settings(render.reads).copy(), ref.path()))
            render.warn(
                    Warning.BACKUP_FILE.apply(
                            Problem.error(
                                    render.origin(),
                                    "this looks like a backup, and is published: delete it, start its name with _, or list it under copy")));

        boolean code = path.isCss() || path.isScript();
        // What a page hashes is held in memory, so that the bytes served are always the bytes that were hashed.
        boolean held = ref.root() == SourceRef.Root.BUILT_IN
                || sources.file(render.reads, ref).isUnsaved()
                || ((code || path.isHtml()) && sources.file(render.reads, ref).size() <= Limits.FILE_BYTES);
        if (!held) return checked(locations.streamed(render, ref), ref, render);
        if (!ref.isContent()
                ? path.isCss()
                : !path.isScript() && catalog.links(render.reads).has(LinkRules.Trait.COPIED_FILES_PUBLISH))
            useReferenced(render, sources.bytes(render.reads, ref));

        Settings settings = catalog.settings(render.reads);
        boolean relinked = path.isCss()
                && (settings.orderPrefixes()
                        || !settings.prefix().isEmpty()
                        || (!file.verbatim() && links.mayNeedRespelling(render.reads)));
        if (code && !file.verbatim() && (settings.minify() || relinked)) {
            Text text = render.read(ref);
            String written = render.trace.note(text);
            String followed = relinked && ref.isContent() && settings.orderPrefixes()
                    ? CssUrls.rewrite(written, render.trace, found -> links.follow(render, ref, found.url()))
                    : written;
            String finished = outputSteps.code(render, text.file(), followed);
            if (!finished.equals(text.content())) return render.output(finished);
        }
        byte[] bytes = locations.inMemory(render, ref);
        return checked(new Output(path, bytes, TextDecoder.sniff(path, bytes), render.notes()), ref, render);
    }

    private static Output checked(Output output, SourceRef source, OutputRender render) {
        PrivateKeys.refuse(output, source, render);
        return render.copied(output, source);
    }

    private void useReferenced(OutputRender render, byte[] bytes) {
        String text = new String(bytes, TextDecoder.sniff(render.path, bytes));
        for (Reference found : render.path.isCss() ? Reference.inCss(text) : new HtmlPage(text).references())
            links.target(render.reads, render.path, found.url())
                    .filter(path -> !path.equals(render.path))
                    .ifPresent(path -> links.use(render, path));
    }
}

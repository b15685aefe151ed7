package dev.galley.render.producer;

import static dev.galley.site.page.None.NONE;

import dev.galley.graph.Reads;
import dev.galley.render.core.ListPlan;
import dev.galley.render.core.Lists;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Producer;
import dev.galley.render.core.ShownFields;
import dev.galley.render.core.Templates;
import dev.galley.render.page.Excerpts;
import dev.galley.render.page.ListValues;
import dev.galley.render.page.PageBodies;
import dev.galley.render.page.PageBody;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.step.OutputSteps;
import dev.galley.site.page.None;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Produces the pages of lists. A template named in the settings makes the whole page, whereas the output of the
 * built-in one is put into the layout.
 */
public record ListProducer(
        Catalog catalog,
        Templates templates,
        Pages pages,
        Lists lists,
        PageBodies bodies,
        Excerpts excerpts,
        TemplateRunner runner,
        OutputSteps outputSteps)
        implements Producer<None> {
    private static final String BUILT_IN = "list.html";

    @Override
    public void list(Reads reads, Claims<None> claims) {
        lists.paths(reads).forEach(path -> claims.add(path, Settings.FILE, NONE));
    }

    @Override
    public Output make(OutputRender render, None recipe) {
        Reads reads = render.reads;
        ListPlan.Sheet sheet = lists.sheet(reads, render.path).orElseThrow();
        Optional<Page> head = pages.get(reads, render.path);
        String content = "";
        if (head.isPresent()) {
            PageBody body = bodies.get(render, head.get());
            render.adopt(body.notes());
            render.setUnmarkedDraft(head.get().draft());
            content = body.html();
        }
        render.note(Settings.FILE);
        if (sheet.pages().isEmpty()
                && sheet.list().by().isEmpty()
                && pages.all(reads).stream()
                        .noneMatch(page -> !page.generated() && sheet.list().matches(page)))
            render.warn(Warning.EMPTY_LIST.apply(render.error(
                    written(reads, sheet.list(), "pages").map(Text::span),
                    "no page matches, so the list at " + render.path.url() + " is empty")));
        Page page = head.orElseGet(() -> render.standIn(
                ListValues.title(reads, pages, sheet) + (sheet.number() > 1 ? " (" + sheet.number() + ")" : "")));
        String name = sheet.list().template();
        Optional<SourceRef> own = name.isEmpty()
                ? Optional.empty()
                : Optional.of(templates
                        .find(reads, SourceRef.SITE, name, false)
                        .orElseThrow(() -> new SiteException(noSuchTemplate(render, sheet.list()))));
        Map<String, Object> given = TemplateRunner.content(content);
        boolean isOwn =
                own.filter(ref -> ref.isContent() || !name.equals(BUILT_IN)).isPresent();
        if (!isOwn) sheet.pages().forEach(post -> new ShownFields(catalog).expectSingle(render, post, "excerpt"));
        return outputSteps
                .output(
                        render,
                        isOwn
                                ? runner.run(render, page, own.get(), given)
                                : runner.laidOut(
                                        render,
                                        page,
                                        runner.provided(render, page, BUILT_IN, given),
                                        render.path.parent()))
                .withBody(content);
    }

    private Problem noSuchTemplate(OutputRender render, Settings.Listing list) {
        String name = list.template();
        String message = "no such template: '" + name + "'" + templates.hintFor(render.reads, SourceRef.SITE, name);
        Optional<Text> written = written(render.reads, list, "template");
        Optional<String> meant = templates.meant(render.reads, SourceRef.SITE, name);
        if (written.isEmpty() || meant.isEmpty()) return render.error(written.map(Text::span), message);
        return written.get().correction(0, name.length(), message, meant.get());
    }

    /** The text under a key of a list's settings, or the first of them. */
    private Optional<Text> written(Reads reads, Settings.Listing list, String key) {
        return catalog.settingText(
                reads, "lists", catalog.settings(reads).lists().indexOf(list), key, 0);
    }

    @Override
    public List<SitePath> onMade(Reads reads, SitePath path, Output.Notes notes) {
        if (path.isHtml()
                && lists.isListed(reads, path)
                && catalog.page(reads, path)
                        .filter(page -> !page.syntax().isJinja())
                        .isPresent()) excerpts.get(reads, path);
        return List.of();
    }
}

package dev.galley.render.producer;

import dev.galley.graph.Reads;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Producer;
import dev.galley.render.core.Publications;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.step.OutputSteps;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.source.Catalog;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Produces the page for a link to a repository folder that has no README. It lists the names in the folder, and links
 * those that are pages.
 */
public record FolderProducer(
        Catalog catalog, Pages pages, Publications publications, TemplateRunner runner, OutputSteps outputSteps)
        implements Producer<List<String>> {
    @Override
    public Optional<List<String>> onDemand(Reads reads, SitePath path) {
        return catalog.kind(reads).namesListedAt(reads, path);
    }

    @Override
    public Output make(OutputRender render, List<String> names) {
        SitePath folder = render.path.parent();
        List<Table> entries = names.stream()
                .filter(name -> isShown(render.reads, folder, name))
                .map(name -> Table.of(
                        "name",
                        name,
                        "url",
                        (name.endsWith("/")
                                        ? Optional.of(new SitePath(folder + "/" + name + SitePath.INDEX))
                                        : catalog.outputOf(render.reads, folder.child(name)))
                                .flatMap(path -> pages.readable(render.reads, path))
                                .filter(page -> !page.draft())
                                .map(Page::url)
                                .orElse("")))
                .toList();
        Page page = render.standIn(folder + "/");
        return outputSteps.output(
                render,
                runner.laidOut(render, page, runner.provided(render, page, "folder.html", Map.of("entries", entries))));
    }

    @Override
    public boolean isAddedUnasked(SitePath path, List<String> names) {
        return true;
    }

    /** A draft is not named, nor is a folder that holds only drafts. */
    private boolean isShown(Reads reads, SitePath folder, String name) {
        if (!name.endsWith("/"))
            return catalog.outputOf(reads, folder.child(name))
                    .filter(output -> publications.isDraft(reads, output))
                    .isEmpty();
        SitePath inner = folder.child(name.substring(0, name.length() - 1));
        List<String> names =
                onDemand(reads, inner.child(SitePath.INDEX.value())).orElse(List.of());
        return names.stream().anyMatch(each -> isShown(reads, inner, each));
    }
}

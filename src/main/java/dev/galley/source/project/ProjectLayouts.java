package dev.galley.source.project;

import dev.galley.graph.Cell;
import dev.galley.graph.Reads;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.source.kind.Layouts;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Another tool's project is shown in Galley's default layout, with the outline and the stylesheets that it names. */
record ProjectLayouts(Cell<ProjectPlan> plan, Function<Reads, List<SitePath>> styles) implements Layouts {
    @Override
    public Outline outline(Reads reads, List<Page> pages, boolean withDrafts) {
        return plan.get(reads).outline(pages, withDrafts);
    }

    @Override
    public boolean showsDraftsToDrafts() {
        return true;
    }

    @Override
    public List<SitePath> extraStyles(Reads reads) {
        return styles.apply(reads);
    }

    @Override
    public Path repositoryRoot(Path content) {
        return content;
    }

    @Override
    public boolean runsOwnTheme() {
        return false;
    }
}

package dev.galley.source.kind;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.disk.Sources;
import java.util.function.Function;

/** What every kind of folder is given. */
public final class KindContext {
    private final Graph graph;
    private final Sources sources;
    private final SiteOptions options;
    private final Function<Reads, Settings> settings;

    /** The settings are given as a function, because they cannot be read until the kind has supplied its defaults. */
    private final TemplateFields templateFields;

    public KindContext(
            Graph graph,
            Sources sources,
            SiteOptions options,
            Function<Reads, Settings> settings,
            TemplateFields templateFields) {
        this.templateFields = templateFields;
        this.graph = graph;
        this.sources = sources;
        this.options = options;
        this.settings = settings;
    }

    public Graph graph() {
        return graph;
    }

    public Sources sources() {
        return sources;
    }

    public SiteOptions options() {
        return options;
    }

    public Schedule schedule() {
        return new Schedule(sources.clock(), settings);
    }

    public Settings settings(Reads reads) {
        return settings.apply(reads);
    }

    TemplateFields templateFields() {
        return templateFields;
    }
}

package dev.galley.render.page;

import dev.galley.platform.WeakIdentityMap;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.site.page.Page;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import dev.galley.source.Catalog;
import dev.galley.source.SiteData;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells a trace where the strings of data, settings and front matter were written, as a template is given them. */
public final class WrittenValues {
    /** Gives the string at a path of keys and indexes below a value, where it is written. */
    private interface Source {
        Optional<Text> at(List<Object> path);
    }

    /** The way to a value, from the innermost key or index outwards. */
    private record Step(@Nullable Step above, Object key) {}

    /** The strings of each list or table, with the way to each. Every page may ask about the same large value. */
    private final WeakIdentityMap<IdentityHashMap<String, Step>> stringsByValue = new WeakIdentityMap<>();

    private final Catalog catalog;
    private final SiteData data;
    private final Pages pages;

    public WrittenValues(Catalog catalog, SiteData data, Pages pages) {
        this.catalog = catalog;
        this.data = data;
        this.pages = pages;
    }

    /** Notes the value of one of the site's data keys. */
    void noteData(OutputRender render, String key, Object value) {
        if (!render.trace.isOn()) return;
        note(
                render.trace,
                value,
                path -> data.fileOf(render.reads, key)
                        .flatMap(file -> catalog.spans(render.reads, file).string(under(key, path))));
    }

    /** Notes all the values of a data file. */
    void noteFile(OutputRender render, SourceRef file, Object values) {
        if (render.trace.isOn())
            note(render.trace, values, path -> catalog.spans(render.reads, file).string(path));
    }

    /** Returns a plain link of another tool's navigation, as a text that the trace knows. */
    String outlineLink(OutputRender render, String url) {
        return render.trace.note(url, (start, end) -> catalog.outlineLink(render.reads, url));
    }

    void noteSettings(OutputRender render) {
        if (render.trace.isOn())
            note(
                    render.trace,
                    catalog.settings(render.reads).table(),
                    path -> catalog.settingText(render.reads, path.toArray()));
    }

    /** Notes a value of a page's front matter. That of a record's page comes from a data file. */
    void noteField(OutputRender render, Page page, String key, Object value) {
        if (!render.trace.isOn()) return;
        if (!page.generated()) {
            note(render.trace, value, path -> pages.written(render.reads, page, under(key, path)));
            return;
        }
        for (Settings.Records records : catalog.settings(render.reads).records()) {
            SourceRef file = SourceRef.content(records.data());
            if (records.template().equals(page.source().path()))
                noteFile(render, file, catalog.data(render.reads, file).value());
        }
    }

    private void note(Trace trace, Object value, Source source) {
        if (value instanceof String text) trace.adopt(text, origin(text, source, List.of()));
        else if (value instanceof Map || value instanceof List) trace.hold(value, new Holder(value, source));
    }

    /** A value may have been changed since it was read, as a project's title may be. Its parts then have no places. */
    private static Origin origin(String value, Source source, List<Object> path) {
        return Origin.lazy(() -> source.at(path)
                .map(written -> written.content().equals(value) ? written.origin() : Origin.madeBy(written.span()))
                .orElse(Origin.UNKNOWN));
    }

    private final class Holder implements Trace.Holder {
        private final Object root;
        private final Source source;

        Holder(Object root, Source source) {
            this.root = root;
            this.source = source;
        }

        @Override
        public Set<String> strings() {
            return steps().keySet();
        }

        @Override
        public Origin originOf(String held) {
            Deque<Object> path = new ArrayDeque<>();
            for (Step step = steps().get(held); step != null; step = step.above) path.push(step.key);
            return origin(held, source, List.copyOf(path));
        }

        private IdentityHashMap<String, Step> steps() {
            return stringsByValue.get(root, () -> {
                IdentityHashMap<String, Step> found = new IdentityHashMap<>();
                collect(root, null, found);
                return found;
            });
        }
    }

    private static void collect(Object value, @Nullable Step at, IdentityHashMap<String, Step> found) {
        if (value instanceof String text && at != null && !text.isEmpty()) {
            found.putIfAbsent(text, at);
        } else if (value instanceof Map<?, ?> table) {
            table.forEach((key, held) -> collect(held, new Step(at, key), found));
        } else if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) collect(list.get(i), new Step(at, i), found);
        }
    }

    private static List<Object> under(Object key, List<Object> path) {
        List<Object> longer = new ArrayList<>(List.of(key));
        longer.addAll(path);
        return longer;
    }
}

package dev.galley.serve.tabs;

import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.serve.core.Editor;
import dev.galley.serve.core.ThisMachine;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Span;
import java.net.SocketAddress;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Finds the place on a page for a place in a source, and the other way round. */
public final class Jumps {
    private final Site site;
    private final Optional<Editor> editor;
    private final BiFunction<Snapshot, SitePath, ElementPlaces> places;

    public Jumps(Site site, Optional<Editor> editor) {
        this.site = site;
        this.editor = editor;
        places = site.remembered("places of elements", ElementPlaces::of);
    }

    /** Whether a tab at this address may open files in the editor. Only a tab on this machine may. */
    public boolean allows(@Nullable SocketAddress from) {
        return editor.isPresent() && ThisMachine.isAt(from);
    }

    boolean isTyping() {
        return editor.filter(Editor::isTyping).isPresent();
    }

    /**
     * Opens the editor at the place that a tab asks for. The tab sends either a problem's file, line and column, or
     * the address of an element of its page. Only a source of the site is ever opened.
     */
    public void open(@Nullable SitePath page, Map<?, ?> asked) {
        try {
            Optional<Problem> place = site.read(snapshot -> asked.get("file") instanceof String file
                    ? site.sources()
                            .refOf(Path.of(file))
                            .filter(snapshot::exists)
                            .map(snapshot::text)
                            .map(text -> text.error(text.offset(0, number(asked, "line"), number(asked, "column")), ""))
                    : Optional.ofNullable(page).flatMap(path -> clicked(snapshot, path, asked)));
            place.ifPresent(found -> editor.orElseThrow()
                    .open(Path.of(found.file()).toAbsolutePath().normalize(), found.line(), found.column()));
        } catch (SiteException | InvalidPathException noSuchSource) {
            // There is nothing to open.
        }
    }

    /** What no source of the author's has made, such as the default layout's menu, leads to the page's own source. */
    private Optional<Problem> clicked(Snapshot snapshot, SitePath page, Map<?, ?> asked) {
        Optional<Span> place = placeOf(snapshot, page, asked);
        if (place.isPresent()) return Optional.of(place.get().error(""));
        return snapshot.summary(page).notes().sources().stream()
                .filter(ref -> ref.root() != SourceRef.Root.BUILT_IN && snapshot.exists(ref))
                .findFirst()
                .map(own -> snapshot.text(own).error(0, ""));
    }

    /** Where the element that a tab's message names was written. */
    Optional<Span> placeOf(Snapshot snapshot, SitePath page, Map<?, ?> message) {
        if (!(message.get("tag") instanceof String tag)) return Optional.empty();
        return places.apply(snapshot, page)
                .placeOf(new ElementPlaces.Address(tag, number(message, "index")), number(message, "offset"))
                .filter(place -> !place.file().equals(SourceRef.SITE))
                .map(place -> snapshot.text(place.file()).span(place.start(), place.start()));
    }

    /** A number in a tab's message, or -1 if it has none under that key. */
    static int number(Map<?, ?> message, String key) {
        return message.get(key) instanceof String digits && digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : -1;
    }

    /** Whether a page has text of a source. */
    boolean shows(@Nullable SitePath page, SourceRef source) {
        try {
            return page != null
                    && site.read(
                            snapshot -> snapshot.summary(page).notes().sources().contains(source));
        } catch (SiteException broken) {
            return site.read(snapshot -> snapshot.outputOf(source)).equals(Optional.ofNullable(page));
        }
    }

    /** The address to which a tab scrolls for a line of a source, counted from 0. */
    Optional<Map<String, Object>> cursor(SitePath page, SourceRef source, int line) {
        return site.read(snapshot -> places.apply(snapshot, page))
                .showing(source, line)
                .map(place -> Map.of(
                        "tag", place.element().tag(), "index", place.element().index(), "offset", place.offset()));
    }
}

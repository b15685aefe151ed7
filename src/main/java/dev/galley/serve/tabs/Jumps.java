package dev.galley.serve.tabs;

import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.serve.core.Editor;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketAddress;
import java.net.SocketException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the place on a page for a place in a source, and the other way round. */
public final class Jumps {
    private final Site site;
    private final Optional<Editor> editor;

    public Jumps(Site site, Optional<Editor> editor) {
        this.site = site;
        this.editor = editor;
    }

    /** Whether a tab at this address may open files in the editor. Only a tab on this machine may. */
    public boolean allows(@Nullable SocketAddress from) {
        try {
            return editor.isPresent()
                    && from instanceof InetSocketAddress peer
                    && (peer.getAddress().isLoopbackAddress()
                            || NetworkInterface.getByInetAddress(peer.getAddress()) != null);
        } catch (SocketException e) {
            return false;
        }
    }

    boolean isTyping() {
        return editor.filter(Editor::isTyping).isPresent();
    }

    /**
     * Opens the editor at the place that a tab asks for. The tab sends either a problem's file, line and column, or the
     * letters around a block of its page. Only a source of the site is ever opened.
     */
    public void open(@Nullable SitePath page, Map<?, ?> asked) {
        try {
            Optional<Problem> place = site.read(snapshot -> asked.get("file") instanceof String file
                    ? site.sources()
                            .refOf(Path.of(file))
                            .filter(snapshot::exists)
                            .map(snapshot::text)
                            .map(text -> text.error(text.offset(0, number(asked, "line"), number(asked, "column")), ""))
                    : Optional.ofNullable(page).flatMap(path -> block(snapshot, path, asked)));
            place.ifPresent(found -> editor.orElseThrow()
                    .open(Path.of(found.file()).toAbsolutePath().normalize(), found.line(), found.column()));
        } catch (SiteException | InvalidPathException noSuchSource) {
            // There is nothing to open.
        }
    }

    private static Optional<Problem> block(Snapshot site, SitePath page, Map<?, ?> asked) {
        List<SourceLetters> sources = site.summary(page).notes().sources().stream()
                .filter(ref -> ref.root() != SourceRef.Root.BUILT_IN && site.exists(ref))
                .map(site::text)
                .map(SourceLetters::of)
                .toList();
        Optional<Problem> place =
                sources.stream().findFirst().map(own -> own.text().error(0, ""));
        int best = 0;
        for (SourceLetters source : sources) {
            SourceLetters.Match match = source.find(
                            String.valueOf(asked.get("before")),
                            String.valueOf(asked.get("after")),
                            number(asked, "length"))
                    .orElse(null);
            if (match == null || match.score() <= best) continue;
            best = match.score();
            place = Optional.of(source.text().error(match.offset(), ""));
        }
        return place;
    }

    private static int number(Map<?, ?> message, String key) {
        return message.get(key) instanceof String digits && digits.matches("\\d{1,5}") ? Integer.parseInt(digits) : 1;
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

    /** Returns the message that scrolls a tab to a line of a source, counted from 0. */
    Map<String, Object> cursor(SourceRef source, int line) {
        return site.read(snapshot -> SourceLetters.of(snapshot.text(source)).around(line));
    }
}

package dev.galley.markdown.core;

import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Trace;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.commonmark.node.Node;

/** What the passes and renderers of one text know of it and of its site, and what they leave for each other. */
public final class SyntaxContext {
    private final Dialect dialect;
    private final SiteQueries site;
    private final Positions positions;
    private final Warnings warnings;
    private final TemplateCalls templates;
    private final boolean shortcuts;
    private final Map<Node, String> idTexts = new HashMap<>();
    private final Set<Pattern> reservedIds = new HashSet<>();

    public SyntaxContext(Dialect dialect, SiteQueries site, Positions positions, Warnings warnings, boolean shortcuts) {
        this.dialect = dialect;
        this.site = site;
        this.positions = positions;
        this.warnings = warnings;
        this.shortcuts = shortcuts;
        templates = new TemplateCalls(site, positions.trace(), dialect.has(Settings.Addition.COMPONENTS));
    }

    public Dialect dialect() {
        return dialect;
    }

    public Flavour flavour() {
        return dialect.flavour();
    }

    public SiteQueries site() {
        return site;
    }

    public Positions positions() {
        return positions;
    }

    /** A pass cuts and joins the strings of nodes through this, so that they keep their places. */
    public Trace trace() {
        return positions.trace();
    }

    public Warnings warnings() {
        return warnings;
    }

    public TemplateCalls templates() {
        return templates;
    }

    /** Whether a quick look may stand for a slow search. It is false where tests compare the two. */
    public boolean takesShortcuts() {
        return shortcuts;
    }

    /** Has a heading's id made from its text as it is now, whatever becomes of that. The first call counts. */
    public void keepTextForId(Node heading) {
        idTexts.computeIfAbsent(heading, _ -> HeadingIds.text(heading, flavour()));
    }

    public String textForId(Node heading) {
        String kept = idTexts.get(heading);
        return kept != null ? kept : Inlines.plainText(heading);
    }

    /** Keeps headings from being given ids that a renderer will write. */
    public void reserveIds(Pattern ids) {
        reservedIds.add(ids);
    }

    public boolean isReserved(String id) {
        for (Pattern ids : reservedIds) {
            if (ids.matcher(id).matches()) return true;
        }
        return false;
    }
}

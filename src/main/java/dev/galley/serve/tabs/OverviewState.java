package dev.galley.serve.tabs;

import dev.galley.render.Snapshot;
import dev.galley.serve.http.Answer;
import dev.galley.serve.overview.Overview;
import java.util.Map;

/** Tracks a tab that may be showing the preview's own page, which has no files or problems of its own. */
final class OverviewState {
    private final Overview overview;
    private final boolean isOnThisMachine;
    private boolean isShown;
    private boolean hasSource;
    private String version = "";

    OverviewState(Overview overview, boolean isOnThisMachine) {
        this.overview = overview;
        this.isOnThisMachine = isOnThisMachine;
    }

    void hear(Map<?, ?> message) {
        if (message.get("url") instanceof String path && message.get("version") instanceof String loaded) {
            isShown = isOnThisMachine && path.equals(Overview.PATH);
            version = loaded;
        }
    }

    boolean isShown() {
        return isShown;
    }

    /** Returns the message that brings the tab up to date, which is empty if it already is. */
    Map<String, Object> compare(Snapshot site) {
        Answer answer = overview.afterLastPass(site);
        if (hasSource && answer.version().equals(version)) return Map.of();
        version = answer.version();
        hasSource = true;
        return Map.of("version", version, "html", answer.output().orElseThrow().text());
    }
}

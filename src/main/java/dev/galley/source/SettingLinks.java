package dev.galley.source;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Link;
import dev.galley.site.text.Text;
import dev.galley.source.format.KeyPath;
import dev.galley.source.format.KeySpans;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The files that {@code _galley.toml} names. */
public final class SettingLinks {
    private static final Optional<SitePath> ROOT = Optional.of(SitePath.ROOT);

    private final KeyPath top;
    private final List<Link> links = new ArrayList<>();
    private final List<Link> folders = new ArrayList<>();

    private SettingLinks(KeySpans settings) {
        top = new KeyPath(settings);
    }

    /** Finds the links in the spans of {@link Settings#FILE}, whose values need not be valid. */
    public static List<Link> of(KeySpans settings) {
        return new SettingLinks(settings).find();
    }

    /**
     * The folders with which patterns start, as {@code posts/*.md} does.
     *
     * @param withLists whether to add those that lists are published in, which is right where folders keep their names
     */
    public static List<Link> folders(KeySpans settings, boolean withLists) {
        SettingLinks found = new SettingLinks(settings);
        found.find();
        if (withLists) {
            for (KeyPath list : found.top.at("lists").items())
                list.at("path").string().ifPresent(found::addFolder);
        }
        return found.folders;
    }

    private List<Link> find() {
        add(Link.Kind.HTML_URL, top.at("logo"));
        top.at("mermaid")
                .string()
                .filter(name -> Urls.isLocal(name.content()))
                .ifPresent(name -> links.add(new Link(Link.Kind.PATH, name, ROOT)));
        addGlobs(top.at("copy"));
        for (KeyPath list : top.at("lists").items()) {

            addGlobs(list.at("pages"));
            add(Link.Kind.TEMPLATE, list.at("template"));
        }
        for (KeyPath records : top.at("records").items()) {
            add(Link.Kind.PATH, records.at("data"));
            add(Link.Kind.TEMPLATE, records.at("template"));
        }
        for (KeyPath feed : top.at("feeds").items()) addGlobs(feed.at("pages"));
        top.at("bundles").entries().values().forEach(this::addGlobs);
        for (KeyPath target : top.at("redirects").entries().values()) add(Link.Kind.HTML_URL, target);
        return links;
    }

    private void add(Link.Kind kind, KeyPath setting) {
        setting.string()
                .filter(name -> !name.content().isEmpty())
                .ifPresent(name -> links.add(new Link(kind, name, ROOT)));
    }

    /** A glob without a wildcard names one file or folder. */
    private void addGlobs(KeyPath globs) {
        for (KeyPath glob : globs.items()) {
            if (glob.string().filter(name -> name.content().matches("[^*?]+")).isPresent()) add(Link.Kind.PATH, glob);
            else glob.string().ifPresent(this::addLeadingFolder);
        }
    }

    private void addLeadingFolder(Text glob) {
        String beforeWildcard = glob.content().split("[*?]", 2)[0];
        addFolder(glob.part(0, Math.max(0, beforeWildcard.lastIndexOf('/'))));
    }

    private void addFolder(Text name) {
        if (!name.content().isEmpty()) folders.add(new Link(Link.Kind.PATH, name, ROOT));
    }

    /** The target of each redirect, by the old path's {@link SitePath#folded}. */
    static Map<String, Text> redirects(KeySpans settings) {
        Map<String, Text> targets = new HashMap<>();
        new KeyPath(settings)
                .at("redirects")
                .entries()
                .forEach((old, target) -> Settings.Redirect.fileFor(old)
                        .ifPresent(
                                path -> target.string().ifPresent(text -> targets.putIfAbsent(path.folded(), text))));
        return targets;
    }
}

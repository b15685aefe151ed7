package dev.galley.source.project.mkdocs;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Link;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.format.KeyPath;
import dev.galley.source.project.ProjectPlan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * {@code mkdocs.yml}: what it says of the site and of its Markdown.
 *
 * @param extensions the options of each Markdown extension by its short name, such as {@code snippets} for
 *     {@code pymdownx.snippets}
 */
record MkDocsConfig(SourceRef source, ConfigFile file, ConfigFile extensions) {
    /**
     * The plugins and extensions that need no warning, because Galley does their work or they do not change the text.
     */
    private static final Set<String> HARMLESS = Set.of(
            "search",
            "redirects",
            "minify",
            "offline",
            "privacy",
            "optimize",
            "social",
            "info",
            "llmstxt",
            "glightbox",
            "mermaid2",
            "section-index",
            "git-revision-date",
            "git-revision-date-localized",
            "git-committers",
            "git-authors",
            "mike",
            "abbr",
            "admonition",
            "attr_list",
            "callouts",
            "codehilite",
            "def_list",
            "extra",
            "fenced_code",
            "footnotes",
            "md_in_html",
            "meta",
            "nl2br",
            "sane_lists",
            "smarty",
            "tables",
            "toc",
            "wikilinks",
            "mdx_truly_sane_lists",
            "mdx_math",
            "arithmatex",
            "betterem",
            "caret",
            "details",
            "emoji",
            "highlight",
            "inlinehilite",
            "keys",
            "magiclink",
            "mark",
            "smartsymbols",
            "snippets",
            "superfences",
            "tabbed",
            "tasklist",
            "tilde",
            "blocks.admonition",
            "blocks.details",
            "blocks.tab",
            "blocks.caption",
            "blocks.html",
            "saneheaders");

    private MkDocsConfig(SourceRef source, ConfigFile file) {
        this(
                source,
                file,
                file.named("markdown_extensions")
                        .renamed(name -> name.replaceFirst("^(?:markdown\\.extensions|pymdownx)\\.", "")));
    }

    /** Reads the configuration, merged over the file that its {@code INHERIT} key names, if any. */
    static MkDocsConfig read(Reads reads, Sources sources, SourceRef source) {
        ConfigFile own = ConfigFile.yaml(sources.text(reads, source));
        if (!own.has("INHERIT")) return new MkDocsConfig(source, own);
        SourceRef parent = SourceRef.content(own.folder("INHERIT", ""));
        if (!sources.exists(reads, parent)) throw own.failure("INHERIT", "the project has no file '" + parent + "'");
        return new MkDocsConfig(source, own.over(ConfigFile.yaml(sources.text(reads, parent))));
    }

    /** This file, and any that it inherits from. */
    List<SourceRef> sources() {
        return file.has("INHERIT") ? List.of(source, SourceRef.content(file.folder("INHERIT", ""))) : List.of(source);
    }

    /** The old path of each page that has moved, with its new one. */
    ConfigFile redirects() {
        return file.named("plugins").table("redirects").table("redirect_maps");
    }

    /** The files that are named outside the {@code nav} and the extensions. */
    List<Link> links() {
        List<Link> links = new ArrayList<>(file.paths("INHERIT", SitePath.ROOT));
        for (String key : List.of("docs_dir", "hooks")) links.addAll(file.paths(key, SitePath.ROOT));
        for (String key : List.of("extra_css", "extra_javascript")) links.addAll(file.paths(key, docs()));
        for (String key : List.of("logo", "favicon"))
            links.addAll(file.table("theme").paths(key, docs()));
        ConfigFile redirects = redirects();
        for (String old : redirects.values().keySet()) links.addAll(redirects.paths(old, docs()));
        return links;
    }

    SitePath docs() {
        return file.folder("docs_dir", "docs");
    }

    /** Where a page goes, given its path below the docs. */
    SitePath output(SitePath page) {
        if (page.stem().equals("index") || page.stem().equals("README"))
            return page.parent().child(SitePath.INDEX.value());
        return file.flag("use_directory_urls", true)
                ? page.parent().child(page.stem()).child(SitePath.INDEX.value())
                : ProjectPlan.asHtml(page);
    }

    boolean uses(String extension) {
        return extensions().values().containsKey(extension);
    }

    boolean hasSectionIndexes() {
        return file.table("theme").texts("features").contains("navigation.indexes") || hasPlugin("section-index");
    }

    private boolean hasPlugin(String name) {
        return file.named("plugins").values().containsKey(name);
    }

    Flavour flavour() {
        ConfigFile toc = extensions().table("toc");
        Flavour flavour = Flavour.of(
                        Trait.PYTHON_IDS,
                        Trait.WHOLE_HTML_BLOCKS,
                        Trait.NESTED_HTML,
                        Trait.LOOSE_STRONG,
                        Trait.ONE_LINE_HEADINGS,
                        Trait.TRAILING_ATTRIBUTES,
                        Trait.SPACED_LINKS,
                        Trait.LABELLED_FOOTNOTES,
                        Trait.SPACED_FOOTNOTES,
                        Trait.LOOSE_REFERENCES,
                        Trait.MATERIAL)
                // A custom slugify function is usually there to keep non-ASCII letters.
                .with(Trait.ASCII_IDS, !toc.values().containsKey("slugify"))
                .with(Trait.FOUR_SPACE_LISTS, !uses("mdx_truly_sane_lists"))
                .with(Trait.TIGHT_HEADINGS, !uses("saneheaders"))
                .with(Trait.SHARED_DEFINITIONS, uses("def_list") || uses("extra"))
                .with(Trait.CODE_REFERENCES, hasPlugin("mkdocstrings") || hasPlugin("autorefs"))
                .with(Trait.MARKS, uses("mark"))
                .with(Trait.INSERTIONS, uses("caret"))
                .with(Trait.KEYS, uses("keys"))
                .with(Trait.SYMBOLS, uses("smartsymbols"))
                .with(Trait.BRACKET_MATHS, uses("arithmatex") || uses("mdx_math"))
                .with(Trait.EAGER_DOLLARS, uses("arithmatex"))
                .with(Trait.LINE_BREAKS, uses("nl2br"));
        return new Flavour(flavour.traits(), toc.text("separator", "-"), Map.of());
    }

    List<Settings.Addition> additionsOff() {
        List<Settings.Addition> off = new ArrayList<>();
        if (!uses("smarty")) off.add(Settings.Addition.TYPOGRAPHY);
        if (!uses("arithmatex") && !uses("mdx_math")) off.add(Settings.Addition.MATHS);
        if (!uses("emoji")) off.add(Settings.Addition.EMOJI);
        return off;
    }

    /**
     * Converts {@code repo_url} and {@code edit_uri} to Galley's {@code repository} setting, or to an empty text if
     * they do not fit.
     */
    String repository() {
        String url = file.text("repo_url", "").replaceFirst("/+$", "");
        String edit = file.text("edit_uri", "edit/master/" + docs() + "/").replaceFirst("(?<!/)$", "/");
        if (!edit.endsWith("/" + docs() + "/")) return "";
        return (Urls.isLocal(edit) ? url + "/" + edit.replaceFirst("^/", "") : edit)
                .replaceFirst(Pattern.quote(docs() + "/") + "$", "{path}");
    }

    Map<String, KeyPath> notRun() {
        Map<String, KeyPath> all = new LinkedHashMap<>();
        for (ConfigFile named : List.of(file.named("plugins"), extensions))
            named.values().keySet().forEach(name -> all.putIfAbsent(name, named.written(name)));
        file.writtenTexts("hooks").forEach(all::putIfAbsent);
        all.keySet()
                .removeIf(name -> HARMLESS.contains(name.replaceFirst("^material/", ""))
                        || BraceIncludes.EXTENSIONS.contains(name));
        return all;
    }
}

package dev.galley.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** The same site for Galley and for Hugo: Markdown pages of about 4 KB, 100 to a folder, under a two-level layout. */
record BenchSite(Path root, boolean hugo, int pages) {
    private static final String[] WORDS =
            ("the of a proof page press type set line ink paper margin reader writer editor draft galley column "
                            + "measure letter space figure chapter folio quire binding index errata revise print")
                    .split(" ");

    /** @param defaultLayout for Galley only: its own layout, with navigation */
    BenchSite write(boolean defaultLayout) throws IOException {
        for (int i = 0; i < pages; i++) put(page(i), text(i, "start"));
        put(hugo ? "content/_index.md" : "content/index.md", "---\ntitle: Home\n---\nHome\n");
        if (defaultLayout) return this;
        for (String name : List.of("a", "b"))
            put(
                    (hugo ? "assets/" : "content/") + name + ".css",
                    ("." + name + " { margin: 0 auto; color: #222 }\n").repeat(60));
        put(layout(), layout("start"));
        if (hugo) {
            put(
                    "config.toml",
                    "baseURL = '/'\nuglyURLs = true\ndisableKinds = ['taxonomy', 'term', 'RSS', 'sitemap', 'section']\n");
            for (String kind : List.of("single", "list"))
                put(
                        "layouts/_default/" + kind + ".html",
                        "{{ define \"main\" }}<main><h1>{{ .Title }}</h1>{{ .Content }}</main>{{ end }}");
        } else {
            put(
                    "content/_layout.html",
                    "{% extends '_base.html' %}{% block main %}<main><h1>{{ page.title | e }}</h1>{{ content }}</main>{% endblock %}");
        }
        return this;
    }

    /** Adds a paged list of all the posts, and for each tag a paged list and a feed of 20. */
    BenchSite withLists() throws IOException {
        if (!hugo) {
            put("content/_galley.toml", """
                    base_url = 'https://blog.test/'
                    lists = [
                      {path = '/', pages = 's*/**', template = '_list.html'},
                      {path = 'topics/', pages = 's*/**', by = 'topics', feed = true, template = '_list.html'},
                    ]
                    """);
            put(
                    "content/_list.html",
                    "{% extends '_base.html' %}{% block main %}{% for p in list.pages %}<h2><a href='{{ p.url }}'>{{ p.title | e }}</a></h2>{{ p.excerpt }}{% endfor %}{% endblock %}");
            return this;
        }
        put("config.toml", """
                baseURL = '/'
                uglyURLs = true
                rssLimit = 20
                disableKinds = ['sitemap', 'section']
                taxonomies = {topic = 'topics'}
                outputs = {home = ['html']}
                """);
        put(
                "layouts/_default/list.html",
                "{{ define \"main\" }}{{ range (.Paginate (cond .IsHome site.RegularPages .Pages)).Pages }}<h2><a href='{{ .RelPermalink }}'>{{ .Title }}</a></h2>{{ .Summary }}{{ end }}{{ end }}");
        return this;
    }

    static String page(int number) {
        return "content/s" + number / 100 + "/p" + number + ".md";
    }

    String layout() {
        return hugo ? "layouts/_default/baseof.html" : "content/_base.html";
    }

    String layout(String marker) {
        String link = hugo
                ? "{{ with resources.Get \"X.css\" | fingerprint \"sha384\" }}<link rel=\"stylesheet\" href=\"{{ .RelPermalink }}\" integrity=\"{{ .Data.Integrity }}\">{{ end }}\n"
                : "<link rel=\"stylesheet\" href=\"/X.css\" integrity=\"sha384-{{ '/X.css' | sha }}\">\n";
        return """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <title>%s</title>
            %s%s</head>
            <body>
            <header id="layout">LAYOUT</header>
            %s
            </body>
            </html>
            """.formatted(
                        hugo ? "{{ .Title }}" : "{{ page.title | e }}",
                        link.replace("X", "a"),
                        link.replace("X", "b"),
                        hugo ? "{{ block \"main\" . }}{{ end }}" : "{% block main %}{% endblock %}")
                .replace("LAYOUT", marker);
    }

    /** It has no code blocks, which Hugo would highlight and Galley would not. */
    static String text(int number, String marker) {
        Random random = new Random(number);
        StringBuilder text = new StringBuilder("---\ntitle: Page " + number + "\ndate: 2026-01-" + (10 + number % 18)
                + "\ntopics: [t" + number % 200 + ", t" + (number / 50 + 1) % 200 + "]\n---\n\n" + marker + "\n");
        for (int section = 1; section <= 4; section++) {
            text.append("\n## Section ")
                    .append(section)
                    .append("\n\n")
                    .append(words(random, 55))
                    .append(" *")
                    .append(words(random, 3))
                    .append("*, \"")
                    .append(words(random, 8))
                    .append("\".\n\n")
                    .append(words(random, 50))
                    .append(" [a link](https://example.test/")
                    .append(section)
                    .append(") and `code` **")
                    .append(words(random, 12))
                    .append("**.\n\n");
            for (int item = 0; item < 4; item++)
                text.append("- ").append(words(random, 8)).append('\n');
        }
        return text.toString();
    }

    private static String words(Random random, int count) {
        return random.ints(count, 0, WORDS.length).mapToObj(i -> WORDS[i]).collect(joining(" "));
    }

    void put(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), text);
    }
}

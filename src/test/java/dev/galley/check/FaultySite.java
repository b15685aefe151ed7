package dev.galley.check;

import static java.util.stream.Collectors.joining;

import dev.galley.TestSite;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One of the sites in {@code src/test/sites}, with dead links planted at random in every kind of source that it has. Each
 * link's name is also written in places where it is no link, and some are written twice.
 */
final class FaultySite {
    /** In these pieces {@code X} is a name, and {@code §} marks a place where it is a link. */
    private static final String[] MARKDOWN = {
        "[a](§X.md)",
        "Some words\nand [a](§X.html#b) more.",
        "![a](§X.png)",
        "[a][X]\n\ntext\n\n[X]: §X.md",
        "> one\n> two [a](§X.md)",
        "- one\n- two\n    - [a](§X.md \"X.md\")",
        "| a | b |\n|---|---|\n| c | d |\n| e | [a](§X.md) |",
        "[a\nb](\n§X.md)",
        "[a](§X.md) and\n[a](§X.md)",
        "<div>\n<a\n  href=\"§X.html\">a</a>\n</div>",
        "Words <img alt=\"\"\nsrc=\"§X.png\">",
        "```\n[a](X.md)\n```\n\n[a](§X.md)",
        "`[a](X.md)` X.md\n[a](§X.md)",
        "## X.md\n\n**[a](<§X.md>)**",
        "中文**“粗”**字\n[a](§X.md)",
        "Note[^X]\n\n[^X]: See\n    [a](§X.md)",
        "```python\nprint('X.md')\n```\n\n[a](§X.md)",
        "Plain words.",
    };

    private static final String[] HTML = {
        "<p><a href=\"§/X.html\">X.html</a></p>",
        "<p><a\n  title=\"/X.html\"\n  href=\"§/X.html\">a</a></p>",
        "<!-- <a href=\"/X.html\"> -->\n<p><img alt=\"\" src=\"§/X.png\" srcset=\"§/X.png 1x,\n §/X.gif 2x\"></p>",
        "<p><a href='§/X.html?a&amp;b'>a</a>\n<a href=§/X.html>a</a></p>",
        "<p>Plain words.</p>",
    };

    private static final String[] JINJA = {
        "{# /X.html #}\n<p><a href=\"{{ '§/X.html' | relative_url }}\">a</a></p>",
        "{% set u = '§/X.html' %}\n<p><a href=\"{{ u }}\">a</a></p>",
        "{% for u in [\n'§/X.html',\n'§/X.png'] -%}\n<p><a href=\"{{ u | relative_url | e }}\">a</a></p>{% endfor %}",
        "{% macro m(u) %}<p><a href=\"{{ u }}\">a</a></p>{% endmacro %}\n{{ m('§/X.html') }}",
        "{% if false %}<a href=\"/X.html\">a</a>{% else %}\n<p><a href=\"§/{{ 'X' }}.html\">a</a></p>{% endif %}",
        "{% filter trim | replace('b>', 'i>') %}\n<p><b>a</b>\n<a href=\"§/X.html\">a</a></p>{% endfilter %}",
        "<script type=\"module\">\n// X.js\nimport \"§/X.js\";</script>",
    };

    private static final String[] CSS = {
        "a { color: red }",
        "/* url(/X.png) */\na {\n  background: url(§/X.png);\n}",
        "b { background: url(\"§/X.png\"), url('§/X.gif') }",
    };

    private static final String[] SETTINGS = {
        "html = 'minified'",
        "html = 'pretty'",
        "minify = true",
        "csp = true",
        "integrity = true",
        "images = true",
        "search = true",
    };

    private static final Pattern MARK = Pattern.compile("§/?(?:\\{\\{ ')?(gone\\d+)");

    final TestSite site;
    final String[] options;

    /** Each planted link, as {@code file:line name}. */
    final List<String> planted = new ArrayList<>();

    private final Random random;
    private final Map<String, String> files = new TreeMap<>();
    private int names;

    /** The kinds of folder, each of which has a site in {@code src/test/sites}. */
    static Stream<String> kinds() {
        return Stream.of(new File("src/test/sites").listFiles(File::isDirectory))
                .map(File::getName)
                .sorted();
    }

    FaultySite(Path folder, String kind, Random random) {
        this.random = random;
        site = new TestSite(folder);
        TestSite.read(Path.of("src/test/sites", kind))
                .forEach((path, text) -> files.put(path.replace("dot.gitignore", ".gitignore"), text));
        options = List.of("plain", "order-prefixes", "menu", "master-document").contains(kind)
                ? new String[0]
                : new String[] {"--from", kind};
        switch (kind) {
            case "plain" -> plain();
            case "order-prefixes" -> {
                append(MARKDOWN, "index.md", "1_guide/2_install.md");
                append(HTML, "_layout.html");
                append(CSS, "site.css");
            }
            case "menu" -> append(MARKDOWN, "articles/Getting_started/index.md", "articles/Getting_started/What_is_it");
            case "master-document" -> {
                files.merge("master-doc.txt", "\n---\ntitle: Last\nuri: last\npart: chapter\n---\n", String::concat);
                append(HTML, "include/faders.html", "master-doc.txt");
            }
            case "mkdocs" -> append(MARKDOWN, "docs/index.md", "docs/guide/boil.md");
            case "mdbook" -> {
                append(MARKDOWN, "src/README.md", "src/basics/loops.md", "listings/part.md");
                files.merge("src/basics/loops.md", "\n{{#include ../../listings/part.md}}\n", String::concat);
            }
            case "jekyll" -> {
                append(MARKDOWN, "about.md", "_posts/2020-01-02-river.md");
                files.put("plain.html", "---\ntitle: Plain\n---\n{% comment %}\n{% endcomment %}{{ site.title }}\n");
                append(HTML, "plain.html");
            }
            case "obsidian" -> append(MARKDOWN, "Home.md", "Drinks/Green tea.md");
            default -> append(MARKDOWN, "README.md", "docs/README.md");
        }
        files.merge("_galley.toml", SETTINGS[random.nextInt(SETTINGS.length)] + "\n", (old, first) -> first + old);
        files.forEach(this::save);
    }

    private void plain() {
        append(MARKDOWN, "index.md", "posts/ferns.md", "posts/moss.md", "_part.md");
        files.put("posts/new.md", "---\ndate: 2026-01-01\n---\n\n" + named("In the excerpt\n[a](§X.md)") + "\n");
        append(CSS, "a.css", "_b.css");
        files.put("a.js", named("// X.js\nconst a = 1;\nimport \"§/X.js\";\n"));
        files.put("_links.toml", named("[[menu]]\nname = '/X.html'\nurl = '§/X.html'\n"));
        files.put("own.html", """
                <!doctype html>
                <title>t</title>{{ '_part.md' | markdown }}
                {% for item in menu %}<a href="{{ item.url | relative_url }}">a</a>{% endfor %}
                {% for p in pages if p.date %}{{ p.content }}{% endfor %}
                """);
        append(JINJA, "own.html");
        files.put(
                "posts/_layout.html",
                "{% extends 'page.html' %}{% block content %}{{ super() }}\n" + pieces(JINJA) + pieces(HTML)
                        + "{% endblock %}");
        files.compute(
                "_galley.toml",
                (name, old) -> named("one_page = 'all.html'\nfooter = \"\"\"\n\\\"X.xml\\\"\n[a](§X.xml)\"\"\"\n")
                        + old
                        + named("'old.html' = '§/X.html'\n[bundles]\n'all.css' = ['_b.css']\n"));
    }

    private void append(String[] pieces, String... paths) {
        for (String path : paths) files.merge(path, "\n" + pieces(pieces), String::concat);
    }

    private String pieces(String[] pieces) {
        return random.ints(1 + random.nextInt(6), 0, pieces.length)
                .mapToObj(i -> named(pieces[i]) + "\n\n")
                .collect(joining());
    }

    private String named(String piece) {
        return piece.replace("X", "gone" + names++);
    }

    private void save(String path, String marked) {
        MARK.matcher(marked).results().forEach(mark -> {
            long line = marked.substring(0, mark.start())
                            .chars()
                            .filter(c -> c == '\n')
                            .count()
                    + 1;
            planted.add("content/" + path + ":" + line + " " + mark.group(1));
        });
        String text = marked.replace("§", "");
        site.write(path, random.nextInt(4) == 0 && !path.equals("master-doc.txt") ? text.replace("\n", "\r\n") : text);
    }
}

package dev.galley.markdown;

import dev.galley.markdown.page.MarkdownSite;
import dev.galley.site.page.Table;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A small site that keeps the warnings it is given, and shows in its answers what it was asked. */
record RecordingSite(
        Flavour flavour, Optional<String> embeddedPart, Trace trace, List<Problem> warnings, List<String> followed)
        implements MarkdownSite {
    RecordingSite(Flavour flavour, Optional<String> embeddedPart) {
        this(flavour, embeddedPart, Trace.OFF, new ArrayList<>(), new ArrayList<>());
    }

    RecordingSite(Flavour flavour, Trace trace) {
        this(flavour, Optional.empty(), trace, new ArrayList<>(), new ArrayList<>());
    }

    @Override
    public String name() {
        return "a.md";
    }

    @Override
    public Optional<String> embed(String name, String part) {
        return name.equals("Page") ? Optional.of("<p>embedded</p>") : Optional.empty();
    }

    @Override
    public String follow(String url) {
        followed.add(url);
        return url + "?followed";
    }

    @Override
    public String followInHtml(String html) {
        return html.replace("href=\"", "href=\"followed/");
    }

    @Override
    public Optional<String> wikiTarget(String name) {
        return name.equals("Page") || name.equals("p.png") ? Optional.of("/" + name) : Optional.empty();
    }

    @Override
    public boolean hasComponent(String name) {
        return name.equals("box");
    }

    @Override
    public String component(String name, Table arguments, String content) {
        return trace.join(List.of("<x-" + name + " " + arguments + ">", content, "</x-" + name + ">"));
    }

    @Override
    public Optional<Text> file(String name) {
        return name.equals("a.c") ? Optional.of(new Text(name, "int a;\n")) : Optional.empty();
    }

    @Override
    public void warn(Problem warning) {
        warnings.add(warning);
    }
}

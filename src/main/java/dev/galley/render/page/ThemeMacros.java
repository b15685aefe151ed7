package dev.galley.render.page;

import dev.galley.graph.Reads;
import dev.galley.html.HtmlTokenizer;
import dev.galley.script.ObjectLiterals;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.UnreadableCode;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The macros that another tool's project gives to MathJax or KaTeX, in a script of its theme. The script is parsed, and never run. */
record ThemeMacros(Sources sources, Catalog catalog) {
    /** The TeX of each, by its name with the backslash. */
    Map<String, String> read(Reads reads) {
        Map<String, String> macros = new TreeMap<>();
        for (SitePath file : catalog.kind(reads).themeFiles(reads)) {
            for (String script : scriptsIn(reads, file)) {
                if (!script.contains("macros") && !script.contains("Macros")) continue;
                try {
                    ObjectLiterals.stringsUnder("macros", script)
                            .forEach((name, tex) -> macros.put(name.startsWith("\\") ? name : "\\" + name, tex));
                } catch (UnreadableCode _) {
                    // It may be a template. A formula that needs its macros is named.
                }
            }
        }
        return macros;
    }

    private List<String> scriptsIn(Reads reads, SitePath file) {
        // A minified script is a library, such as MathJax itself.
        boolean isOwnScript = file.isScript() && !file.name().contains(".min.");
        if (!isOwnScript && !file.isHtml() && !List.of(".hbs", ".liquid").contains(file.extension())) return List.of();
        String text;
        try {
            text = sources.textOrEmpty(reads, SourceRef.content(file)).content();
        } catch (SiteException notText) {
            return List.of();
        }
        if (isOwnScript) return List.of(text);
        List<String> scripts = new ArrayList<>();
        for (HtmlTokenizer tokens = new HtmlTokenizer(text); tokens.next(); ) {
            if (tokens.kind() == HtmlTokenizer.Kind.RAW_TEXT && tokens.name().equals("script"))
                scripts.add(tokens.written());
        }
        return scripts;
    }
}

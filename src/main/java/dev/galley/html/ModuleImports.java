package dev.galley.html;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** The static imports of a JavaScript module that name a URL. Bare names are for an import map to resolve. */
public final class ModuleImports {
    private static final String STRING = "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'";
    /**
     * Finds the URL in {@code import "./a.js"} or {@code export * from "/b.js"}, as group 1. Comments, strings and
     * templates are matched whole, so that an import quoted in one is skipped.
     */
    private static final Pattern TOKEN = Pattern.compile(
            "//[^\\n]*+|/\\*.*?(?:\\*/|\\z)|`(?:[^`\\\\]++|\\\\.)*+`|" + STRING
                    + "|(?<![\\w$.])(?:import\\s*+|(?:import|export)\\b[\\w$\\s{},*]{1,2000}?\\bfrom\\s*+)[\"']((?:\\.{0,2}/|https?://)[^\"'\\n]*+)[\"'](?!\\s*+with\\b)",
            Pattern.DOTALL);

    /** Matches what stands before the string of {@code import("./a.js")} or {@code new URL("a.png", import.meta.url)}. */
    private static final Pattern LATE_BEFORE = Pattern.compile("(?<![\\w$.])(?:(import)|new\\s++URL)\\s*+\\(\\s*+\\z");

    private static final Pattern AFTER_IMPORT = Pattern.compile("\\s*+[,)]");
    private static final Pattern AFTER_URL = Pattern.compile("\\s*+,\\s*+import\\.meta\\.url\\b");
    private static final int LONGEST_LEAD = 40;

    private ModuleImports() {}

    /** The string literals of a script, with their quotes, apart from those of its static imports. */
    static List<MatchResult> strings(String code) {
        return TOKEN.matcher(code)
                .results()
                .filter(token -> code.charAt(token.start()) == '"' || code.charAt(token.start()) == '\'')
                .toList();
    }

    /** Adds to the static imports the URLs that a module names from its own place, and loads only as it runs. */
    static List<Reference> findWithLateOnes(String code) {
        List<Reference> found = new ArrayList<>(find(code));
        for (MatchResult string : code.contains("import") ? strings(code) : List.<MatchResult>of()) {
            Matcher before =
                    LATE_BEFORE.matcher(code).region(Math.max(0, string.start() - LONGEST_LEAD), string.start());
            if (!before.find()) continue;
            String url = code.substring(string.start() + 1, string.end() - 1);
            boolean isImport = before.group(1) != null;
            boolean isWhole = (isImport ? AFTER_IMPORT : AFTER_URL)
                    .matcher(code)
                    .region(string.end(), code.length())
                    .lookingAt();
            if (isWhole && (!isImport || url.matches("\\.{0,2}/.*")))
                found.add(imported(url, string.start() + 1, string.end() - 1));
        }
        return found;
    }

    public static List<Reference> find(String code) {
        if (!code.contains("import") && !code.contains("export")) return List.of();
        return TOKEN.matcher(code)
                .results()
                .filter(token -> token.group(1) != null)
                .map(token -> imported(token.group(1), token.start(1), token.end(1)))
                .toList();
    }

    private static Reference imported(String url, int start, int end) {
        return new Reference(
                Reference.Kind.SCRIPT, url, new WrittenUrl(null, start, end, url, WrittenUrl.Syntax.SCRIPT), null);
    }

    /** What the page's module scripts import, and the modules that it loads by URL. */
    public static List<Reference> entryPoints(HtmlPage page, List<Reference> references) {
        List<Reference> found = new ArrayList<>(references.stream()
                .filter(reference -> reference.element() != null && isModule(reference.element()))
                .toList());
        found.addAll(inline(page));
        return found;
    }

    /** What the modules written in the page import, and each module that its import map names. */
    public static List<Reference> inline(HtmlPage page) {
        List<Reference> found = new ArrayList<>();
        for (Element script : page.document().getElementsByTag("script"))
            found.addAll(in(script, script.data(), script.sourceRange().endPos()));
        return found;
    }

    /** The same for one element, whose code starts at an offset in the page. */
    static List<Reference> in(Element script, String code, int start) {
        if (!holdsImports(script)) return List.of();
        return (isModule(script) ? find(code) : mapped(code))
                .stream().map(each -> each.shifted(start)).toList();
    }

    /** The modules that an import map names under {@code imports} and {@code scopes}. */
    private static List<Reference> mapped(String importMap) {
        List<Reference> found = new ArrayList<>();
        try (JsonParser json = new JsonFactory().createParser(importMap)) {
            String section = "";
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.FIELD_NAME && json.getParsingContext().getNestingDepth() == 1)
                    section = json.currentName();
                if (token != JsonToken.VALUE_STRING || !(section.equals("imports") || section.equals("scopes")))
                    continue;
                int start = (int) json.currentTokenLocation().getCharOffset() + 1;
                String url = json.getText();
                if (!Urls.path(url).matches(".*(/|\\.json|\\.css)"))
                    found.add(imported(url, start, (int) json.currentLocation().getCharOffset() - 1));
            }
            return found;
        } catch (IOException reportedAsJson) {
            return List.of();
        }
    }

    /**
     * Follows imports from a page's entry points.
     *
     * @param target the site's own file that a URL in a file leads to
     * @return each import that was met, with the file that holds it
     */
    public static List<Map.Entry<Reference, SitePath>> follow(
            SitePath page,
            List<Reference> entryPoints,
            BiFunction<SitePath, String, Optional<SitePath>> target,
            Function<SitePath, List<Reference>> importsOf) {
        List<Map.Entry<Reference, SitePath>> imports = new ArrayList<>();
        Set<SitePath> seen = new HashSet<>();
        Deque<Map.Entry<Reference, SitePath>> waiting = new ArrayDeque<>(
                entryPoints.stream().map(entry -> Map.entry(entry, page)).toList());
        while (!waiting.isEmpty()) {
            Map.Entry<Reference, SitePath> next = waiting.remove();
            if (next.getKey().element() == null) imports.add(next);
            target.apply(next.getValue(), next.getKey().url())
                    .filter(SitePath::isScript)
                    .filter(seen::add)
                    .ifPresent(file ->
                            importsOf.apply(file).forEach(reference -> waiting.add(Map.entry(reference, file))));
        }
        return imports;
    }

    static boolean holdsImports(Element element) {
        return !element.hasAttr("src") && (isModule(element) || isImportMap(element));
    }

    private static boolean isImportMap(Element element) {
        return element.nameIs("script") && element.attr("type").strip().equalsIgnoreCase("importmap");
    }

    private static boolean isModule(Element element) {
        return element.nameIs("script") && element.attr("type").strip().equalsIgnoreCase("module");
    }
}

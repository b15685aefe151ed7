package dev.galley.pdf.formula;

import dev.galley.css.CssStatement;
import dev.galley.css.CssToken;
import dev.galley.platform.Resources;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.QueryParser;

/** KaTeX's own stylesheet: its fonts, and what it declares for an element. */
final class KatexCss {
    static final String FOLDER = "/META-INF/resources/webjars/katex/" + Resources.version("katex") + "/dist/";

    private static final Pattern LAST_CLASS = Pattern.compile("\\.([\\w-]+)$");
    private static final Pattern TAG = Pattern.compile("[ >][a-z]");
    private static final Comparator<Rule> CASCADE = Comparator.comparingLong(Rule::classes)
            .thenComparingLong(Rule::tags)
            .thenComparingInt(Rule::place);

    record FontFace(String family, boolean bold, boolean italic, String file) {}

    private record Rule(Evaluator selector, long classes, long tags, int place, Map<String, String> declared) {}

    private final List<FontFace> fontFaces = new ArrayList<>();

    /** The rules by the class that their selector ends in, or under the empty string if it ends in none. */
    private final Map<String, List<Rule>> rules = new HashMap<>();

    KatexCss() {
        String selectors = "";
        Map<String, String> declared = new HashMap<>();
        for (CssStatement statement : CssStatement.in(Resources.text(FOLDER + "katex.min.css"))) {
            if (statement.terminator() == '{') {
                selectors = statement.bareText();
                declared = new HashMap<>();
            } else if (statement.property().equals("src")) {
                for (CssToken word : statement.words()) {
                    if (word.value().endsWith(".ttf")) declared.put("src", word.value());
                }
            } else Declarations.read(statement, declared);
            if (statement.terminator() != '}') continue;
            if (selectors.equals("@font-face")) addFontFace(declared);
            else for (String selector : selectors.split(",")) addRule(selector, statement.end(), declared);
        }
    }

    private void addFontFace(Map<String, String> declared) {
        fontFaces.add(new FontFace(
                declared.getOrDefault("font-family", "").replace("\"", ""),
                "700".equals(declared.get("font-weight")),
                "italic".equals(declared.get("font-style")),
                declared.getOrDefault("src", "")));
    }

    private void addRule(String selector, int place, Map<String, String> declared) {
        if (selector.endsWith(":before") || selector.endsWith(":after")) return;
        Matcher last = LAST_CLASS.matcher(selector);
        long classes = selector.chars().filter(c -> c == '.').count();
        rules.computeIfAbsent(last.find() ? last.group(1) : "", _ -> new ArrayList<>())
                .add(new Rule(
                        QueryParser.parse(selector),
                        classes,
                        TAG.matcher(selector).results().count(),
                        place,
                        declared));
    }

    List<FontFace> fontFaces() {
        return fontFaces;
    }

    /** Returns the properties that the stylesheet and the {@code style} attribute give an element. */
    Map<String, String> declaredFor(Element element) {
        List<Rule> matching = new ArrayList<>(rules.getOrDefault("", List.of()));
        for (String name : element.classNames()) matching.addAll(rules.getOrDefault(name, List.of()));
        matching.removeIf(rule -> !element.is(rule.selector));
        matching.sort(CASCADE);
        Map<String, String> declared = new HashMap<>();
        matching.forEach(rule -> declared.putAll(rule.declared));
        for (CssStatement statement : CssStatement.in(element.attr("style"))) Declarations.read(statement, declared);
        return declared;
    }
}

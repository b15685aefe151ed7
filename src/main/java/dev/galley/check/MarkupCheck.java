package dev.galley.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.html.HtmlPage;
import dev.galley.site.problem.SiteException;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** Validates HTML, CSS and SVG with the Nu Html Checker. Its errors are reported, and its warnings are ignored. */
final class MarkupCheck {
    /** A start tag such as {@code <a name="top">}. */
    private static final Pattern NAMED_ANCHOR =
            Pattern.compile("(?i)<a(?:\\s++(?:name|id|class)\\s*+=\\s*+(?:\"[^\"]*+\"|'[^']*+'|[^\\s>]++))++\\s*+>");

    private final Validators validators = new Validators();

    /** Validates a page. This edits the page's styles, so it must come after the other checks. */
    void html(Findings findings, HtmlPage page) {
        for (Element style : page.document().getElementsByTag("style"))
            page.editStyle(style, (css, start) -> readable(findings, css, start));
        check(findings, CheckRule.HTML, Validators.Language.HTML, page.result().getBytes(UTF_8));
    }

    void css(Findings findings) {
        check(
                findings,
                CheckRule.CSS,
                Validators.Language.CSS,
                readable(findings, findings.text().content(), 0).getBytes(UTF_8));
    }

    private static String readable(Findings findings, String css, int start) {
        CssForValidator.unclosed(css)
                .ifPresent(at -> findings.add(
                        CheckRule.CSS,
                        start + at,
                        "this " + (css.charAt(at) == '{' ? "{" : "comment") + " is never closed"));
        return CssForValidator.of(css);
    }

    void svg(Findings findings) {
        check(findings, CheckRule.SVG, Validators.Language.SVG, findings.output.bytes());
    }

    private void check(Findings findings, CheckRule rule, Validators.Language language, byte[] text) {
        if (findings.site.settings().silence().contains(rule.id())) return;
        try {
            for (SAXParseException error : validators.errorsIn(language, text)) report(findings, rule, error);
        } catch (SAXException stopped) {
            findings.add(rule, 0, "the checker cannot read this file: " + stopped.getMessage());
        } catch (IOException e) {
            throw SiteException.of(findings.site.origin(findings.output), "cannot be checked", e);
        }
    }

    private static void report(Findings findings, CheckRule rule, SAXParseException error) {
        String message = String.valueOf(error.getMessage())
                .replaceAll("[“”]", "'")
                .replaceAll("\\s+", " ")
                .strip();
        String text = findings.text().content();
        // The checker is always given UTF-8, so it wrongly objects to a page that declares another charset.
        if (message.matches("Internal encoding declaration .* disagrees .*")
                && !findings.output.charset().equals(UTF_8)) return;
        // The schema for HTML allows RDFa's rev. The checker records that in a system property, which loading the
        // schema for SVG clears, so this error is false.
        if (message.matches("The 'rev' attribute on the '\\w+' element is obsolete.*")) return;
        // The checker wraps a stylesheet in a style element, which takes a line.
        int end = findings.text()
                .offset(0, error.getLineNumber() - (rule == CheckRule.CSS ? 1 : 0), error.getColumnNumber());
        boolean atTag = rule != CheckRule.CSS && end < text.length() && text.charAt(end) == '>';
        int start = atTag ? Math.max(0, text.lastIndexOf('<', end)) : end;
        String tag = atTag ? text.substring(start, end + 1) : "";
        // The standard still allows a named anchor.
        if (message.contains("missing required attribute 'href'")
                && NAMED_ANCHOR.matcher(tag).matches()) return;
        findings.add(rule, start, message, tag);
    }
}

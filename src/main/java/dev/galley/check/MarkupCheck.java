package dev.galley.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.html.FormulaElement;
import dev.galley.html.HtmlPage;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Replaced;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.io.IOException;
import java.util.List;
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
        blankFormulas(page);
        Text given = lineForLine(findings, page.result());
        check(
                findings,
                CheckRule.HTML,
                Validators.Language.HTML,
                given,
                given.content().getBytes(UTF_8));
    }

    /** What KaTeX writes is not the author's to mend, and is most of a page of maths. */
    private static void blankFormulas(HtmlPage page) {
        for (FormulaElement formula : FormulaElement.in(page.source())) {
            if (!formula.isTypeset()) continue;
            char[] inner = page.source()
                    .substring(formula.innerStart(), formula.innerEnd())
                    .toCharArray();
            for (int i = 0; i < inner.length; i++) inner[i] = inner[i] == '\n' ? '\n' : ' ';
            page.replace(formula.innerStart(), formula.innerEnd(), new String(inner));
        }
    }

    void css(Findings findings) {
        Text given = lineForLine(findings, readable(findings, findings.text().content(), 0));
        check(
                findings,
                CheckRule.CSS,
                Validators.Language.CSS,
                given,
                given.content().getBytes(UTF_8));
    }

    void svg(Findings findings) {
        check(findings, CheckRule.SVG, Validators.Language.SVG, findings.text(), findings.output.bytes());
    }

    /** What the checker is given in place of the output, as a text that leads back to the output. */
    private static Text lineForLine(Findings findings, String given) {
        Text output = findings.text();
        return output.derived(
                given, Origin.lazy(() -> new Replaced(output.origin()).respell(0, output.content(), given)));
    }

    private static String readable(Findings findings, String css, int start) {
        CssForValidator.unclosed(css)
                .ifPresent(at -> findings.add(
                        CheckRule.CSS,
                        start + at,
                        start + at + 1,
                        "this " + (css.charAt(at) == '{' ? "{" : "comment") + " is never closed"));
        return CssForValidator.of(css);
    }

    private void check(Findings findings, CheckRule rule, Validators.Language language, Text given, byte[] bytes) {
        if (!findings.wants(rule)) return;
        try {
            List<SAXParseException> errors = validators.errorsIn(language, bytes);
            if (errors.isEmpty()) return;
            ValidatorPlaces places = new ValidatorPlaces(given, language);
            for (SAXParseException error : errors) report(findings, rule, error, places.of(error));
        } catch (SAXException stopped) {
            findings.add(rule, 0, "the checker cannot read this file: " + stopped.getMessage());
        } catch (IOException e) {
            throw SiteException.of(findings.site.origin(findings.output), "cannot be checked", e);
        }
    }

    /** @param place in the output */
    private static void report(Findings findings, CheckRule rule, SAXParseException error, Span place) {
        String message = String.valueOf(error.getMessage())
                .replaceAll("[“”]", "'")
                .replaceAll("\\s+", " ")
                .strip();
        // The checker is always given UTF-8, so it wrongly objects to a page that declares another charset.
        if (message.matches("Internal encoding declaration .* disagrees .*")
                && !findings.output.charset().equals(UTF_8)) return;
        // The schema for HTML allows RDFa's rev. The checker records that in a system property, which loading the
        // schema for SVG clears, so this error is false.
        if (message.matches("The 'rev' attribute on the '\\w+' element is obsolete.*")) return;
        // The standard still allows a named anchor.
        if (message.contains("missing required attribute 'href'")
                && NAMED_ANCHOR.matcher(place.written()).matches()) return;
        findings.add(rule, place.start(), place.end(), message);
    }
}

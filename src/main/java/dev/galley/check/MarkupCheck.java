package dev.galley.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.html.HtmlPage;
import dev.galley.site.problem.SiteException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import nu.validator.validation.SimpleDocumentValidator;
import org.jsoup.nodes.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** HTML, CSS and SVG, by the Nu Html Checker with the schemas in its jar. Its errors are findings; its advice is not. */
final class MarkupCheck {
    // Names, not addresses: the checker resolves them inside its jar.
    private static final String HTML_SCHEMA = "http://s.validator.nu/html5-all.rnc";
    private static final String SVG_SCHEMA = "http://s.validator.nu/svg-xhtml5-rdf-mathml.rnc";

    private static final Pattern NAMED_ANCHOR =
            Pattern.compile("(?i)<a(?:\\s++(?:name|id|class)\\s*+=\\s*+(?:\"[^\"]*+\"|'[^']*+'|[^\\s>]++))++\\s*+>");

    private final Map<String, SimpleDocumentValidator> validators = new HashMap<>();
    private final List<SAXParseException> errors = new ArrayList<>();
    private final DefaultHandler handler = new DefaultHandler() {
        @Override
        public void error(SAXParseException error) {
            errors.add(error);
        }

        @Override
        public void fatalError(SAXParseException error) {
            errors.add(error);
        }
    };

    /**
     * The page is edited, so this comes after the other checks.
     *
     * @param sound stretches that need no validating. They are blanked, so that all else keeps its line and column
     */
    void html(Findings findings, HtmlPage page, List<PlainMarkup.Span> sound) {
        for (Element style : page.document().getElementsByTag("style"))
            page.editStyle(style, (css, start) -> readable(findings, css, start));
        char[] html = page.result().toCharArray();
        for (PlainMarkup.Span span : sound) {
            for (int i = span.start(); i < span.end(); i++) {
                if (html[i] != '\n') html[i] = ' ';
            }
        }
        check(findings, CheckRule.HTML, new String(html));
    }

    void css(Findings findings) {
        check(findings, CheckRule.CSS, readable(findings, findings.text().content(), 0));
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
        check(findings, CheckRule.SVG, "");
    }

    /** The checker is not safe for threads. */
    private synchronized void check(Findings findings, CheckRule rule, String text) {
        if (findings.site.settings().silence().contains(rule.id())) return;
        errors.clear();

        InputSource input = new InputSource(
                new ByteArrayInputStream(rule == CheckRule.SVG ? findings.output.bytes() : text.getBytes(UTF_8)));
        if (rule != CheckRule.SVG) input.setEncoding("UTF-8");
        try {
            SimpleDocumentValidator validator = validator(rule == CheckRule.SVG ? SVG_SCHEMA : HTML_SCHEMA);
            if (rule == CheckRule.HTML) validator.checkHtmlInputSource(input);
            else if (rule == CheckRule.CSS) validator.checkCssInputSource(input);
            else validator.checkXmlInputSource(input);
        } catch (SAXException stopped) {
            if (errors.isEmpty()) findings.add(rule, 0, "the checker cannot read this file: " + stopped.getMessage());
        } catch (IOException e) {
            throw SiteException.of(findings.site.origin(findings.output), "cannot be checked", e);
        }
        for (SAXParseException error : errors) report(findings, rule, error);
    }

    private static void report(Findings findings, CheckRule rule, SAXParseException error) {
        String message = String.valueOf(error.getMessage())
                .replaceAll("[“”]", "'")
                .replaceAll("\\s+", " ")
                .strip();
        String text = findings.text().content();
        // It was given UTF-8, whatever the page is published in.
        if (message.matches("Internal encoding declaration .* disagrees .*")
                && !findings.output.charset().equals(UTF_8)) return;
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

    private SimpleDocumentValidator validator(String schema) throws SAXException {
        SimpleDocumentValidator validator = validators.get(schema);
        if (validator == null) {
            validator = new SimpleDocumentValidator(false, false, false);
            try {
                validator.setUpMainSchema(schema, new DefaultHandler());
            } catch (Exception e) {
                throw new IllegalStateException("the checker's schema is not in the jar", e);
            }
            validator.setUpValidatorAndParsers(handler, false, false);
            validator.setAllowCss(true);
            validators.put(schema, validator);
        }
        return validator;
    }
}

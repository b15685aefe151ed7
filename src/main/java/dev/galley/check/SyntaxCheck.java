package dev.galley.check;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.galley.html.HtmlPage;
import dev.galley.html.InlineCode;
import dev.galley.platform.JsonText;
import dev.galley.script.JavaScript;
import dev.galley.site.problem.UnreadableCode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Locale;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Whether JavaScript, JSON and XML can be parsed at all. */
final class SyntaxCheck {
    private static final String HANDLER = "function handler() {";

    private SyntaxCheck() {}

    /** @param start where the code lies in the output */
    static void javaScript(Findings findings, String code, int start) {
        try {
            JavaScript.checkSyntax(code);
        } catch (UnreadableCode e) {
            findings.add(
                    CheckRule.JS_SYNTAX,
                    start + Math.min(e.offset, code.stripTrailing().length()),
                    "invalid JavaScript: " + e.getMessage());
        }
    }

    static void json(Findings findings, String json, int start) {
        try {
            JsonText.read(json);
        } catch (JsonProcessingException e) {
            int offset = e.getLocation() == null ? 0 : (int) e.getLocation().getCharOffset();
            findings.add(
                    CheckRule.JSON,
                    start + offset,
                    "invalid JSON: "
                            + e.getOriginalMessage().replaceFirst(" \\((start marker|for \\w+ starting) at .*", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void inlineScripts(Findings findings, HtmlPage page) {
        for (InlineCode handler : InlineCode.in(page)) {
            if (handler.isScript() && handler.isAttribute())
                javaScript(findings, HANDLER + handler.code() + "\n}", handler.offset() - HANDLER.length());
        }
        for (Element script : page.document().select("script:not([src])")) {
            String type = script.attr("type").strip().toLowerCase(Locale.ROOT);
            int start = script.sourceRange().endPos();
            if (type.matches("importmap|speculationrules|.*json")) json(findings, script.data(), start);
            else if (type.matches("|module|.*script")) javaScript(findings, script.data(), start);
        }
    }

    /** Checks that an output is well-formed XML, and returns whether it is. No DTD or entity is ever fetched. */
    static boolean xml(Findings findings) {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.newSAXParser().parse(new ByteArrayInputStream(findings.output.bytes()), new DefaultHandler() {
                @Override
                public InputSource resolveEntity(@Nullable String publicId, String systemId) {
                    return new InputSource(new StringReader(""));
                }
            });
            return true;
        } catch (SAXException | IOException e) {
            int offset = e instanceof SAXParseException at
                    ? findings.text().offset(0, at.getLineNumber(), at.getColumnNumber())
                    : 0;
            findings.add(CheckRule.XML, offset, "invalid XML: " + e.getMessage());
            return false;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }
}

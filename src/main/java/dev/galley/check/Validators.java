package dev.galley.check;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import nu.validator.validation.SimpleDocumentValidator;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The Nu Html Checker, with the schemas in its jar. One of its validators serves one thread at a time, so a thread that
 * finds none idle sets up another. Any thread may call this.
 */
final class Validators {
    enum Language {
        // These are names and not addresses: the checker resolves them inside its jar.
        HTML("http://s.validator.nu/html5-all.rnc"),
        CSS(HTML.schema),
        SVG("http://s.validator.nu/svg-xhtml5-rdf-mathml.rnc");

        private final String schema;

        Language(String schema) {
            this.schema = schema;
        }
    }

    /** A validator, and the errors that it has found in the text that it is reading. */
    private static final class Validator extends DefaultHandler {
        final SimpleDocumentValidator checker = new SimpleDocumentValidator(false, false, false);
        final List<SAXParseException> errors = new ArrayList<>();

        @Override
        public void error(SAXParseException error) {
            errors.add(error);
        }

        @Override
        public void fatalError(SAXParseException error) {
            errors.add(error);
        }
    }

    private final Map<String, Queue<Validator>> idle = new ConcurrentHashMap<>();

    /**
     * The errors in a text. HTML and CSS are given in UTF-8, and SVG in the encoding that it declares.
     *
     * @throws SAXException if the checker stops without having found an error
     */
    List<SAXParseException> errorsIn(Language language, byte[] text) throws SAXException, IOException {
        Queue<Validator> waiting = idle.computeIfAbsent(language.schema, schema -> new ConcurrentLinkedQueue<>());
        Validator validator = waiting.poll();
        if (validator == null) validator = setUp(language.schema);
        InputSource input = new InputSource(new ByteArrayInputStream(text));
        if (language != Language.SVG) input.setEncoding("UTF-8");
        try {
            switch (language) {
                case HTML -> validator.checker.checkHtmlInputSource(input);
                case CSS -> validator.checker.checkCssInputSource(input);
                case SVG -> validator.checker.checkXmlInputSource(input);
            }
            return List.copyOf(validator.errors);
        } catch (SAXException stopped) {
            if (validator.errors.isEmpty()) throw stopped;
            return List.copyOf(validator.errors);
        } finally {
            validator.errors.clear();
            waiting.add(validator);
        }
    }

    private static Validator setUp(String schema) throws SAXException {
        Validator validator = new Validator();
        try {
            validator.checker.setUpMainSchema(schema, new DefaultHandler());
        } catch (Exception e) {
            throw new IllegalStateException("the checker's schema is not in the jar", e);
        }
        validator.checker.setUpValidatorAndParsers(validator, false, false);
        validator.checker.setAllowCss(true);
        return validator;
    }
}

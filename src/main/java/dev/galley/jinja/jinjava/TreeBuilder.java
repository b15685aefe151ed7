package dev.galley.jinja.jinjava;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.interpret.TemplateError;
import java.util.function.IntFunction;

/**
 * Has Jinjava nest a template's tags. Its scanner misreads quotes, braces, raw and white-space marks, and loses count
 * of columns, so it is given the template with each tag cut down to its name. Every tag ends on a line of its own
 * there, and that line's number is the number of its node.
 */
public final class TreeBuilder {
    private final Jinjava jinjava;
    private final StringBuilder source = new StringBuilder();
    private int line = 1;

    public TreeBuilder(Engine engine) {
        jinjava = engine.jinjava;
    }

    /** The text must hold no opening brace. */
    public void addText(String text) {
        source.append(text);
        for (int i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) line++;
    }

    /** Returns the node's number. */
    public int addExpression() {
        source.append("{{ \n}}");
        return ++line;
    }

    /**
     * Returns the node's number.
     *
     * @param bodiless whether a tag that could have a body has none here
     */
    public int addTag(String name, boolean bodiless) {
        source.append("{% ")
                .append(name)
                .append(' ')
                .append(bodiless ? Engine.BODILESS : "")
                .append("\n%}");
        return ++line;
    }

    /** Throws the given failure for the first tag that is never closed, or that closes nothing. */
    public TreeNode build(IntFunction<RuntimeException> misnested) {
        JinjavaInterpreter parser =
                new JinjavaInterpreter(jinjava, jinjava.getGlobalContext(), jinjava.getGlobalConfig()) {
                    /** Jinjava would carry on, but what it says next follows from the first. */
                    @Override
                    public void addError(TemplateError error) {
                        throw misnested.apply(error.getLineno());
                    }
                };
        return new TreeNode(parser.parse(source.toString()));
    }
}

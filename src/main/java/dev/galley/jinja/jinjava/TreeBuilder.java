package dev.galley.jinja.jinjava;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.interpret.TemplateError;
import java.util.function.IntFunction;

/**
 * Has Jinjava nest a template's tags. Its scanner misreads quotes, braces, raw and white-space marks, and loses count
 * of columns, so it is given the template with each tag cut down to its name. In that text every tag ends on a new
 * line, so the line number that Jinjava gives a node tells which tag it is.
 */
public final class TreeBuilder {
    private final Jinjava jinjava;
    private final StringBuilder source = new StringBuilder();
    private int line = 1;

    public TreeBuilder(Engine engine) {
        jinjava = engine.jinjava;
    }

    /**
     * Adds literal text, which must hold no opening brace. Texts with no tag between them become one node.
     *
     * @return a number that, of those given for the last text of each such node, is the first at or above the node's own
     */
    public int addText(String text) {
        source.append(text);
        for (int i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) line++;
        return line;
    }

    /** Adds a printed expression, and returns the number of its node. */
    public int addExpression() {
        source.append("{{ \n}}");
        return ++line;
    }

    /**
     * Adds a tag, and returns the number of its node.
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

    /**
     * Builds the tree. For the first tag that is never closed or that closes nothing, it throws what {@code misnested}
     * returns for that node's number.
     */
    public TreeNode build(IntFunction<RuntimeException> misnested) {
        JinjavaInterpreter parser =
                new JinjavaInterpreter(jinjava, jinjava.getGlobalContext(), jinjava.getGlobalConfig()) {
                    /* Stops at the first error, since Jinjava's later ones only follow from it. */
                    @Override
                    public void addError(TemplateError error) {
                        throw misnested.apply(error.getLineno());
                    }
                };
        return new TreeNode(parser.parse(source.toString()));
    }
}

package dev.galley.jinja;

import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.lib.tag.FlexibleTag;
import com.hubspot.jinjava.lib.tag.Tag;
import com.hubspot.jinjava.tree.TagNode;
import com.hubspot.jinjava.tree.parse.TagToken;
import org.jspecify.annotations.Nullable;

/** One of Jinja's tags in Jinjava's register. Its arguments are parsed once, when the template is compiled. */
record JinjaTag(String name, boolean hasBody, Syntax syntax) implements Tag, FlexibleTag {
    /** Marks a {@code set} that has no body, and so no end tag. */
    static final String ASSIGNMENT = "=";

    interface Syntax {
        Statement compile(Compiler compiler, ExpressionParser arguments, TagNode node);
    }

    @Override
    public String interpret(TagNode node, JinjavaInterpreter interpreter) {
        return ((Interpreter) interpreter).run(node.getLineNumber());
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public @Nullable String getEndTagName() {
        return hasBody ? "end" + name : null;
    }

    @Override
    public boolean hasEndTag(TagToken token) {
        return !token.getHelpers().contains(ASSIGNMENT);
    }
}

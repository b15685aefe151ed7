package dev.galley.jinja.syntax;

import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.jinja.runtime.Statement;

/** One of Jinja's tags. Its arguments are parsed once, when the template is compiled. */
public record TagSyntax(String name, boolean hasBody, Parser parser) {
    public interface Parser {
        Statement compile(Compiler compiler, ExpressionParser arguments, TreeNode node);
    }
}

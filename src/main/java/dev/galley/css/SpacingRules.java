package dev.galley.css;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;

/**
 * The elements for which a stylesheet changes what white space in HTML means. Each selector is cut down to its last
 * tag, id and classes, so {@code nav > a.b:hover} becomes {@code a.b}. That may match more elements, but never fewer.
 *
 * @param keepSpace selects the elements whose white space may show as it is written
 * @param leaveFlow selects the elements that may be laid out as something other than a block
 */
public record SpacingRules(Set<String> keepSpace, Set<String> leaveFlow) {
    public static SpacingRules of(String css) {
        Set<String> keepSpace = new HashSet<>();
        Set<String> leaveFlow = new HashSet<>();
        Deque<List<CssToken>> selectors = new ArrayDeque<>();
        for (CssStatement statement : CssStatement.in(css)) {
            List<CssToken> owner = requireNonNullElse(selectors.peek(), List.of());
            if (keepsSpace(statement)) keepSpace.addAll(simplified(owner));
            if (leavesFlow(statement)) leaveFlow.addAll(simplified(owner));
            // The declarations of an at-rule inside a rule belong to that rule.
            if (statement.terminator() == '{')
                selectors.push(statement.atRule().isEmpty() ? statement.tokens() : owner);
            else if (statement.terminator() == '}') selectors.poll();
        }
        return new SpacingRules(keepSpace, leaveFlow);
    }

    /** Whether the declarations of a {@code style} attribute may make white space show as it is written. */
    public static boolean keepsSpace(String style) {
        return any(style, SpacingRules::keepsSpace);
    }

    public static boolean leavesFlow(String style) {
        return any(style, SpacingRules::leavesFlow);
    }

    private static boolean any(String style, Predicate<CssStatement> test) {
        return !style.isEmpty()
                && StreamSupport.stream(CssStatement.in(style).spliterator(), false)
                        .anyMatch(test);
    }

    private static boolean keepsSpace(CssStatement statement) {
        return switch (statement.property()) {
            case "white-space", "white-space-collapse" -> hasValue(statement, "pre.*|break-spaces|var");
            default -> false;
        };
    }

    private static boolean leavesFlow(CssStatement statement) {
        return switch (statement.property()) {
            case "display" -> hasValue(statement, "inline.*|none|contents|var");
            case "float" -> hasValue(statement, "left|right|inline.*|var");
            case "position" -> hasValue(statement, "absolute|fixed|var");
            default -> false;
        };
    }

    private static boolean hasValue(CssStatement declaration, String words) {
        return declaration.words().stream().skip(2).anyMatch(word -> word.name().matches(words));
    }

    private static List<String> simplified(List<CssToken> selectors) {
        List<String> simple = new ArrayList<>();
        StringBuilder last = new StringBuilder();
        StringBuilder closers = new StringBuilder();
        boolean parted = false;
        for (CssToken token : selectors) {
            boolean inside = !closers.isEmpty();
            CssStatement.track(token, closers);
            if (inside || token.type() == CssToken.TokenType.COMMENT) continue;
            if (token.isMark(",")) {
                add(last, simple);
                last.setLength(0);
            } else if (token.isBlank() || token.isMark(">+~")) {
                parted = true;
            } else {
                if (parted) last.setLength(0);
                parted = false;
                last.append(
                        token.isMark("[")
                                ? "&"
                                : token.type() == CssToken.TokenType.FUNCTION ? token.name() : token.text());
            }
        }
        add(last, simple);
        return simple;
    }

    private static void add(StringBuilder compound, List<String> simple) {
        String written = compound.toString();
        if (written.isEmpty() || written.matches("(?is).*(::|:before|:after).*")) return;
        String bare = written.replaceAll(":[\\w-]+|&", "");
        simple.add(bare.matches("[\\w.#-]+") ? bare : "*");
    }
}

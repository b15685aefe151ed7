package dev.galley.css;

import dev.galley.site.text.TextEdits;
import java.util.Map;
import java.util.Set;

/** Rewrites a stylesheet so that it still applies to elements whose ids have been renamed. */
public final class CssIds {
    private CssIds() {}

    /** Renames the id in each {@code url(#id)}. The map gives the new name of each old id. */
    public static String renameInUrls(String css, Map<String, String> names) {
        return CssUrls.rewriteAll(css, found -> {
            String renamed = found.url().startsWith("#") ? names.get(found.url().substring(1)) : null;
            return renamed == null ? found.url() : "#" + renamed;
        });
    }

    /**
     * Renames ids in selectors and in {@code url(#id)}. Anywhere else, a name such as {@code #abc} is a colour and
     * stays.
     */
    public static String rename(String css, Map<String, String> names) {
        TextEdits edits = new TextEdits(css);
        for (CssStatement statement : CssStatement.in(css)) {
            if (statement.terminator() != '{' || !Set.of("", "scope").contains(statement.atRule())) continue;
            for (CssToken token : statement.tokens()) {
                String renamed = token.type() == CssToken.TokenType.HASH ? names.get(token.value()) : null;
                if (renamed != null && !renamed.equals(token.value()))
                    edits.replace(token.valueStart(), token.end(), identifier(renamed));
            }
        }
        return renameInUrls(edits.result(), names);
    }

    /** Escapes an id for a selector: {@code a.b} becomes {@code a\.b}, and {@code 1a} becomes {@code \31 a}. */
    private static String identifier(String id) {
        return id.replaceAll("[^\\w\\P{ASCII}-]", "\\\\$0").replaceFirst("^(-?)(\\d)", "$1\\\\3$2 ");
    }
}

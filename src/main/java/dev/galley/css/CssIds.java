package dev.galley.css;

import dev.galley.site.text.TextEdits;
import java.util.Map;
import java.util.Set;

/** Keeps a stylesheet with its elements when their ids are renamed. */
public final class CssIds {
    private CssIds() {}

    /** In each {@code url(#id)}, given the new name of each old id. */
    public static String renameInUrls(String css, Map<String, String> names) {
        return CssUrls.rewriteAll(css, found -> {
            String renamed = found.url().startsWith("#") ? names.get(found.url().substring(1)) : null;
            return renamed == null ? found.url() : "#" + renamed;
        });
    }

    /** In selectors too. A hash anywhere else is a colour. */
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

    private static String identifier(String id) {
        return id.replaceAll("[^\\w\\P{ASCII}-]", "\\\\$0").replaceFirst("^(-?)(\\d)", "$1\\\\3$2 ");
    }
}

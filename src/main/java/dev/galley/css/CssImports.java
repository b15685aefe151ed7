package dev.galley.css;

import static java.util.stream.Collectors.joining;

import dev.galley.site.text.Licences;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A stylesheet, cut in two for a bundle. A browser ignores an {@code @import} that is not at the top, so each must move
 * there, with any {@code layer} statements that come before it.
 *
 * @param leading the import and layer rules, each on a line of its own
 * @param rest the rest of the stylesheet, headed by any licence comments that stood among those rules
 */
public record CssImports(String leading, String rest) {
    public static CssImports of(String css) {
        List<CssStatement> rules = new ArrayList<>();
        int count = 0;
        for (CssStatement statement : CssStatement.in(css)) {
            if (statement.terminator() != ';'
                    || !Set.of("charset", "import", "layer").contains(statement.atRule())) break;
            rules.add(statement);
            if (!statement.atRule().equals("layer")) count = rules.size();
        }
        if (count == 0) return new CssImports("", css);
        List<CssStatement> moved = rules.subList(0, count);
        String leading = moved.stream()
                .filter(rule -> !rule.atRule().equals("charset"))
                .map(rule -> css.substring(rule.words().get(0).start(), rule.end() + 1) + "\n")
                .collect(joining());
        String licences = Licences.among(moved.stream()
                .flatMap(rule -> rule.tokens().stream().takeWhile(CssToken::isBlank))
                .map(CssToken::text));
        return new CssImports(
                leading, licences + css.substring(moved.get(count - 1).end() + 1));
    }
}

package dev.galley.css;

import dev.galley.site.text.Licences;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A stylesheet, cut in two for a bundle. A browser ignores an {@code @import} that is not at the top, so each must move
 * there, with any {@code layer} statements that come before it.
 *
 * @param leading the import and layer rules, each on a line of its own
 * @param rest the rest of the stylesheet, headed by any licence comments that stood among those rules
 */
public record CssImports(String leading, String rest) {
    public static CssImports of(String css, Trace trace) {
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
        String leading = trace.join(moved.stream()
                .filter(rule -> !rule.atRule().equals("charset"))
                .flatMap(rule -> Stream.of(trace.part(css, rule.words().get(0).start(), rule.end() + 1), "\n"))
                .toList());
        String licences = Licences.among(moved.stream()
                .flatMap(rule -> rule.tokens().stream().takeWhile(CssToken::isBlank))
                .map(CssToken::text));
        String rest = trace.part(css, moved.get(count - 1).end() + 1, css.length());
        return new CssImports(leading, trace.join(List.of(licences, rest)));
    }
}

package dev.galley.markdown.flavour;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.site.text.Trace;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.FencedCodeBlock;

/** The lines of a block of code that mdBook compiles and does not show. */
public final class HiddenLines implements Syntax {
    private static final Pattern OWN_PREFIX = Pattern.compile("hidelines=([^\\s,]++)");

    @Override
    public boolean isOn(Dialect dialect) {
        return !dialect.flavour().hiddenLines().isEmpty();
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(
                Stage.TOOL_NODES,
                FencedCodeBlock.class,
                fence -> drop(fence, context.flavour().hiddenLines(), context.trace()));
    }

    private static void drop(FencedCodeBlock fence, Map<String, String> prefixes, Trace trace) {
        String info = requireNonNullElse(fence.getInfo(), "");
        String language = info.split("[\\s,]", 2)[0];
        Matcher own = OWN_PREFIX.matcher(info);
        String prefix = own.find() ? own.group(1) : prefixes.get(language);
        if (prefix == null) return;
        boolean rust = language.equals("rust") && prefix.equals("#");
        fence.setLiteral(trace.join(Traced.lines(trace, fence.getLiteral()).stream()
                .filter(line -> rust
                        ? !line.strip().equals("#") && !line.stripLeading().startsWith("# ")
                        : !line.stripLeading().startsWith(prefix))
                .map(line -> Traced.withLineEnd(
                        trace, rust ? Traced.changed(trace, line, line.replaceFirst("^(\\s*+)##", "$1#")) : line))
                .toList()));
    }
}

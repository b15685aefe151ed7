package dev.galley.jinja.jinjava;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.JinjavaConfig;
import com.hubspot.jinjava.el.JinjavaProcessors;
import com.hubspot.jinjava.interpret.Context;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.lib.Importable;
import com.hubspot.jinjava.lib.exptest.ExpTest;
import com.hubspot.jinjava.lib.filter.Filter;
import com.hubspot.jinjava.lib.tag.FlexibleTag;
import com.hubspot.jinjava.lib.tag.Tag;
import com.hubspot.jinjava.tree.TagNode;
import com.hubspot.jinjava.tree.output.RenderedOutputNode;
import com.hubspot.jinjava.tree.parse.TagToken;
import dev.galley.jinja.python.Arguments;
import dev.galley.jinja.python.Builtin;
import dev.galley.jinja.python.Builtins;
import dev.galley.jinja.python.Refusal;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Jinjava, with Galley's tags, filters and tests registered. One instance serves every thread. */
public final class Engine {
    /** Marks a tag that could have a body and has none, and so no end tag. */
    static final String BODILESS = "=";

    private record RegisteredTag(String name, boolean hasBody) implements Tag, FlexibleTag {
        @Override
        public String interpret(TagNode node, JinjavaInterpreter interpreter) {
            return TreeWalker.run(interpreter, node.getLineNumber());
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
            return !token.getHelpers().contains(BODILESS);
        }
    }

    private record RegisteredFilter(Builtin<Object> builtin) implements Filter {
        @Override
        public String getName() {
            return builtin.name;
        }

        @Override
        public Object filter(Object value, JinjavaInterpreter interpreter, String... arguments) {
            return builtin.apply(() -> {}, value, new Arguments(List.of((Object[]) arguments), Map.of()));
        }
    }

    private record RegisteredTest(Builtin<Object> builtin) implements ExpTest {
        @Override
        public String getName() {
            return builtin.name;
        }

        @Override
        public boolean evaluate(Object value, JinjavaInterpreter interpreter, Object... arguments) {
            return (Boolean) builtin.apply(() -> {}, value, new Arguments(List.of(arguments), Map.of()));
        }
    }

    final Jinjava jinjava;
    private final Context global;

    /** Registers everything. {@code tags} maps the name of each tag to whether it has a body. */
    public Engine(Map<String, Boolean> tags, List<Builtins<Object>> filters, Builtins<Object> tests) {
        // Jinjava's default preprocessor of nodes is turned off, since only its own tags need it.
        jinjava = new Jinjava(JinjavaConfig.newBuilder()
                .withNestedInterpretationEnabled(false)
                .withProcessors(JinjavaProcessors.newBuilder()
                        .withNodePreProcessor((node, interpreter) -> {})
                        .build())
                .build());
        global = jinjava.getGlobalContext();
        global.setExpressionStrategy(
                (token, interpreter) -> new RenderedOutputNode(TreeWalker.run(interpreter, token.getLineNumber())));
        tags.forEach((name, hasBody) -> global.registerTag(new RegisteredTag(name, hasBody)));
        register(new JinjavaFilters(jinjava).filters);
        filters.forEach(this::register);
        tests.all().forEach(test -> global.registerExpTest(new RegisteredTest(test)));
    }

    private void register(Builtins<Object> filters) {
        filters.all().forEach(filter -> global.registerFilter(new RegisteredFilter(filter)));
    }

    /**
     * Returns the filter with exactly this name, or null. A filter of Jinjava's that Galley did not register counts as
     * unknown.
     */
    public @Nullable Builtin<Object> findFilter(String name) {
        return global.getFilter(name) instanceof RegisteredFilter filter
                        && filter.getName().equals(name)
                ? filter.builtin
                : null;
    }

    public List<String> filterNames() {
        return global.getAllFilters().stream()
                .filter(RegisteredFilter.class::isInstance)
                .map(Filter::getName)
                .sorted()
                .toList();
    }

    public Builtin<Object> filter(String name) {
        return known(
                findFilter(name),
                "filter",
                name,
                () -> global.getAllFilters().stream().filter(RegisteredFilter.class::isInstance));
    }

    public @Nullable Builtin<Object> findTest(String name) {
        return global.getExpTest(name) instanceof RegisteredTest test ? test.builtin : null;
    }

    public Builtin<Object> test(String name) {
        return known(
                findTest(name),
                "test",
                name,
                () -> global.getAllExpTests().stream().filter(RegisteredTest.class::isInstance));
    }

    /** A scope that sees no variable. */
    public Scope newScope() {
        return new Scope(global, null);
    }

    private static Builtin<Object> known(
            @Nullable Builtin<Object> found, String kind, String name, Supplier<Stream<? extends Importable>> all) {
        if (found != null) return found;
        throw Refusal.misspelled(
                "unknown " + kind + " '" + name + "'",
                name,
                all.get().map(Importable::getName).toList());
    }
}

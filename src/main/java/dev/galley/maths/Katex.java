package dev.galley.maths;

import dev.galley.platform.JsonText;
import dev.galley.platform.Resources;
import dev.galley.platform.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.ContextFactory;
import org.mozilla.javascript.Script;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/**
 * KaTeX and the scripts of {@code src/main/katex}, loaded into Rhino. The first use of this class takes about a second. The script can
 * reach nothing of Java's, and is interpreted, since Rhino's compiled code is slower under Java's quick compiler.
 */
final class Katex {
    /** A few seconds. It is counted in Rhino's steps, so that the same formulas are refused on every machine. */
    private static final long MOST_STEPS = 200_000_000;

    private static final int MOST_CALLS_DEEP = 1500;
    private static final int STEPS_BETWEEN_LOOKS = 100_000;
    private static final int MOST_MACRO_TABLES = 64;

    private static final ContextFactory CONTEXTS = new ContextFactory() {
        @Override
        protected Context makeContext() {
            Context context = new CountingContext(this);
            context.setLanguageVersion(Context.VERSION_ES6);
            context.setInterpretedMode(true);
            context.setMaximumInterpreterStackDepth(MOST_CALLS_DEEP);
            context.setInstructionObserverThreshold(STEPS_BETWEEN_LOOKS);
            return context;
        }
    };

    private static final Script SCRIPT =
            CONTEXTS.call(context -> context.compileString(Resources.text("maths/engine.js"), "engine.js", 1, null));

    /** One more is loaded only while all are busy. */
    private static final Deque<Katex> IDLE = new ConcurrentLinkedDeque<>();

    /** On threads of its own, KaTeX's time is not counted against a page's limit, so a page that a warm cache passes never fails without. */
    private static final Executor THREADS = Executors.newCachedThreadPool(Threads.named("maths"));

    /**
     * What the script answers.
     *
     * @param facts JSON, as {@code formula.js} writes it
     */
    record Answer(String markup, String facts) {}

    /** Scripts cannot catch an error. */
    private static final class TooMuchWork extends Error {}

    private static final class CountingContext extends Context {
        long steps;

        CountingContext(ContextFactory factory) {
            super(factory);
        }

        @Override
        protected void observeInstructionCount(int more) {
            steps += more;
            if (steps > MOST_STEPS) throw new TooMuchWork();
        }
    }

    private final Scriptable scope;

    /** The script's table of macros for each digest that was lately met. */
    private final LinkedHashMap<String, Object> tables = new LinkedHashMap<>(16, 0.75f, true);

    private Katex() {
        scope = CONTEXTS.call(context -> {
            Scriptable global = context.initSafeStandardObjects();
            SCRIPT.exec(context, global, global);
            return global;
        });
    }

    /** The answer is empty if the formula is over the limit of work or of depth. Any thread may call this. */
    static Optional<Answer> set(Formula formula, Macros macros) {
        return Threads.join(CompletableFuture.supplyAsync(
                () -> {
                    Katex idle = IDLE.pollFirst();
                    Katex katex = idle != null ? idle : new Katex();
                    Optional<Answer> answer = katex.answer(formula, macros);
                    IDLE.addFirst(katex);
                    return answer;
                },
                THREADS));
    }

    private Optional<Answer> answer(Formula formula, Macros macros) {
        try {
            Scriptable result = run(formula, tableOf(macros));
            return Optional.of(new Answer(
                    field(result, "markup").toString(), field(result, "facts").toString()));
        } catch (TooMuchWork | StackOverflowError _) {
            return Optional.empty();
        }
    }

    /** Runs again those definitions of the page whose table is not at hand. */
    private Object tableOf(Macros macros) {
        Deque<Formula> definitions = new ArrayDeque<>();
        Macros known = macros;
        for (Macros.Definition last = known.last;
                last != null && !tables.containsKey(known.digest);
                last = known.last) {
            definitions.push(last.formula());
            known = last.before();
        }
        Object table = tables.get(known.digest);
        if (table == null) table = call("siteMacros", JsonText.write(known.ofSite));
        for (Formula definition : definitions) table = field(run(definition, table), "macros");
        tables.put(macros.digest, table);
        if (tables.size() > MOST_MACRO_TABLES) tables.pollFirstEntry();
        return table;
    }

    private Scriptable run(Formula formula, Object table) {
        return (Scriptable) call("setFormula", formula.tex(), formula.display(), formula.numbered(), table);
    }

    private Object call(String function, Object... arguments) {
        return CONTEXTS.call(context -> ScriptableObject.callMethod(context, scope, function, arguments));
    }

    private static Object field(Scriptable object, String name) {
        return ScriptableObject.getProperty(object, name);
    }
}

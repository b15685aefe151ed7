package dev.galley.jinja.jinjava;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.interpret.InterpretException;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import java.util.function.IntFunction;

/** Has Jinjava render nodes. It calls back for each tag and printed expression, by its number. */
public final class TreeWalker {
    /** Wraps an exception on its way through Jinjava, which lets only its own kind out of a tag unchanged. */
    private static final class Carrier extends InterpretException {
        final RuntimeException carried;

        Carrier(RuntimeException carried) {
            super("");
            this.carried = carried;
        }
    }

    private static final class Session extends JinjavaInterpreter {
        final IntFunction<String> statements;

        Session(Jinjava jinjava, IntFunction<String> statements) {
            super(jinjava, jinjava.getGlobalContext(), jinjava.getGlobalConfig());
            this.statements = statements;
        }
    }

    private final Session session;

    public TreeWalker(Engine engine, IntFunction<String> statements) {
        session = new Session(engine.jinjava, statements);
    }

    /** Renders a node. An exception from a callback is thrown unchanged. */
    public String render(TreeNode node) {
        try {
            return node.node.render(session).getValue();
        } catch (Carrier carrier) {
            throw carrier.carried;
        }
    }

    static String run(JinjavaInterpreter session, int number) {
        try {
            return ((Session) session).statements.apply(number);
        } catch (RuntimeException e) {
            throw new Carrier(e);
        }
    }
}

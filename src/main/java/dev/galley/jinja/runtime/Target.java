package dev.galley.jinja.runtime;

import dev.galley.jinja.python.Namespace;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Values;
import java.util.List;

/** The left side of an assignment. */
public sealed interface Target {
    void assign(Interpreter in, Object value);

    record Variable(int at, String name, int end) implements Target {
        @Override
        public void assign(Interpreter in, Object value) {
            in.assign(name, value, true);
        }
    }

    record Member(String owner, String name) implements Target {
        @Override
        public void assign(Interpreter in, Object value) {
            if (!(in.lookUp(owner) instanceof Namespace namespace)) {
                throw new Refusal("cannot set an attribute of '" + owner + "', which is not a namespace()");
            }
            namespace.values().put(name, value);
        }
    }

    record Unpacked(List<Target> targets) implements Target {
        @Override
        public void assign(Interpreter in, Object value) {
            List<?> items = Values.items(value);
            if (items.size() != targets.size())
                throw new Refusal("expected " + targets.size() + " values to unpack, but found " + items.size());
            for (int i = 0; i < items.size(); i++) targets.get(i).assign(in, items.get(i));
        }
    }
}

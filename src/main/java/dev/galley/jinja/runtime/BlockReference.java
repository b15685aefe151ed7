package dev.galley.jinja.runtime;

import dev.galley.jinja.jinjava.Scope;
import dev.galley.jinja.python.Arguments;
import dev.galley.jinja.python.Callable;
import dev.galley.jinja.python.Members;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Undefined;
import org.jspecify.annotations.Nullable;

/** One definition of a block, as {@code super} and {@code self.name} give it. Level 0 is the most derived. */
public record BlockReference(TemplateInstance instance, String name, int level, Scope outer)
        implements Callable, Members.Owner {
    public String render(Interpreter in) {
        TemplateInstance.Definition definition = instance.definitions(name).get(level);
        Scope scope = new Scope(outer);
        scope.put("super", parent());
        Frame frame = new Frame(definition.template(), instance, outer, scope, false, null);
        return in.called(
                "in the block '" + name + "' of",
                "block " + name,
                () -> in.render(frame, definition.block().body()));
    }

    private Object parent() {
        return level + 1 < instance.definitions(name).size()
                ? new BlockReference(instance, name, level + 1, outer)
                : Undefined.because("no parent template has a block '" + name + "'");
    }

    @Override
    public Object call(Caller caller, Arguments arguments) {
        if (!arguments.positional().isEmpty() || !arguments.named().isEmpty())
            throw new Refusal("a block takes no arguments");
        Interpreter in = (Interpreter) caller;
        int mark = in.outputMap.mark();
        return in.markIfEscaping(in.outputMap.capture(mark, render(in)));
    }

    @Override
    public @Nullable Object member(String member) {
        return member.equals("super") ? parent() : null;
    }
}

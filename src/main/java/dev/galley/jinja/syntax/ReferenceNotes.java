package dev.galley.jinja.syntax;

import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Names;
import dev.galley.jinja.runtime.References;
import dev.galley.jinja.runtime.Stretch;
import dev.galley.jinja.runtime.Target;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers a template's {@link References} while it is compiled. */
public final class ReferenceNotes {
    private final Text text;
    private final List<Text> templates = new ArrayList<>();
    private final List<Stretch> variables = new ArrayList<>();
    private final List<References.FilteredLiteral> filtered = new ArrayList<>();
    private final List<References.SetLiteral> sets = new ArrayList<>();
    private final Set<String> selfBlocks = new HashSet<>();
    private @Nullable Text parent;

    /** The names that are certain to be set where the compiler now is, in the order in which they were set. */
    private final Set<String> bound = new HashSet<>(Set.of("self"));

    private final List<String> bindings = new ArrayList<>();

    ReferenceNotes(Text text) {
        this.text = text;
    }

    References result() {
        return new References(templates, Optional.ofNullable(parent), variables, filtered, sets, selfBlocks);
    }

    /** Notes the name of a template, or a choice of names, as far as they are literal. */
    public void template(Expr name) {
        if (name instanceof Expr.StringLiteral literal) {
            templates.add(literal.text());
        } else if (name instanceof Expr.Conditional choice) {
            template(choice.then());
            if (choice.otherwise() != null) template(choice.otherwise());
        } else {
            name.items().forEach(this::template);
        }
    }

    public void parent(Expr name) {
        template(name);
        if (parent == null && name instanceof Expr.StringLiteral literal) parent = literal.text();
    }

    boolean isBound(String name) {
        return bound.contains(name);
    }

    void variable(Expr.Name name) {
        if (!bound.contains(name.name())) variables.add(new Stretch(name.at(), name.end()));
    }

    void member(Expr owner, String name) {
        if (owner instanceof Expr.Name variable && variable.name().equals("self")) selfBlocks.add(name);
    }

    void filter(String name, Expr subject) {
        if (subject instanceof Expr.StringLiteral literal)
            filtered.add(new References.FilteredLiteral(name, literal.text()));
    }

    public void set(Target.Variable key, Expr value) {
        List<Text> strings = new ArrayList<>();
        addStrings(value, strings);
        sets.add(new References.SetLiteral(
                Names.at(text, key.at(), key.end()),
                new Stretch(value.at(), value.end()),
                value instanceof Expr.StringLiteral literal ? Optional.of(literal.text()) : Optional.empty(),
                strings));
    }

    private static void addStrings(Expr value, List<Text> strings) {
        if (value instanceof Expr.StringLiteral literal) strings.add(literal.text());
        for (Expr item : value.items()) addStrings(item, strings);
    }

    /** Notes that a name is set from here to the end of the present body, or until {@link #unbind}. */
    public void bind(String name) {
        if (bound.add(name)) bindings.add(name);
    }

    public void bind(Target target) {
        if (target instanceof Target.Variable variable) bind(variable.name());
        else if (target instanceof Target.Unpacked several) several.targets().forEach(this::bind);
    }

    public int markBindings() {
        return bindings.size();
    }

    /** Forgets the names that have been set since a mark. */
    public void unbind(int mark) {
        while (bindings.size() > mark) bound.remove(bindings.remove(bindings.size() - 1));
    }
}

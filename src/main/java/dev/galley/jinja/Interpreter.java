package dev.galley.jinja;

import static java.util.Objects.requireNonNullElse;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.interpret.Context;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.tree.ExpressionNode;
import com.hubspot.jinjava.tree.Node;
import com.hubspot.jinjava.tree.TagNode;
import dev.galley.site.Limits;
import dev.galley.site.Problem;
import dev.galley.site.SiteException;
import dev.galley.site.SourceRef;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One render of one page. It keeps the limits, and gives each mistake its file, line and chain of templates. */
final class Interpreter extends JinjavaInterpreter {
    private static final int TICKS_BETWEEN_CHECKS = 64;

    final Host host;
    private final CallChain chain = new CallChain();
    private final Map<String, Problem> problems = new LinkedHashMap<>();
    private final Map<String, Optional<Object>> globals = new HashMap<>();
    private final Map<Template, ImportTags.Module> modules = new HashMap<>();
    private final long deadline = System.nanoTime() + Limits.PAGE_TIME.toNanos();
    private Frame frame;
    private int position;
    private int ticks;
    private int mistakes;

    Interpreter(Jinjava jinjava, Host host, Template template, SourceRef page) {
        super(jinjava, jinjava.getGlobalContext(), jinjava.getGlobalConfig());
        this.host = host;
        Scope variables = new Scope(jinjava.getGlobalContext());
        frame = new Frame(template, new Unit(page, variables), variables, variables, false, null);
    }

    String renderPage() {
        try {
            String output = renderUnit(frame.template(), frame.unit());
            if (Values.isTrue(requireNonNullElse(frame.scope().get("draft"), false))) host.noteDraft();
            if (problems.isEmpty()) return output;
        } catch (Located e) {
            note(e);
        } catch (Refusal refusal) {
            note(locate(refusal, position));
        }
        throw new SiteException(List.copyOf(problems.values()));
    }

    /** Runs a template's top level, then that of the parent which it named. */
    String renderUnit(Template template, Unit unit) {
        unit.addBlocks(template);
        return renderTopLevel(template, unit);
    }

    private String renderTopLevel(Template template, Unit unit) {
        Frame.TopLevel top = new Frame.TopLevel(new Scope(unit.variables));
        return inFrame(new Frame(template, unit, unit.variables, top.scope, false, top), () -> {
            String output = render(template.body);
            Template parent = top.parent;
            if (parent == null) return output;
            position = top.extendsAt;
            try {
                return output + called("extended by", parent.text.file(), () -> renderTopLevel(parent, unit));
            } catch (Refusal refusal) {
                throw locate(refusal, top.extendsAt);
            }
        });
    }

    String render(Body body) {
        List<Node> nodes = body.nodes();
        if (nodes.size() == 1) return renderNode(nodes.get(0));
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < nodes.size(); i++) append(out, renderNode(nodes.get(i)));
        return out.toString();
    }

    String render(Frame inner, Body body) {
        return inFrame(inner, () -> render(body));
    }

    static void append(StringBuilder out, String more) {
        if ((long) out.length() + more.length() > Limits.PAGE_SIZE)
            throw Refusal.limit("the output is " + Limits.PAGE_TOO_LARGE);
        out.append(more);
    }

    private String renderNode(Node node) {
        if (frame.isMuted() && !(node instanceof TagNode)) return "";
        try {
            return node.render(this).getValue();
        } catch (Located e) {
            // Nothing later depends on what these two produce, so the render goes on to find the next mistake.
            boolean harmless = node instanceof ExpressionNode || node.getName().equals("include");
            if (e.fatal || !harmless) throw e;
            if (++mistakes >= Compiler.MOST_PROBLEMS) throw new Located(e.problems, true);
            note(e);
            return "";
        }
    }

    /** Runs the statement of the node on this line of the skeleton. */
    String run(int line) {
        Compiler.Step step = frame.template().step(line);
        position = step.at();
        try {
            tick();
            return step.statement().run(this);
        } catch (Refusal | SiteException e) {
            throw locate(e, step.at());
        } catch (Located e) {
            throw e;
        } catch (RuntimeException e) {
            throw locate(Refusal.limit("Galley failed here, through a fault of its own: " + e), step.at());
        } catch (StackOverflowError e) {
            throw locate(Refusal.limit("this is " + Limits.TOO_DEEP), step.at());
        } catch (OutOfMemoryError e) {
            throw locate(
                    Refusal.limit("the values here do not fit in memory, being far " + Limits.PAGE_TOO_LARGE),
                    step.at());
        }
    }

    Object eval(Expr expression) {
        try {
            Object value = expression.compute(this);
            return value instanceof Html html ? markIfEscaping(html.text()) : value;
        } catch (Refusal | SiteException e) {
            throw locate(e, expression.at());
        } catch (DateTimeException | ArithmeticException e) {
            throw locate(new Refusal("this value is out of range: " + e.getMessage()), expression.at());
        }
    }

    List<Object> evalAll(List<Expr> expressions) {
        List<Object> values = new ArrayList<>(expressions.size());
        for (Expr expression : expressions) values.add(eval(expression));
        return values;
    }

    Object lookUp(String name) {
        Object local = frame.scope().get(name);
        if (local != null) return local;
        if (name.equals("self")) return frame.unit();
        Optional<Object> global = globals.get(name);
        if (global == null) {
            global = host.global(name).or(() -> Globals.find(name));
            globals.put(name, global);
        }
        if (global.isPresent()) return global.get();
        Scope scope = frame.scope();
        return Undefined.variable(
                name,
                () -> Stream.concat(scope.keySet().stream(), host.globalNames().stream())
                        .toList());
    }

    <T> T inFrame(Frame inner, Supplier<T> code) {
        Frame outer = frame;
        int outerPosition = position;
        frame = inner;
        try {
            return code.get();
        } finally {
            frame = outer;
            position = outerPosition;
        }
    }

    /** Runs code as one more link in the chain, called from the current place. */
    <T> T called(String relation, String target, Supplier<T> code) {
        chain.push(relation, target, frame.template(), position);
        try {
            return code.get();
        } finally {
            chain.pop();
        }
    }

    /** Counts a step of work, and now and then looks at the clock. */
    void tick() {
        if (++ticks % TICKS_BETWEEN_CHECKS != 0) return;
        host.checkpoint();
        if (System.nanoTime() - deadline > 0) throw Refusal.limit("this render is " + Limits.TOO_SLOW);
    }

    void warn(int at, String message) {
        host.warn(frame.template().text.error(at, message).asWarning());
    }

    Object markIfEscaping(String output) {
        return frame.escaping() ? new Markup(output) : output;
    }

    Frame frame() {
        return frame;
    }

    int position() {
        return position;
    }

    void moveTo(int at) {
        position = at;
    }

    /** The modules imported without context, each of which runs once a page. */
    Map<Template, ImportTags.Module> modules() {
        return modules;
    }

    @Override
    public Context getContext() {
        return frame.scope();
    }

    private Located locate(RuntimeException mistake, int at) {
        Problem here = frame.template().text.error(at, String.valueOf(mistake.getMessage()));
        if (mistake instanceof SiteException elsewhere) {
            return new Located(
                    elsewhere.problems().stream()
                            .map(p -> p.withNote("used at " + here.place()).withNotes(chain.notes()))
                            .toList(),
                    false);
        }
        return new Located(List.of(here.withNotes(chain.notes())), ((Refusal) mistake).isFatal());
    }

    private void note(Located located) {
        located.problems.forEach(problem -> problems.putIfAbsent(problem.headline(), problem));
    }
}

package dev.galley.jinja.runtime;

import static java.util.Objects.requireNonNullElse;

import dev.galley.jinja.jinjava.Engine;
import dev.galley.jinja.jinjava.Scope;
import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.jinja.jinjava.TreeWalker;
import dev.galley.jinja.python.Arguments;
import dev.galley.jinja.python.BoundArguments;
import dev.galley.jinja.python.Builtin;
import dev.galley.jinja.python.Callable;
import dev.galley.jinja.python.Html;
import dev.galley.jinja.python.Markup;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.python.Values;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Faults;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Trace;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One render of one page. It enforces the limits, and gives each mistake its file, line and chain of templates. */
public final class Interpreter implements Callable.Caller {
    private static final int TICKS_BETWEEN_CHECKS = 64;

    public final Host host;
    public final Engine engine;
    public final OutputMap outputMap;
    public final ValueOrigins origins;
    final Trace trace;
    private final TreeWalker walker;
    private final CallChain chain = new CallChain();
    private final Map<String, Problem> problems = new LinkedHashMap<>();
    private final Map<String, Optional<Object>> globals = new HashMap<>();
    private final Map<Template, ImportedModule> modules = new HashMap<>();
    private final RenderClock clock = new RenderClock();
    private Frame frame;
    private int position;
    private int ticks;
    private int mistakes;
    private boolean replaying;

    public Interpreter(Engine engine, Host host, Template template, SourceRef page) {
        this.engine = engine;
        this.host = host;
        trace = host.trace();
        outputMap = new OutputMap(trace);
        origins = new ValueOrigins(this, trace);
        walker = new TreeWalker(engine, this::run);
        Scope variables = engine.newScope();
        frame = new Frame(template, new TemplateInstance(page, variables), variables, variables, false, null);
    }

    /** The render that has called a filter or a test. */
    public static Interpreter of(BoundArguments arguments) {
        return (Interpreter) arguments.caller;
    }

    public String renderPage() {
        try {
            String output = renderInstance(frame.template(), frame.instance());
            if (Values.isTrue(requireNonNullElse(frame.scope().get("draft"), false))) host.noteDraft();
            if (problems.isEmpty()) return outputMap.finish(output);
        } catch (LocatedProblems e) {
            note(e);
        } catch (Refusal refusal) {
            note(locate(refusal, position));
        }
        throw new SiteException(List.copyOf(problems.values()));
    }

    /** Runs a template's top level, then that of the parent which it named. */
    public String renderInstance(Template template, TemplateInstance instance) {
        instance.addBlocks(template);
        String output = renderTopLevel(template, instance);
        instance.unusedBlockWarnings().forEach(host::warn);
        return output;
    }

    private String renderTopLevel(Template template, TemplateInstance instance) {
        Frame.TopLevel top = new Frame.TopLevel(new Scope(instance.variables));
        return inFrame(new Frame(template, instance, instance.variables, top.scope, false, top), () -> {
            String output = render(template.body);
            Template parent = top.parent;
            if (parent == null) return output;
            position = top.extendsAt;
            try {
                return output + called("extended by", parent.text.file(), () -> renderTopLevel(parent, instance));
            } catch (Refusal refusal) {
                throw locate(refusal, top.extendsAt);
            }
        });
    }

    public String render(TagBody body) {
        // Many bodies are one node, whose text need not be copied.
        if (body.nodes().size() == 1)
            return Strings.withinLimit(renderNode(body.nodes().get(0)));
        StringBuilder out = new StringBuilder();
        for (TreeNode node : body.nodes()) Strings.append(out, renderNode(node));
        return out.toString();
    }

    public String render(Frame inner, TagBody body) {
        return inFrame(inner, () -> render(body));
    }

    private String renderNode(TreeNode node) {
        if (frame.isMuted() && !node.isTag()) return "";
        int mark = outputMap.mark();
        try {
            String text = walker.render(node);
            if (trace.isOn()) outputMap.add(mark, frame.template(), node, text);
            return text;
        } catch (LocatedProblems e) {
            // Nothing later depends on a printed expression or an include, so the render goes on to find more mistakes.
            boolean harmless = !node.isTag() || node.name().equals("include");
            if (e.fatal || !harmless) throw e;
            if (++mistakes >= Template.MOST_PROBLEMS) throw new LocatedProblems(e.problems, true);
            note(e);
            outputMap.dropFrom(mark);
            return "";
        }
    }

    private String run(int node) {
        Template.Step step = frame.template().step(node);
        position = step.at();
        try {
            tick();
            return step.statement().run(this);
        } catch (Refusal | SiteException e) {
            throw locate(e, step.at());
        } catch (LocatedProblems e) {
            throw e;
        } catch (RuntimeException e) {
            throw fault(e, step.at());
        } catch (StackOverflowError e) {
            throw locate(Refusal.limit("this is " + Limits.TOO_DEEP), step.at());
        } catch (OutOfMemoryError e) {
            throw fault(e, step.at());
        }
    }

    public Object eval(Expr expression) {
        try {
            Object value = expression.compute(this);
            return value instanceof Html html ? markIfEscaping(html.text()) : value;
        } catch (Refusal | SiteException e) {
            throw locate(e, expression.at());
        } catch (DateTimeException | ArithmeticException e) {
            throw locate(new Refusal("this value is out of range: " + e.getMessage()), expression.at());
        }
    }

    public List<Object> evalAll(List<Expr> expressions) {
        List<Object> values = new ArrayList<>(expressions.size());
        for (Expr expression : expressions) values.add(eval(expression));
        return values;
    }

    /** Applies a filter or a test. */
    public Object apply(Builtin<Object> builtin, Object value, Arguments arguments) {
        tick();
        Object result = builtin.apply(this, value, arguments);
        return trace.isOn() && value instanceof CharSequence text
                ? origins.ofFilter(builtin, text, arguments, result)
                : result;
    }

    /**
     * Applies a filter or a method once more, for a source map. That may be long after the render, so no clock runs.
     *
     * @throws IllegalArgumentException if it refuses its subject
     */
    Object replay(Frame called, Supplier<Object> code) {
        boolean wasReplaying = replaying;
        replaying = true;
        try {
            return inFrame(called, code);
        } catch (Refusal | DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException(e);
        } finally {
            replaying = wasReplaying;
        }
    }

    Object lookUp(String name) {
        Object local = frame.scope().get(name);
        if (local != null) return local;
        if (name.equals("self")) return frame.instance();
        Optional<Object> global = globals.get(name);
        if (global == null) {
            global = host.global(name).or(() -> Globals.find(name));
            globals.put(name, global);
        }
        if (global.isPresent()) return global.get();
        Scope scope = frame.scope();
        return Undefined.variable(
                name,
                () -> Stream.concat(scope.names().stream(), host.globalNames().stream())
                        .toList());
    }

    public <T> T inFrame(Frame inner, Supplier<T> code) {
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

    /** Runs code as a call from the current place, which then appears in the notes of any problem inside it. */
    public <T> T called(String relation, String target, Supplier<T> code) {
        chain.push(relation, target, frame.template(), position);
        try {
            return code.get();
        } finally {
            chain.pop();
        }
    }

    /** Counts a step of work, and now and then looks at the clock. */
    @Override
    public void tick() {
        if (++ticks % TICKS_BETWEEN_CHECKS != 0 || replaying) return;
        host.checkpoint();
        if (!clock.hasRunOut()) return;
        host.noteTransientFailure();
        throw Refusal.limit("this render is " + Limits.TOO_SLOW);
    }

    void warn(int at, String message) {
        host.warn(frame.template().text.error(at, message).asWarning());
    }

    public Object markIfEscaping(String output) {
        return frame.escaping() ? new Markup(output) : output;
    }

    public Frame frame() {
        return frame;
    }

    public int position() {
        return position;
    }

    void moveTo(int at) {
        position = at;
    }

    /** The modules imported without context, each of which runs once a page. */
    public Map<Template, ImportedModule> modules() {
        return modules;
    }

    private LocatedProblems locate(RuntimeException mistake, int at) {
        Problem here = frame.template().text.error(at, String.valueOf(mistake.getMessage()));
        if (mistake instanceof SiteException elsewhere) {
            return new LocatedProblems(
                    elsewhere.problems().stream()
                            .map(p -> p.withNote("used at " + here.place()).withNotes(chain.notes()))
                            .toList(),
                    false);
        }
        return new LocatedProblems(List.of(here.withNotes(chain.notes())), ((Refusal) mistake).isFatal());
    }

    private LocatedProblems fault(Throwable failure, int at) {
        Problem problem = frame.template()
                .text
                .error(at, "Galley " + Faults.describe(failure))
                .withNotes(chain.notes());
        if (!Faults.isOutOfMemory(failure)) return new LocatedProblems(List.of(problem.withTrace(failure)), true);
        host.noteTransientFailure();
        return new LocatedProblems(
                List.of(frame.template()
                        .text
                        .error(
                                at,
                                "Java ran out of memory here: unless this page's values are " + Limits.PAGE_TOO_LARGE
                                        + ", " + Faults.MORE_MEMORY)
                        .withNotes(chain.notes())),
                true);
    }

    private void note(LocatedProblems located) {
        located.problems.forEach(problem -> problems.putIfAbsent(problem.headline(), problem));
    }
}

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
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** One render of one page. It enforces the limits, and gives each mistake its file, line and chain of templates. */
public final class Interpreter implements Callable.Caller {
    private static final int TICKS_BETWEEN_CHECKS = 64;

    private record Warned(Template template, int at, String message, Optional<Span> written) {}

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
    private final Set<Warned> warned = new HashSet<>();
    private final RenderClock clock = new RenderClock();
    private Frame frame;
    private Written position = new Stretch(0, 0);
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
            for (Map.Entry<String, Span> mark : frame.instance().marksSetAt.entrySet()) {
                if (Values.isTrue(requireNonNullElse(frame.scope().get(mark.getKey()), false)))
                    host.noteMark(mark.getKey(), mark.getValue());
            }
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
            if (!e.fatal && host.skipsMistakes()) {
                outputMap.dropFrom(mark);
                return node.isTag() ? "" : String.valueOf(Template.PLACEHOLDER);
            }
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
        position = step;
        try {
            tick();
            return step.statement().run(this);
        } catch (Refusal | SiteException e) {
            throw locate(e, step);
        } catch (LocatedProblems e) {
            throw e;
        } catch (RuntimeException e) {
            throw fault(e, step);
        } catch (StackOverflowError e) {
            throw locate(Refusal.limit("this is " + Limits.TOO_DEEP), step);
        } catch (OutOfMemoryError e) {
            throw fault(e, step);
        }
    }

    public Object eval(Expr expression) {
        try {
            Object value = expression.compute(this);
            return value instanceof Html html ? markIfEscaping(html.text()) : value;
        } catch (Refusal | SiteException e) {
            throw locate(e, expression);
        } catch (DateTimeException | ArithmeticException e) {
            throw locate(new Refusal("this value is out of range: " + e.getMessage()), expression);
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
        return Undefined.variable(name, wanted -> {
            List<String> candidates = new ArrayList<>(scope.names());
            host.globalMeant(wanted).ifPresent(candidates::add);
            return NearMiss.closest(wanted, candidates);
        });
    }

    /** If the value is undefined because of a name that stands here, a problem with it will be reported here. */
    public Object placeIfUndefined(Object value, Written name) {
        if (value instanceof Undefined undefined && undefined.needsPlace()) {
            Text template = frame.template().text;
            undefined.setPlace(missing -> name.spelling(template, missing));
        }
        return value;
    }

    /** See {@link Frame#assign}. */
    public void assign(String name, Object value, boolean exported) {
        frame.assign(name, value, exported);
        if (frame.isTopLevel() && Host.MARKS.contains(name))
            frame.instance().marksSetAt.put(name, frame.template().text.span(position.at(), position.end()));
    }

    public <T> T inFrame(Frame inner, Supplier<T> code) {
        Frame outer = frame;
        Written outerPosition = position;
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
        chain.push(relation, target, frame.template(), position.at());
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

    /** A loop may come to the same mistake many times, so it is worded only the first time. */
    void warn(Written place, Refusal mistake) {
        Optional<Span> written =
                mistake.unknown().flatMap(Refusal.Unknown::written).map(Text::span);
        if (warned.add(new Warned(frame.template(), place.at(), String.valueOf(mistake.getMessage()), written)))
            host.warn(problem(place, place, mistake).asWarning());
    }

    /** Warns of a part of the running template, once however often it runs. */
    public void warn(Warning id, Written place, String message) {
        if (warned.add(new Warned(frame.template(), place.at(), message, Optional.empty())))
            host.warn(id.apply(error(place, message)));
    }

    public Object markIfEscaping(String output) {
        return frame.escaping() ? new Markup(output) : output;
    }

    public Frame frame() {
        return frame;
    }

    public Written position() {
        return position;
    }

    void moveTo(Written place) {
        position = place;
    }

    /** The modules imported without context, each of which runs once a page. */
    public Map<Template, ImportedModule> modules() {
        return modules;
    }

    /** Reports a refusal at a part of the running tag. */
    public RuntimeException refuseAt(Written place, Refusal refusal) {
        return locate(refusal, place);
    }

    /** As {@link #refuseAt(Written, Refusal)}, where the unknown name is to be looked for in one expression of the tag. */
    public RuntimeException refuseAt(Written place, Written name, Refusal refusal) {
        return locate(refusal, place, name);
    }

    private LocatedProblems locate(Refusal refusal, Written place, Written name) {
        Problem problem = problem(place, name, refusal).withNotes(chain.notes());
        if (refusal.unknown().filter(unknown -> unknown.meant().isEmpty()).isPresent())
            problem = problem.withNotes(host.adviceOnUnknownName());
        return new LocatedProblems(List.of(problem), refusal.isFatal());
    }

    private LocatedProblems locate(RuntimeException mistake, Written place) {
        if (mistake instanceof Refusal refusal) return locate(refusal, place, place);
        String use = "used at " + error(place, "").place();
        List<String> notes = chain.notes();
        return new LocatedProblems(
                ((SiteException) mistake)
                        .problems().stream()
                                .map(p -> p.withNote(use).withNotes(notes))
                                .toList(),
                false);
    }

    /** An undefined value is blamed where its name stands, which may be far from where it is used. */
    private Problem problem(Written place, Written name, Refusal refusal) {
        Problem here = error(place, String.valueOf(refusal.getMessage()));
        Refusal.Unknown unknown = refusal.unknown().orElse(null);
        if (unknown == null) return here;
        Text written = unknown.written().orElse(null);
        if (written == null) {
            return name.spelling(frame.template().text, unknown.name())
                    .map(word -> refusal.withFixAt(word, here))
                    .orElse(here);
        }
        Problem there = refusal.withFixAt(written, written.span().error(here.message()));
        return there.file().equals(here.file()) && there.line() == here.line()
                ? there
                : there.withNote("used at " + here.place());
    }

    private Problem error(Written place, String message) {
        return frame.template().text.error(place.at(), place.end(), message);
    }

    private LocatedProblems fault(Throwable failure, Written place) {
        Problem problem;
        if (Faults.isOutOfMemory(failure)) {
            host.noteTransientFailure();
            problem = error(
                    place,
                    "Java ran out of memory here: unless this page's values are " + Limits.PAGE_TOO_LARGE + ", "
                            + Faults.MORE_MEMORY);
        } else {
            problem = error(place, "Galley " + Faults.describe(failure)).withTrace(failure);
        }
        return new LocatedProblems(List.of(problem.withNotes(chain.notes())), true);
    }

    private void note(LocatedProblems located) {
        located.problems.forEach(problem -> problems.putIfAbsent(problem.headline(), problem));
    }
}

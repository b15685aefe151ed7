package dev.galley.jinja.runtime;

import dev.galley.jinja.python.Refusal;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Span;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What one render may ask of the site. A method may throw a {@link Refusal}, which is reported at the place in the
 * template that led to the call.
 */
public interface Host {
    /** A variable that every template can see. */
    Optional<Object> global(String name);

    /** The variable of {@link #global} that was probably meant by a name that none has. */
    Optional<String> globalMeant(String name);

    /**
     * Finds the template that a name written in {@code from} means. With {@code asParent}, it never finds {@code from}
     * itself.
     */
    Optional<Template> template(SourceRef from, String name, boolean asParent);

    /** Called with the tag at which a template has been found. */
    default void noteUse(Template template, Supplier<Span> tag) {}

    /** Completes the message for a template that was not found, with the name that was meant or with the reason. */
    Refusal noSuchTemplate(SourceRef from, String name, String message);

    /** If this is on, the render notes in it where each part of its output was written. */
    default Trace trace() {
        return Trace.OFF;
    }

    /**
     * Whether only a part of the output is wanted, from a render in which some values are refused. A tag with a mistake then
     * gives nothing, a print gives a {@link Template#PLACEHOLDER}, and only a limit ends the render.
     */
    default boolean skipsMistakes() {
        return false;
    }

    /** What a writer may have meant by a name that is unknown, as notes for the error. */
    default List<String> adviceOnUnknownName() {
        return List.of();
    }

    void warn(Problem warning);

    /** The variables that keep a page back, but only if they are set to a literal in the page itself. */
    Set<String> MARKS = Set.of("draft", "publish_at");

    /** Called if the page, or a template that it extends, has set one of the {@link #MARKS} to a true value. */
    void noteMark(String name, Span assignment);

    /** Called if the render has failed for a reason that may pass, such as a lack of memory. */
    void noteTransientFailure();

    /** Called now and then, so that a long render can be abandoned. */
    void checkpoint();
}

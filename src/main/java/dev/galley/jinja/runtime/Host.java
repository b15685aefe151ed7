package dev.galley.jinja.runtime;

import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import java.util.Optional;
import java.util.Set;

/** What one render may ask of the site. A method says no with a {@link Refusal}, which gets the caller's place. */
public interface Host {
    /** A variable that every template can see. */
    Optional<Object> global(String name);

    Set<String> globalNames();

    /** The template that a name written in {@code from} means. A template is never its own parent. */
    Optional<Template> template(SourceRef from, String name, boolean asParent);

    /** The end of the message for a name that means no file. */
    String hintFor(SourceRef from, String name);

    void warn(Problem warning);

    /** The page, or a parent of it, has set {@code draft} to something true. */
    void noteDraft();

    /** The render has failed for a reason that may pass, such as a lack of memory. */
    void noteTransientFailure();

    /** Called now and then, so that a long render can be abandoned. */
    void checkpoint();
}

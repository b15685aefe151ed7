package dev.galley.jinja.runtime;

import dev.galley.site.text.Text;
import java.util.Optional;

/** Something that stands between two offsets of a template. */
public interface Written {
    /** Where a problem with it starts. For an operation that is the operator, and not the first operand. */
    int at();

    int end();

    /** Its own name, argument or string that is spelled so, if it has one. A fix for that name goes there. */
    default Optional<Text> spelling(Text template, String name) {
        return Optional.empty();
    }
}

package dev.galley.jinja;

import java.util.Collection;

/** A dict that can say what it is, and which keys it may have, without working out any value. For messages. */
public interface Described {
    String description();

    Collection<String> possibleKeys();
}

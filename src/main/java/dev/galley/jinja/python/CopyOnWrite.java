package dev.galley.jinja.python;

import java.util.List;

/** A list that a template has made and may change, but whose items are shared with other pages until it does. */
public interface CopyOnWrite {
    List<Object> writable();
}

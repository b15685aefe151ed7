/** Python's values, and what its operators, methods and formats make of them. Knows nothing of templates. */
@NullMarked
package dev.galley.jinja.python;

import org.jspecify.annotations.NullMarked;

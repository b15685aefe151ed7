/** Compiled templates, and the interpreter that runs one for a page. */
@NullMarked
package dev.galley.jinja.runtime;

import org.jspecify.annotations.NullMarked;

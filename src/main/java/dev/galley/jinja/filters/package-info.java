/** Jinja's filters and tests. */
@NullMarked
package dev.galley.jinja.filters;

import org.jspecify.annotations.NullMarked;

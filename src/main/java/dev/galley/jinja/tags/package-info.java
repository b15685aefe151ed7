/** Jinja's tags: how each is parsed, and what it does. */
@NullMarked
package dev.galley.jinja.tags;

import org.jspecify.annotations.NullMarked;

/** Tidies sources, and proves of each rewrite that the site is still the same. */
@NullMarked
package dev.galley.format;

import org.jspecify.annotations.NullMarked;

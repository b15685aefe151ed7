/** Paths of sources and outputs, URLs, and the rules for naming and matching them. */
@NullMarked
package dev.galley.site.path;

import org.jspecify.annotations.NullMarked;

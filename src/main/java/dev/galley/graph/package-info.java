/** Memoises a computation with everything that it read. Knows nothing of sites. */
@NullMarked
package dev.galley.graph;

import org.jspecify.annotations.NullMarked;

/** Moves sources and rewrites the links to and from them, for {@code galley move} and for an editor's renames. */
@NullMarked
package dev.galley.move;

import org.jspecify.annotations.NullMarked;

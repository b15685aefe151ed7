/** An output path in, bytes or problems out. */
@NullMarked
package dev.galley.render;

import org.jspecify.annotations.NullMarked;

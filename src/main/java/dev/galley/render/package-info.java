/** Turns an output path into bytes or problems. {@link dev.galley.render.Wiring} connects the subpackages. */
@NullMarked
package dev.galley.render;

import org.jspecify.annotations.NullMarked;

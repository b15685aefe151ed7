/** An output path in, bytes or problems out. {@link dev.galley.render.Wiring} puts the packages below it together. */
@NullMarked
package dev.galley.render;

import org.jspecify.annotations.NullMarked;

/** The kinds of output, one class for each. */
@NullMarked
package dev.galley.render.producer;

import org.jspecify.annotations.NullMarked;

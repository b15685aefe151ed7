/** From an output's text to its published bytes, with one class for each edit to a page. */
@NullMarked
package dev.galley.render.step;

import org.jspecify.annotations.NullMarked;

/** Turns an output's text into its published bytes. Each edit to a page has its own class. */
@NullMarked
package dev.galley.render.step;

import org.jspecify.annotations.NullMarked;

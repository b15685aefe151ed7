/** The text of pages: their bodies, their layouts, and the variables and filters that templates get. */
@NullMarked
package dev.galley.render.page;

import org.jspecify.annotations.NullMarked;

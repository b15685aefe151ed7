/** Routes, outputs and links, and what is known of pages without making them. Knows no kind of output. */
@NullMarked
package dev.galley.render.core;

import org.jspecify.annotations.NullMarked;

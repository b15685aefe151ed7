/** Keeps each open tab current over its socket, and jumps between a page and its source. */
@NullMarked
package dev.galley.serve.tabs;

import org.jspecify.annotations.NullMarked;

/** Reads and edits HTML, CSS and security policies in place, leaving all else as its author wrote it. */
@NullMarked
package dev.galley.html;

import org.jspecify.annotations.NullMarked;

/** A file's text, and edits to it. */
@NullMarked
package dev.galley.site.text;

import org.jspecify.annotations.NullMarked;

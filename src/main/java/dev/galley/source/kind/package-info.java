/** The kinds of content folder, one class for each. */
@NullMarked
package dev.galley.source.kind;

import org.jspecify.annotations.NullMarked;

/** Colours for code, at build time. */
@NullMarked
package dev.galley.code;

import org.jspecify.annotations.NullMarked;

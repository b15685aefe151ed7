/** Finds what would be wrong with a site once it is published. */
@NullMarked
package dev.galley.check;

import org.jspecify.annotations.NullMarked;

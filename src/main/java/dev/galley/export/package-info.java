/** Writes a site into a folder without ever losing a file that Galley did not write. */
@NullMarked
package dev.galley.export;

import org.jspecify.annotations.NullMarked;

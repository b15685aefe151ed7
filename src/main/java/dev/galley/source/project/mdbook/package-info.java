/** Reads the books of mdBook and GitBook. */
@NullMarked
package dev.galley.source.project.mdbook;

import org.jspecify.annotations.NullMarked;

/** The only reader of the content and template folders: what is there, and what has changed. */
@NullMarked
package dev.galley.source.disk;

import org.jspecify.annotations.NullMarked;

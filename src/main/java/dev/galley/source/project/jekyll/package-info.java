/** Reads the sites of Jekyll. */
@NullMarked
package dev.galley.source.project.jekyll;

import org.jspecify.annotations.NullMarked;

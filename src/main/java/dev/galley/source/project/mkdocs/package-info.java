/** Reads the projects of MkDocs. */
@NullMarked
package dev.galley.source.project.mkdocs;

import org.jspecify.annotations.NullMarked;

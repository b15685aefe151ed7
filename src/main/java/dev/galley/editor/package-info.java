/** The language server, on LSP4J. It answers from the site that the preview shows. */
@NullMarked
package dev.galley.editor;

import org.jspecify.annotations.NullMarked;

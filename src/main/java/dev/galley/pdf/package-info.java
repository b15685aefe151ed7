/** HTML to PDF, by Open HTML to PDF. Nothing here is loaded until a PDF is asked for. */
@NullMarked
package dev.galley.pdf;

import org.jspecify.annotations.NullMarked;

/** From a template's text to its compiled form. */
@NullMarked
package dev.galley.jinja.syntax;

import org.jspecify.annotations.NullMarked;

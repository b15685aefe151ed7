/** Stylesheets, read by one tokenizer. Nothing here knows a property's grammar, so new syntax passes through. */
@NullMarked
package dev.galley.css;

import org.jspecify.annotations.NullMarked;

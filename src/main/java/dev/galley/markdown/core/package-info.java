/** The syntaxes that pages share with the {@code markdown} filter, in the markup that markdown-it gives them. */
@NullMarked
package dev.galley.markdown.core;

import org.jspecify.annotations.NullMarked;

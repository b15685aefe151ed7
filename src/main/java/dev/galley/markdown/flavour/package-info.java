/** The syntaxes of other tools' Markdown, each of which a {@code Flavour} turns on. */
@NullMarked
package dev.galley.markdown.flavour;

import org.jspecify.annotations.NullMarked;

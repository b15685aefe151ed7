/** commonmark-java, with one class for each syntax that it lacks. {@link dev.galley.markdown.Syntaxes} lists them. */
@NullMarked
package dev.galley.markdown;

import org.jspecify.annotations.NullMarked;

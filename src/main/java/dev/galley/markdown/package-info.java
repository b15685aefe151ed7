/** commonmark-java, with one small extension for each syntax. {@link dev.galley.markdown.Parsers} lists them. */
@NullMarked
package dev.galley.markdown;

import org.jspecify.annotations.NullMarked;

/** commonmark-java, with one small extension for each syntax, in the markup that markdown-it gives it. */
@NullMarked
package dev.galley.markdown;

import org.jspecify.annotations.NullMarked;

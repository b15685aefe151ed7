/** The only reader of the content: listing, decoding, data, settings and the three kinds of folder. */
@NullMarked
package dev.galley.source;

import org.jspecify.annotations.NullMarked;

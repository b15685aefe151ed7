/** The search index: text out of HTML, words out of text, and the files that {@code search.js} reads. It knows nothing of sites. */
@NullMarked
package dev.galley.search;

import org.jspecify.annotations.NullMarked;

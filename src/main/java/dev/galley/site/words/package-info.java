/** The words of the default layout, in each language. */
@NullMarked
package dev.galley.site.words;

import org.jspecify.annotations.NullMarked;

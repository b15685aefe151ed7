/** Typesets TeX with KaTeX, which runs on Rhino. Knows nothing of sites. */
@NullMarked
package dev.galley.maths;

import org.jspecify.annotations.NullMarked;

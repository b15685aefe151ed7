/** What each source links to, as the parsers that publish it find it, and where each link leads. */
@NullMarked
package dev.galley.render.index;

import org.jspecify.annotations.NullMarked;

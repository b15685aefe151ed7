/** A page, the values of its front matter, and the order of a site's pages. */
@NullMarked
package dev.galley.site.page;

import org.jspecify.annotations.NullMarked;

/** What can be wrong with a site, and the words in which it is reported. */
@NullMarked
package dev.galley.site.problem;

import org.jspecify.annotations.NullMarked;

/** What Git says of the files of a site: which it ignores, and when it committed them. */
@NullMarked
package dev.galley.source.git;

import org.jspecify.annotations.NullMarked;

/** Plain records that every other package shares. */
@NullMarked
package dev.galley.site;

import org.jspecify.annotations.NullMarked;

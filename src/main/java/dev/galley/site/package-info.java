/** The records that every other package shares, and the rules for paths and URLs. */
@NullMarked
package dev.galley.site;

import org.jspecify.annotations.NullMarked;

/** The preview, put together from its server, its tabs and its change loop. */
@NullMarked
package dev.galley.serve;

import org.jspecify.annotations.NullMarked;

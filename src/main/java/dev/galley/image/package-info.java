/** Pictures: their headers, their location data, and their smaller sizes. It knows nothing of sites. */
@NullMarked
package dev.galley.image;

import org.jspecify.annotations.NullMarked;

/** Says which paths may have changed. Whether they did is for {@code source} to find out. */
@NullMarked
package dev.galley.watch;

import org.jspecify.annotations.NullMarked;

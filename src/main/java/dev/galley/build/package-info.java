/** What the build runs on the classes. It is not in the jar. */
@NullMarked
package dev.galley.build;

import org.jspecify.annotations.NullMarked;

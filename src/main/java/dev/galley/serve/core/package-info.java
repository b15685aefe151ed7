/** What the parts of a preview share: its options, its listener, and the care of its threads. */
@NullMarked
package dev.galley.serve.core;

import org.jspecify.annotations.NullMarked;

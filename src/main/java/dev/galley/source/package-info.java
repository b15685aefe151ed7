/** What a content folder holds: its settings, its data, and what each of its files is. */
@NullMarked
package dev.galley.source;

import org.jspecify.annotations.NullMarked;

/** Reads Obsidian's vaults. */
@NullMarked
package dev.galley.source.project.obsidian;

import org.jspecify.annotations.NullMarked;

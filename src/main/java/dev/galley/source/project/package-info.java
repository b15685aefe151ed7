/** What the readers of other tools' projects share. Each tool has a package of its own below this one. */
@NullMarked
package dev.galley.source.project;

import org.jspecify.annotations.NullMarked;

/** The projects of other tools, each a kind of folder. Nothing of theirs is run. */
@NullMarked
package dev.galley.source.project;

import org.jspecify.annotations.NullMarked;

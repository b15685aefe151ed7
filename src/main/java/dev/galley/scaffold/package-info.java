/** Writes what a user starts from: a new page, and a workflow that publishes the site. */
@NullMarked
package dev.galley.scaffold;

import org.jspecify.annotations.NullMarked;

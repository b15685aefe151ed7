/** Reads a repository's Markdown as GitHub shows it. */
@NullMarked
package dev.galley.source.project.github;

import org.jspecify.annotations.NullMarked;

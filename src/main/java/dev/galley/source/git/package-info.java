/** What Git says of the files of a project. */
@NullMarked
package dev.galley.source.git;

import org.jspecify.annotations.NullMarked;

/** Arguments and terminal output. The only package that prints or exits. */
@NullMarked
package dev.galley.cli;

import org.jspecify.annotations.NullMarked;

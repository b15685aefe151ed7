/**
 * Routes, outputs and links, and what is known of pages without rendering them. Nothing here depends on a particular
 * kind of output.
 */
@NullMarked
package dev.galley.render.core;

import org.jspecify.annotations.NullMarked;

/** Carries a change from the disk into the site, and then goes over the whole site again. */
@NullMarked
package dev.galley.serve.loop;

import org.jspecify.annotations.NullMarked;

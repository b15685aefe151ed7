/** What the settings and the command line say about a site. */
@NullMarked
package dev.galley.site.settings;

import org.jspecify.annotations.NullMarked;

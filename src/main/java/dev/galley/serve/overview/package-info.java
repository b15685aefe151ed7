/** The preview's own page, with the site's drafts, changes and problems. */
@NullMarked
package dev.galley.serve.overview;

import org.jspecify.annotations.NullMarked;

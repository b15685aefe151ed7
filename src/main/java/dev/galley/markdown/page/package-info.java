/** The syntaxes that only pages have, and the warnings for what they hold that is none. */
@NullMarked
package dev.galley.markdown.page;

import org.jspecify.annotations.NullMarked;

/** What a build would change in an export, which URLs it would lose, and what it holds back. */
@NullMarked
package dev.galley.status;

import org.jspecify.annotations.NullMarked;

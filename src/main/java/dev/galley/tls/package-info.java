/** The local certificate authority, the certificates that it issues, and the stores that can trust it. */
@NullMarked
package dev.galley.tls;

import org.jspecify.annotations.NullMarked;

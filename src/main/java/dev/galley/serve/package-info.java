/** The preview: an HTTPS server, a live client in each page, and the loop that carries a save to the screen. */
@NullMarked
package dev.galley.serve;

import org.jspecify.annotations.NullMarked;

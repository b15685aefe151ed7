/** CSS and JavaScript, by ph-css and the Closure Compiler. Neither library is loaded until it is used. */
@NullMarked
package dev.galley.minify;

import org.jspecify.annotations.NullMarked;

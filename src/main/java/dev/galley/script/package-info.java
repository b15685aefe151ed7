/** JavaScript, by the Closure Compiler's parser, which is not loaded until it is used. */
@NullMarked
package dev.galley.script;

import org.jspecify.annotations.NullMarked;

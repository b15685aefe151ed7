/** Jinja 3.1, on Jinjava. {@link dev.galley.jinja.Jinja} puts the packages below it together. */
@NullMarked
package dev.galley.jinja;

import org.jspecify.annotations.NullMarked;

/** From bytes to text, and from text to data: front matter, YAML, TOML and the settings. */
@NullMarked
package dev.galley.source.format;

import org.jspecify.annotations.NullMarked;

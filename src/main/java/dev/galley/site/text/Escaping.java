package dev.galley.site.text;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * How one syntax writes the characters of a value, as HTML writes an ampersand.
 *
 * @param escapes matches one escape. What it does not match stands for itself
 * @param decode gives what one escape stands for
 * @param encode spells any text, or gives nothing if the syntax cannot hold it
 */
public record Escaping(Pattern escapes, UnaryOperator<String> decode, Function<String, Optional<String>> encode) {}

/**
 * Jinjava, made to behave as Jinja 3.1 does. The only package that imports it.
 *
 * <p>Jinjava nests the tags, walks the tree, chains the scopes and keeps the registers of tags, filters and tests. Its
 * own tags and filters follow Java's rules, so all are replaced. So is its expression language, which cannot be given
 * Python's precedence, literals or values.
 */
@NullMarked
package dev.galley.jinja;

import org.jspecify.annotations.NullMarked;

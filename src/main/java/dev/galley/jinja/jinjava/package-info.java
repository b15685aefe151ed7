/**
 * The only package that imports Jinjava, which nests the tags, walks the tree, chains the scopes, keeps the registers of
 * tags, filters and tests, and brings the filters that Jinja lacks.
 *
 * <p>Its tags, and its filters that Jinja has too, follow Java's rules, so they are replaced. So is its expression
 * language, which cannot be given Python's precedence, literals or values.
 */
@NullMarked
package dev.galley.jinja.jinjava;

import org.jspecify.annotations.NullMarked;

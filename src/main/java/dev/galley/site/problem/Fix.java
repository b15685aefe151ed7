package dev.galley.site.problem;

/**
 * A change to the file of a problem that would mend it.
 *
 * @param meant what was probably meant, as a person would say it
 * @param replacement the same as it must be written there, with any quotes and escapes
 */
public record Fix(String meant, Extent at, String replacement) {}

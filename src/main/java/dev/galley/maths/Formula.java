package dev.galley.maths;

/**
 * Some TeX, and how it is to be set.
 *
 * @param numbered whether it needs a number even if its TeX asks for none
 */
public record Formula(String tex, boolean display, boolean numbered) {}

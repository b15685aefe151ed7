package dev.galley.jinja.runtime;

/** The characters between two offsets of a template. */
public record Stretch(int at, int end) implements Written {}

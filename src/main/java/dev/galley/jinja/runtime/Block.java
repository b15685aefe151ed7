package dev.galley.jinja.runtime;

/** What one template has between {@code block} and its end. */
public record Block(TagBody body, boolean required) {}

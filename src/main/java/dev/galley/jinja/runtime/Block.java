package dev.galley.jinja.runtime;

/** What one template has between {@code block} and its end. An outermost one stands in no other tag but {@code if}. */
public record Block(TagBody body, boolean required, int at, boolean outermost) {}

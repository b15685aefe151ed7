package dev.galley.jinja.runtime;

/**
 * One template's definition of a block.
 *
 * @param name where the block's name stands
 * @param outermost whether no tag other than {@code if} encloses the block
 */
public record Block(TagBody body, boolean required, Written name, boolean outermost) {}

package dev.galley.jinja.runtime;

/**
 * One template's definition of a block.
 *
 * @param at the offset of the block's name
 * @param outermost whether no tag other than {@code if} encloses the block
 */
public record Block(TagBody body, boolean required, int at, boolean outermost) {}

package dev.galley.search;

/**
 * The text under one heading of a page.
 *
 * @param id empty at the top of the page
 */
public record Passage(String id, String heading, String text) {}

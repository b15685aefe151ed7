package dev.galley.search;

/**
 * The text under one heading of a page.
 *
 * @param id the id to link to, which is an empty string for the top of the page
 */
public record Passage(String id, String heading, String text) {}

package dev.galley.site.problem;

/** A stretch of a file as editors count it: lines from 0, and characters in UTF-16 units from 0. The end is not in it. */
public record Extent(int line, int character, int endLine, int endCharacter) {
    /** The start of a file, which stands for all of it. */
    public static final Extent START = new Extent(0, 0, 0, 0);

    public boolean isEmpty() {
        return line == endLine && character == endCharacter;
    }
}

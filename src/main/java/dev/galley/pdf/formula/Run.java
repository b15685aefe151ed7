package dev.galley.pdf.formula;

import org.jspecify.annotations.Nullable;

/**
 * Characters in one font.
 *
 * @param face null if KaTeX's fonts lack these characters
 * @param bold whether they should be bold, which the face may not be
 */
public record Run(String text, @Nullable Face face, boolean bold, boolean italic) {}

package dev.galley.pdf.formula;

import java.util.List;

/** Marks that start at 0, and how much room they take above and below the baseline. */
public record Drawing(List<Mark> marks, double width, double height, double depth) {}

/**
 * Places the boxes of KaTeX's HTML, which the PDF library cannot. KaTeX has decided every height, shift and space, and
 * leaves widths and alignment to the little CSS that is carried out here.
 *
 * <p>Lengths are in ems of the text around the formula. The baseline is at 0, and y grows downwards.
 */
@NullMarked
package dev.galley.pdf.formula;

import org.jspecify.annotations.NullMarked;

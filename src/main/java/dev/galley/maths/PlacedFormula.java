package dev.galley.maths;

import dev.galley.maths.SetFormula.Complaint;
import java.util.List;
import java.util.Optional;

/**
 * A formula with all that its page adds to it.
 *
 * @param firstNumber what the first of its counted rows shows
 * @param ids those of its labels
 * @param targets one for each of its references
 */
public record PlacedFormula(
        String tex,
        SetFormula set,
        int firstNumber,
        List<String> ids,
        List<Target> targets,
        List<Complaint> complaints) {
    /** What a reference shows, escaped as in HTML, and the id that it leads to if the page has its label. */
    public record Target(String text, Optional<String> id) {}
}

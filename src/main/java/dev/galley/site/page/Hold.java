package dev.galley.site.page;

import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import java.time.OffsetDateTime;
import java.util.Optional;

/**
 * Why a file is kept out of the export.
 *
 * @param why a clause that follows "held back, since", such as {@code .gitignore:3 ignores it}
 * @param warning what the author is told unasked, where Galley holds the file back in doubt
 * @param until when a page that waits is due
 */
public record Hold(Reason reason, String why, Optional<Problem> warning, Optional<OffsetDateTime> until) {
    public enum Reason {
        /** Its name marks it as a working file, a hidden one or one of Galley's own. */
        NAME,
        GIT,
        /** The configuration of the tool whose project this is leaves it out. */
        EXCLUDED,
        /** It lies outside the published folder, or no outline lists it. */
        NO_PLACE,
        /** It is published only while a page refers to it, and none does. */
        UNUSED,
        /** It is a draft, and the settings omit those. The preview shows it. */
        DRAFT,
        /** Its time has not come. The preview shows it as a draft, and no export has it, whatever the settings say. */
        WAITING,
        /** It may be meant as a draft. The preview shows it as one, and no export has it, whatever the settings say. */
        DOUBT
    }

    public static final Hold DRAFT = new Hold(Reason.DRAFT, "it is a draft");

    public Hold(Reason reason, String why) {
        this(reason, why, Optional.empty(), Optional.empty());
    }

    public static Hold until(OffsetDateTime due) {
        return new Hold(Reason.WAITING, "it waits until " + Moments.describe(due), Optional.empty(), Optional.of(due));
    }

    /** A hold whose warning says what is doubtful, and that the file is held back. */
    public static Hold inDoubt(String why, Problem warning) {
        return new Hold(Reason.DOUBT, why, Optional.of(Warning.HELD_BACK.apply(warning)), Optional.empty());
    }
}

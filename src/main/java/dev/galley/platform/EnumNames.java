package dev.galley.platform;

import java.util.Locale;

/** How a constant is written in the settings, on the command line and in reports. */
public final class EnumNames {
    private EnumNames() {}

    /** Returns the name in lower case with hyphens: {@code AS_WRITTEN} is spelled {@code as-written}. */
    public static String spelling(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

package dev.galley.image;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Wipes the description of an MP4 or QuickTime video, which is its {@code moov} box. */
final class MovieLocations {
    static final String POSITION = "\u00A9xyz";

    private static final Set<String> CONTAINERS =
            Set.of("moov", "trak", "mdia", "minf", "stbl", "udta", "meta", "ilst");

    /** The boxes that hold a position: Apple's and Android's, that of 3GPP, and those of some cameras. */
    private static final Set<String> POSITIONS = Set.of(POSITION, "@xyz", "loci");

    /** The formats of tracks in which cameras record their route: GoPro's, Google's, DJI's and Sony's. */
    private static final Set<String> ROUTE_TRACKS = Set.of("gpmd", "camm", "djmd", "rtmd");

    /** The boxes in which dashboard cameras say where their route is. */
    private static final Set<String> ROUTE_BOXES = Set.of("gps ", "gps0", "GPS ");

    /** Finds a place in a key such as {@code com.apple.quicktime.location.ISO6709}. */
    private static final Pattern PLACE_KEY = Pattern.compile("(?i)(?<![a-z])location|gps|latitude|longitude|\u00A9xyz");

    private static final Pattern NUMBER_WITH_SIGN = Pattern.compile("[-+]\\d");
    private static final int LONGEST_TEXT = 1 << 12;
    private static final int DEEPEST = 8;

    private MovieLocations() {}

    static void wipe(List<Box> boxes, LocationSearch search) {
        wipe(boxes, search, 0);
    }

    private static void wipe(List<Box> boxes, LocationSearch search, int depth) {
        Box.first(boxes, "keys")
                .ifPresent(keys -> Box.first(boxes, "ilst").ifPresent(values -> wipeKeyed(keys, values, search)));
        for (Box box : boxes) {
            if (POSITIONS.contains(box.name())) {
                search.notePosition();
                box.free();
            } else if (box.name().equals("----") && namesPlace(text(box))) {
                wipeValue(box, search);
            } else if (ROUTE_BOXES.contains(box.name()) || (box.name().equals("stsd") && describesRoute(box))) {
                search.noteRoute();
            } else if (CONTAINERS.contains(box.name()) && depth < DEEPEST) {
                wipe(box.children(), search, depth + 1);
            }
        }
    }

    /** In a list of values, the name of each box is the number of its key, counted from 1. */
    private static void wipeKeyed(Box keys, Box values, LocationSearch search) {
        List<Box> names = Box.in(keys.data().from(8));
        for (Box value : values.children()) {
            long number = value.parent().number(value.at() + 4, 4);
            if (number >= 1 && number <= names.size() && namesPlace(text(names.get((int) number - 1))))
                wipeValue(value, search);
        }
    }

    private static void wipeValue(Box value, LocationSearch search) {
        if (NUMBER_WITH_SIGN.matcher(text(value)).find()) search.notePosition();
        value.free();
    }

    private static boolean describesRoute(Box descriptions) {
        return Box.in(descriptions.data().from(8)).stream()
                .anyMatch(format -> ROUTE_TRACKS.contains(format.name())
                        || (format.name().equals("mebx") && text(format).contains("quicktime.location")));
    }

    static boolean namesPlace(String key) {
        return PLACE_KEY.matcher(key).find();
    }

    private static String text(Box box) {
        return box.data().text(0, LONGEST_TEXT);
    }
}

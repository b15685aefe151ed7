package dev.galley.image;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Overwrites the places in an XMP packet with spaces. */
final class Xmp {
    static final String START = "<rdf:RDF";

    private static final String END = "</rdf:RDF>";
    private static final int BLOCK = 1 << 12;
    private static final int LONGEST = 64 << 20;

    /** Captures the name of an element, or that of an attribute and its opening quote. */
    private static final Pattern PROPERTY =
            Pattern.compile("<([\\w.-]++:[\\w.-]++)|\\s([\\w.-]++:[\\w.-]++)\\s*+=\\s*+([\"'])");

    private static final Pattern COORDINATE = Pattern.compile(
            "(?i)latitude|longt?itude|(?:gps|verbatim)coordinates|gpsposition|footprintWKT|TargetL(?:at|on)\\b");

    /** Finds the other names that tell a place, such as {@code exif:GPSDateTime} or {@code photoshop:City}. */
    private static final Pattern PLACE =
            Pattern.compile("(?i):.*gps|altitude$|^cell:|:Location|:(?:City|State|Country|CountryCode|shotLocation)$");

    private Xmp() {}

    /** Wipes the packet with which the bytes start, and returns its length. */
    static int wipe(MediaBytes bytes, LocationSearch search) {
        String text = packet(bytes);
        Matcher property = PROPERTY.matcher(text);
        for (int from = 0; property.find(from); ) {
            boolean element = property.group(1) != null;
            String name = property.group(element ? 1 : 2);
            from = property.end();
            if (name.startsWith("xmlns:") || !tellsPlace(name)) continue;
            int end = element ? endOfElement(text, name, from) : after(text, property.group(3), from);
            if (COORDINATE.matcher(text).region(property.start(), end).find()) search.notePosition();
            bytes.fill(property.start(), end - property.start(), ' ');
            from = end;
        }
        Base64Pictures.wipe(bytes.part(0, text.length()), search);
        return text.length();
    }

    static boolean tellsPlace(String name) {
        return isCoordinate(name) || PLACE.matcher(name).find();
    }

    static boolean isCoordinate(String name) {
        return COORDINATE.matcher(name).find();
    }

    /** A packet that lacks its end stops at a zero byte, which XML cannot hold. */
    private static String packet(MediaBytes bytes) {
        StringBuilder text = new StringBuilder();
        while (text.length() < Math.min(bytes.size(), LONGEST)) {
            int read = text.length();
            text.append(bytes.text(read, BLOCK));
            int end = text.indexOf(END, read - END.length());
            int zero = text.indexOf("\0", read);
            if (end >= 0 || zero >= 0) return text.substring(0, end < 0 || (zero >= 0 && zero < end) ? zero : end);
        }
        return text.toString();
    }

    private static int endOfElement(String text, String name, int from) {
        int endOfTag = after(text, ">", from);
        if (text.startsWith("/>", endOfTag - 2)) return endOfTag;
        Matcher close = Pattern.compile("</" + Pattern.quote(name) + "\\s*+>").matcher(text);
        return close.find(endOfTag) ? close.end() : beforeNextTag(text, endOfTag);
    }

    private static int beforeNextTag(String text, int from) {
        int next = text.indexOf('<', from);
        return next < 0 ? from : next;
    }

    private static int after(String text, String mark, int from) {
        int found = text.indexOf(mark, from);
        return found < 0 ? from : found + mark.length();
    }
}

package dev.galley.source.git;

import com.google.re2j.Pattern;
import java.util.BitSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Translates a glob as Git reads it for RE2/J, which matches in linear time. JGit's own takes exponential time
 * for many stars, and reads some sets, such as {@code [a^]}, otherwise than Git does.
 */
final class GitGlob {
    private static final Set<String> CLASSES = Set.of(
            "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper",
            "xdigit");
    private static final String ANY_FOLDERS = "(?:.*/)?";
    private static final int BYTES = 256;

    private final String glob;
    private final boolean ignoreCase;
    private final StringBuilder regex = new StringBuilder();
    private int at;

    /** Git matches nothing with an open set, an unknown class or a last backslash. */
    private boolean matchesNothing;

    private GitGlob(String glob, boolean ignoreCase) {
        this.glob = glob;
        this.ignoreCase = ignoreCase;
    }

    /**
     * Returns a test of whole paths. Both the glob and the paths are {@link GitBytes}.
     *
     * @param ignoreCase if true, the paths must be given in lower case
     */
    static Predicate<String> compile(String glob, boolean ignoreCase) {
        GitGlob reader = new GitGlob(glob, ignoreCase);
        while (reader.at < glob.length() && !reader.matchesNothing) reader.readPart();
        if (reader.matchesNothing) return path -> false;
        Pattern pattern = Pattern.compile(reader.regex.toString(), Pattern.DOTALL);
        return path -> pattern.matcher(path).matches();
    }

    private void readPart() {
        char c = next();
        switch (c) {
            case '*' -> readStars();
            case '?' -> regex.append("[^/]");
            case '[' -> readSet();
            case '\\' -> appendByte(next());
            default -> appendByte(ignoreCase ? GitBytes.lowerCase(c) : c);
        }
    }

    private void readStars() {
        int first = at - 1;
        while (glob.startsWith("*", at)) at++;
        boolean startsName = at - first > 1 && (first == 0 || glob.charAt(first - 1) == '/');
        if (startsName && skip("/")) {
            if (!regex.toString().endsWith(ANY_FOLDERS)) regex.append(ANY_FOLDERS);
        } else {
            regex.append(startsName && (at == glob.length() || glob.startsWith("\\/", at)) ? ".*" : "[^/]*");
        }
    }

    /** Reads the rest of a set such as {@code [!]a-z[:digit:]]}. */
    private void readSet() {
        boolean negated = skip("!") || skip("^");
        BitSet members = new BitSet(BYTES);
        int rangeStart = -1;
        do {
            if (rangeStart >= 0 && !glob.startsWith("-]", at) && skip("-")) {
                int rangeEnd = nextUnescaped();
                for (int c = rangeStart; c <= rangeEnd; c++) addInEitherCase(members, c);
                rangeStart = -1;
            } else if (readClass(members)) {
                rangeStart = -1;
            } else {
                rangeStart = nextUnescaped();
                members.set(rangeStart);
            }
        } while (!matchesNothing && !skip("]"));
        if (negated) members.flip(0, BYTES);
        members.clear('/');
        matchesNothing |= members.isEmpty();
        regex.append('[');
        members.stream().forEach(this::appendByte);
        regex.append(']');
    }

    /** Reads a class such as {@code [:digit:]}, if one comes next. */
    private boolean readClass(BitSet members) {
        if (!glob.startsWith("[:", at)) return false;
        int end = glob.indexOf(']', at);
        if (end < at + "[::".length() || glob.charAt(end - 1) != ':') return false;
        String name = glob.substring(at + "[:".length(), end - 1);
        at = end + 1;
        if (!CLASSES.contains(name)) {
            matchesNothing = true;
            return true;
        }
        Pattern member = Pattern.compile("[[:" + name + ":]]");
        for (int c = 0; c < BYTES; c++) {
            if (member.matcher(Character.toString(c)).matches()) addInEitherCase(members, c);
        }
        return true;
    }

    private void addInEitherCase(BitSet members, int c) {
        members.set(ignoreCase ? GitBytes.lowerCase((char) c) : c);
    }

    private void appendByte(int c) {
        regex.append("\\x{").append(Integer.toHexString(c)).append('}');
    }

    private boolean skip(String text) {
        boolean found = glob.startsWith(text, at);
        if (found) at += text.length();
        return found;
    }

    private char nextUnescaped() {
        skip("\\");
        return next();
    }

    private char next() {
        if (at < glob.length()) return glob.charAt(at++);
        matchesNothing = true;
        return 0;
    }
}

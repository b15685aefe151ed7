package dev.galley.markdown.page;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.Inlines;
import dev.galley.platform.Groups;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;

/** A fenced block with more after its language: a title, marked lines, line numbers, or a file to take its code from. */
final class CodeListing extends CustomBlock {
    private static final Pattern LANGUAGE = Pattern.compile("\\{\\s*+\\.([^\\s,{}]++)|([^\\s,{}=]++)(?![=])");
    private static final Pattern OPTION =
            Pattern.compile("(?<![\\w-])(\\w++)(?:=(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s,{}]++)))?|\\{([\\d\\s,-]++)}");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(-(\\d{1,9})?)?");
    private static final Set<String> KEYS = Set.of("title", "hl_lines", "linenums", "file", "lines");

    String language = "";
    String title = "";
    List<String> lines = List.of();
    final BitSet marked = new BitSet();
    /** The number of the first line; -1 for none. */
    int firstNumber = -1;

    private CodeListing() {}

    /** Returns how many characters it has taken from a file. */
    static long resolve(FencedCodeBlock fence, MarkdownSite site, Places places) {
        String info = EastAsianText.withoutFillers(requireNonNullElse(fence.getInfo(), ""));
        Matcher first = LANGUAGE.matcher(info);
        boolean named = first.lookingAt() && !first.group().equals("linenums");
        String language = named ? requireNonNullElse(first.group(1), first.group(2)) : "";
        Map<String, String> options = new HashMap<>();
        for (Matcher option = OPTION.matcher(info).region(named ? first.end() : 0, info.length()); option.find(); ) {
            if (option.group(5) != null) options.put("hl_lines", option.group(5));
            else if (KEYS.contains(option.group(1))) options.put(option.group(1), Groups.text(option, 2));
        }
        if (named) fence.setInfo(language);
        // To other tools this names the code that is there.
        if (site.flavour().has(Flavour.Trait.FOREIGN)
                && options.containsKey("file")
                && !fence.getLiteral().isBlank()) options.remove("file");
        if (options.isEmpty() || (site.name().isEmpty() && options.containsKey("file"))) return 0;

        CodeListing listing = new CodeListing();
        listing.language = language;
        listing.title = options.getOrDefault("title", "");
        listing.lines = fence.getLiteral().lines().toList();
        int firstLine = 1;
        if (options.containsKey("file") && fence.getLiteral().isBlank())
            firstLine = listing.include(options, fence, site, places);
        else if (options.containsKey("file"))
            places.warn(
                    Warning.CODE_BLOCK,
                    "file",
                    () -> places.error(
                            fence,
                            0,
                            "file=",
                            "this block has code of its own, so the file is not read: empty it, or write title= to name the file"));
        String start = options.get("linenums");
        if (start != null && !start.equals("false"))
            listing.firstNumber = start.matches("\\d{1,6}") ? Integer.parseInt(start) : firstLine;
        if (!select(options.getOrDefault("hl_lines", ""), listing.lines.size(), listing.marked))
            places.warn(
                    Warning.CODE_BLOCK,
                    "marks",
                    () -> places.error(
                            fence,
                            0,
                            "",
                            "these lines cannot all be marked, since the block has " + listing.lines.size()
                                    + ": write them as in \"2 4-6\""));
        Inlines.replace(fence, listing);
        return fence.getLiteral().isBlank()
                ? listing.lines.stream().mapToLong(line -> line.length() + 1L).sum()
                : 0;
    }

    /** Returns the number in the file of the first line taken. */
    private int include(Map<String, String> options, Node fence, MarkdownSite site, Places places) {
        String name = options.getOrDefault("file", "");
        List<String> all = site.file(name)
                .orElseThrow(() -> new SiteException(
                        places.error(fence, 0, "file=", "the content folder has no file '" + name + "'")))
                .content()
                .replace('\0', '\uFFFD')
                .lines()
                .toList();
        BitSet taken = new BitSet();
        if (!select(options.getOrDefault("lines", ""), all.size(), taken))
            throw new SiteException(places.error(
                    fence,
                    0,
                    "lines=",
                    "'" + name + "' has " + all.size()
                            + " lines, and these are not among them: write them as in \"3-9\""));
        lines = taken.isEmpty() ? all : taken.stream().mapToObj(all::get).toList();
        return Math.max(0, taken.nextSetBit(0)) + 1;
    }

    /** Sets the bit, from 0, of each line in a list such as {@code 2 4-6}. Returns whether all were there. */
    private static boolean select(String list, int count, BitSet chosen) {
        boolean sound = true;
        for (String part : list.split("[\\s,]+")) {
            Matcher range = RANGE.matcher(part);
            if (!range.matches()) {
                sound &= part.isEmpty();
                continue;
            }
            int from = Integer.parseInt(range.group(1));
            int to = range.group(2) == null ? from : range.group(3) == null ? count : Integer.parseInt(range.group(3));
            sound &= from >= 1 && from <= to && to <= count;
            if (from >= 1 && from <= Math.min(to, count)) chosen.set(from - 1, Math.min(to, count));
        }
        return sound;
    }
}

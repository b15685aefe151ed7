package dev.galley.markdown.page;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.HtmlOutput;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Renderers;
import dev.galley.markdown.core.Spelling;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.platform.Groups;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Link;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.renderer.html.HtmlWriter;

/** A fenced block with more after its language: a title, marked lines, line numbers, or a file to take its code from. */
public final class CodeListing implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.page();
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("```"), Trigger.text("~~~"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.blockSpans();
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.ADDITIONS, FencedCodeBlock.class, new Resolver(context)::resolve);
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.add(Listing.class, (listing, out) -> write(listing, out, context.trace()));
    }

    private static void write(Listing listing, HtmlOutput out, Trace trace) {
        HtmlWriter html = out.html();
        html.line();
        if (!listing.title.isEmpty()) {
            html.raw("<div class=\"listing\">\n<p class=\"listing-title\">");
            html.text(listing.title);
            html.raw("</p>\n");
        }
        html.tag("pre");
        out.open(
                "code",
                listing,
                listing.language.isEmpty() ? Map.of() : Map.of("class", "language-" + listing.language));
        for (int i = 0; i < listing.lines.size(); i++) {
            String tag = listing.marked.get(i) ? "mark" : listing.firstNumber >= 0 ? "span" : "";
            if (!tag.isEmpty())
                html.raw("<" + tag + " class=\"line\""
                        + (listing.firstNumber < 0 ? "" : " data-line=\"" + (listing.firstNumber + i) + "\"") + ">");
            out.text(Traced.withLineEnd(trace, listing.lines.get(i)));
            if (!tag.isEmpty()) html.tag("/" + tag);
        }
        html.raw(listing.title.isEmpty() ? "</code></pre>" : "</code></pre>\n</div>");
        html.line();
    }

    /** Resolves the fences of one page, and counts what they take from files. */
    private static final class Resolver {
        private final SyntaxContext context;
        private long includedCharacters;

        Resolver(SyntaxContext context) {
            this.context = context;
        }

        void resolve(FencedCodeBlock fence) {
            includedCharacters += Listing.resolve(fence, context);
            if (includedCharacters > Limits.PAGE_SIZE)
                throw context.warnings().failure(fence, "with this file, the page is " + Limits.PAGE_TOO_LARGE);
        }
    }

    private static final class Listing extends CustomBlock {
        private static final Pattern LANGUAGE = Pattern.compile("\\{\\s*+\\.([^\\s,{}]++)|([^\\s,{}=]++)(?![=])");
        private static final Pattern OPTION = Pattern.compile(
                "(?<![\\w-])(\\w++)(?:=(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s,{}]++)))?|\\{([\\d\\s,-]++)}");
        private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(-(\\d{1,9})?)?");
        private static final Set<String> KEYS = Set.of("title", "hl_lines", "linenums", "file", "lines");

        String language = "";
        String title = "";
        List<String> lines = List.of();
        final BitSet marked = new BitSet();
        /** The number of the first line; -1 for none. */
        int firstNumber = -1;

        /** @param written with its key */
        private record Option(String written, String value) {
            static final Option ABSENT = new Option("", "");
        }

        private Listing() {}

        /** Replaces a fence that has options by a listing. Returns how many characters it has taken from a file. */
        static long resolve(FencedCodeBlock fence, SyntaxContext context) {
            Trace trace = context.trace();
            String info = EastAsianText.withoutFillers(trace, requireNonNullElse(fence.getInfo(), ""));
            Matcher first = LANGUAGE.matcher(info);
            boolean named = first.lookingAt() && !first.group().equals("linenums");
            String language = named ? requireNonNullElse(first.group(1), first.group(2)) : "";
            Map<String, Option> options = new HashMap<>();
            for (Matcher option = OPTION.matcher(info).region(named ? first.end() : 0, info.length());
                    option.find(); ) {
                String key = option.group(5) != null ? "hl_lines" : option.group(1);
                if (KEYS.contains(key))
                    options.put(
                            key,
                            new Option(
                                    Traced.group(trace, info, option, 0),
                                    Traced.group(trace, info, option, Groups.first(option, 2))));
            }
            if (named) fence.setInfo(language);
            // Other tools use file= as a caption for the code in the block, so there it reads no file.
            boolean hasCode = !fence.getLiteral().isBlank();
            if (context.dialect().has(Flavour.Trait.FOREIGN) && hasCode) options.remove("file");
            Option file = options.get("file");
            if (file != null && !hasCode)
                context.positions().noteName(Link.Kind.PATH, file.value, Spelling.FENCE_OPTION);
            if (options.isEmpty() || (context.site().name().isEmpty() && file != null)) return 0;

            Listing listing = context.positions().madeOf(new Listing(), fence, fence);
            listing.language = language;
            listing.title = options.getOrDefault("title", Option.ABSENT).value;
            listing.lines = Traced.lines(trace, fence.getLiteral());
            int firstLine = 1;
            if (file != null && !hasCode)
                firstLine = listing.include(file, options.getOrDefault("lines", Option.ABSENT), context);
            else if (file != null)
                context.warnings()
                        .warn(
                                Warning.CODE_BLOCK,
                                file.written,
                                "this block has code of its own, so the file is not read: empty it, or write title= to name the file");
            Option start = options.get("linenums");
            if (start != null && !start.value.equals("false"))
                listing.firstNumber = start.value.matches("\\d{1,6}") ? Integer.parseInt(start.value) : firstLine;
            Option marks = options.getOrDefault("hl_lines", Option.ABSENT);
            if (!select(marks.value, listing.lines.size(), listing.marked))
                context.warnings()
                        .warn(
                                Warning.CODE_BLOCK,
                                marks.written,
                                "these lines cannot all be marked, since the block has " + listing.lines.size()
                                        + ": write them as in \"2 4-6\"");
            Inlines.replace(fence, listing);
            return fence.getLiteral().isBlank()
                    ? listing.lines.stream()
                            .mapToLong(line -> line.length() + 1L)
                            .sum()
                    : 0;
        }

        /** Returns the number in the file of the first line taken. */
        private int include(Option file, Option range, SyntaxContext context) {
            Text code = context.site()
                    .file(file.value)
                    .orElseThrow(() -> context.warnings()
                            .failure(file.written, "the content folder has no file '" + file.value + "'"));
            List<String> all = Traced.lines(
                    context.trace(), context.trace().note(code.content().replace('\0', '\uFFFD'), code.origin()));
            BitSet taken = new BitSet();
            if (!select(range.value, all.size(), taken))
                throw context.warnings()
                        .failure(
                                range.written,
                                "'" + file.value + "' has " + all.size()
                                        + " lines, and these are not among them: write them as in \"3-9\"");
            lines = taken.isEmpty() ? all : taken.stream().mapToObj(all::get).toList();
            return Math.max(0, taken.nextSetBit(0)) + 1;
        }

        /** Sets the bit, from 0, of each line in a list such as {@code 2 4-6}. Returns whether all were there. */
        private static boolean select(String list, int count, BitSet chosen) {
            boolean valid = true;
            for (String part : list.split("[\\s,]+")) {
                Matcher range = RANGE.matcher(part);
                if (!range.matches()) {
                    valid &= part.isEmpty();
                    continue;
                }
                int from = Integer.parseInt(range.group(1));
                int to = range.group(2) == null
                        ? from
                        : range.group(3) == null ? count : Integer.parseInt(range.group(3));
                valid &= from >= 1 && from <= to && to <= count;
                if (from >= 1 && from <= Math.min(to, count)) chosen.set(from - 1, Math.min(to, count));
            }
            return valid;
        }
    }
}

package dev.galley.move;

import dev.galley.move.LinkStyle.Naming;
import dev.galley.move.LinkStyle.Start;
import dev.galley.render.core.Links;
import dev.galley.render.index.LinkUse;
import dev.galley.render.index.Lookup;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.text.Text;
import dev.galley.source.format.TextDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The ways in which a link could be written after a move, the most like its old spelling first. A style is the link's own
 * if it gives the old spelling from the old ends. Whether a way leads to the target is for the resolver to say.
 */
final class Respelling {
    /** What a URL's path may hold as it is in Markdown, HTML and CSS alike, beside letters, digits and {@code -._~}. */
    private static final String PLAIN_IN_URL = "!$&+,;=@";

    private static final Pattern ESCAPED_BEYOND_ASCII = Pattern.compile("%[89A-Fa-f]\\p{XDigit}");

    private final LinkUse use;
    private final String written;
    private final boolean isEncoded;
    private final boolean keepsToAscii;
    private final List<Naming> namings;
    private final List<Start> starts;
    private final List<LinkStyle> own = new ArrayList<>();

    Respelling(LinkUse use, LinkEnds before) {
        this.use = use;
        written = use.path();
        namings = namings(use);
        starts = starts(use);
        boolean mayBeEncoded =
                use.lookup() == Lookup.FIELD && !Urls.decode(written).equals(written);
        isEncoded = use.isUrl() || (mayBeEncoded && stylesOf(written, before).isEmpty());
        own.addAll(stylesOf(isEncoded ? Urls.decode(written) : written, before));
        keepsToAscii = ESCAPED_BEYOND_ASCII.matcher(written).find()
                || !isUnicode(use.span().text());
    }

    private static boolean isUnicode(Text file) {
        return file.warnings().isEmpty()
                && TextDecoder.declared(file.source().path(), file.content()).equals(StandardCharsets.UTF_8);
    }

    /** Where a path is both a source's and an output's, it is taken as its syntax most often means it. */
    private static List<Naming> namings(LinkUse use) {
        List<Naming> all = new ArrayList<>(List.of(Naming.values()));
        if (use.lookup() == Lookup.WIKI) return List.of(Naming.SOURCE_STEM, Naming.SOURCE);
        boolean startsFromRoot = use.path().startsWith("/") || !Urls.isLocal(use.path());
        boolean namesPage = new SitePath(use.path()).isAnyMarkdown();
        boolean outputsFirst = use.lookup() == Lookup.MARKDOWN ? startsFromRoot && !namesPage : use.isUrl();
        if (outputsFirst) all.sort(Comparator.comparing(naming -> !naming.isOfOutput()));
        return all;
    }

    private static List<Start> starts(LinkUse use) {
        return use.lookup() == Lookup.WIKI
                ? List.of(Start.NAME, Start.ROOT_WITHOUT_SLASH, Start.HERE, Start.ROOT)
                : List.of(
                        Start.HERE, Start.ROOT, Start.BASE_PATH, Start.BASE_URL, Start.ROOT_WITHOUT_SLASH, Start.NAME);
    }

    private List<LinkStyle> stylesOf(String path, LinkEnds ends) {
        String wanted = comparable(path);
        return styles(namings, starts)
                .filter(style -> style.path(ends)
                        .filter(made -> comparable(made).equals(wanted))
                        .isPresent())
                .toList();
    }

    private String comparable(String path) {
        String withSlash = path.equals(".") || path.equals("..") || path.endsWith("/..") ? path + "/" : path;
        SitePath plain = new SitePath(withSlash.startsWith("./") ? withSlash.substring(2) : withSlash);
        return use.lookup() == Lookup.WIKI ? plain.folded() : plain.composed();
    }

    private static Stream<LinkStyle> styles(List<Naming> namings, List<Start> starts) {
        return starts.stream().flatMap(start -> namings.stream().map(naming -> new LinkStyle(naming, start)));
    }

    /** @param mayStartElsewhere whether a relative link may become a rooted one, or the reverse, as a last resort */
    List<String> candidates(LinkEnds after, boolean mayStartElsewhere) {
        Set<String> found = new LinkedHashSet<>();
        // A wiki name that still leads to its page is never the worse for being short.
        if (use.lookup() == Lookup.WIKI) found.add(written);
        add(own.stream(), after, found);
        found.add(written);
        List<Start> ownStarts = own.isEmpty()
                ? List.of(evidentStart())
                : own.stream().map(LinkStyle::start).distinct().toList();
        Set<Naming> alike = new LinkedHashSet<>();
        own.forEach(style -> alike.add(style.naming()));
        own.forEach(style -> alike.addAll(style.naming().likes()));
        if (use.lookup() == Lookup.WIKI) add(styles(List.copyOf(alike), starts), after, found);
        alike.addAll(namings);
        add(styles(List.copyOf(alike), ownStarts), after, found);
        if (mayStartElsewhere) add(styles(List.copyOf(alike), starts), after, found);
        return List.copyOf(found);
    }

    /** The start of a link that no style gives, such as {@code a/../b.md}. */
    private Start evidentStart() {
        if (use.lookup() == Lookup.WIKI) return written.contains("/") ? Start.ROOT_WITHOUT_SLASH : Start.NAME;
        return written.startsWith("/") ? Start.ROOT : Urls.isLocal(written) ? Start.HERE : Start.BASE_URL;
    }

    private void add(Stream<LinkStyle> styles, LinkEnds after, Set<String> found) {
        styles.forEach(style -> style.path(after)
                .filter(path -> !path.isEmpty())
                .ifPresent(path -> {
                    if (comparable(path).equals(comparable(isEncoded ? Urls.decode(written) : written)))
                        found.add(written);
                    else
                        found.add(
                                spelled(style.start() == Start.HERE && written.startsWith("./") ? dotted(path) : path));
                }));
    }

    private static String dotted(String path) {
        return path.startsWith("./") || path.startsWith("../") ? path : "./" + path;
    }

    /** Encodes a path as the link was. A name that the link had already keeps its spelling. */
    String spelled(String path) {
        if (!isEncoded) return path;
        Map<String, String> known = new HashMap<>();
        for (String name : written.split("/", -1)) known.put(Urls.decode(name), name);
        String spelled = Stream.of(path.split("/", -1))
                .map(name -> known.containsKey(name) ? known.get(name) : encoded(name))
                .collect(Collectors.joining("/"));
        boolean isYamlDirective = use.lookup() == Lookup.VALUE && spelled.startsWith("%");
        return spelled.startsWith(Links.NAMED) || isYamlDirective ? dotted(spelled) : spelled;
    }

    private String encoded(String name) {
        // A printed value may stand in any syntax, such as a cell of a sheet.
        String plain = (use.lookup() == Lookup.VALUE ? "" : PLAIN_IN_URL) + (written.contains(" ") ? " " : "");
        StringBuilder out = new StringBuilder();
        name.codePoints().forEach(c -> {
            boolean shows = !Character.isSpaceChar(c) && !Character.isISOControl(c);
            String character = Character.toString(c);
            out.append(c > 127 && shows && !keepsToAscii ? character : Urls.encode(character, plain));
        });
        return out.toString();
    }

    /**
     * A spelling, and then others that mean the same, for a syntax that turns out not to hold it. An import must start
     * with a dot, for example, and a URL in a {@code srcset} cannot end with a comma.
     */
    List<String> withEquivalents(String path) {
        if (!use.isUrl() || !Urls.isLocal(path) || path.equals(written)) return List.of(path);
        String strict = Urls.encodePath(Urls.decode(path));
        UnaryOperator<String> marked = each -> each.startsWith("/") || !written.startsWith(".") ? each : dotted(each);
        return Stream.of(path, marked.apply(path), marked.apply(strict))
                .distinct()
                .toList();
    }
}

package dev.galley.move;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.util.List;
import java.util.Optional;

/** One way of writing the path of a link: what it calls its target, and where it starts from. Paths here are decoded. */
record LinkStyle(Naming naming, Start start) {

    /** The examples are for {@code guide/a.md} and {@code guide/index.md}. */
    enum Naming {
        /** {@code guide/a.md} */
        SOURCE,
        /** {@code guide/a} */
        SOURCE_STEM,
        /** {@code guide/a.html}, wherever the page is published */
        SOURCE_AS_HTML,
        /** {@code guide/}, for the index and for the folder itself */
        SOURCE_FOLDER,
        /** {@code guide}, for the index alone */
        SOURCE_FOLDER_NAME,
        /** {@code guide/a.html} and {@code guide/index.html} */
        OUTPUT,
        /** {@code guide/a.html} and {@code guide/} */
        OUTPUT_URL,
        /** {@code guide/a} and {@code guide} */
        OUTPUT_STEM;

        boolean isOfOutput() {
            return this == OUTPUT || this == OUTPUT_URL || this == OUTPUT_STEM;
        }

        /** The styles that are most like this one, for a target that this one cannot name. */
        List<Naming> likes() {
            return switch (this) {
                case SOURCE_FOLDER, SOURCE_AS_HTML -> List.of(OUTPUT_URL);
                case SOURCE_FOLDER_NAME -> List.of(SOURCE_STEM, OUTPUT_STEM);
                case OUTPUT, OUTPUT_URL, OUTPUT_STEM -> List.of(OUTPUT_URL, OUTPUT);
                case SOURCE, SOURCE_STEM -> List.of(SOURCE);
            };
        }
    }

    enum Start {
        /** {@code a.md}, wherever it lies, as in a wiki link */
        NAME,
        /** {@code ../guide/a.md} */
        HERE,
        /** {@code /guide/a.md} */
        ROOT,
        /** {@code /notes/guide/a.md} */
        BASE_PATH,
        /** {@code https://example.org/notes/guide/a.html} */
        BASE_URL,
        /** {@code guide/a.md}, wherever the link is written */
        ROOT_WITHOUT_SLASH
    }

    /** The path of a link in this style, if the style can name its target. */
    Optional<String> path(LinkEnds ends) {
        Optional<String> named = naming.isOfOutput()
                ? ends.target().output().map(this::nameOfOutput)
                : ends.target().source().flatMap(source -> nameOfSource(source.path()));
        return named.flatMap(name -> from(ends, name));
    }

    private String nameOfOutput(SitePath output) {
        if (naming == Naming.OUTPUT || !output.isHtml()) return output.value();
        if (naming == Naming.OUTPUT_URL) return output.isIndex() ? asFolder(output.parent()) : output.value();
        return (output.isIndex() ? output.parent() : output.parent().child(output.stem())).value();
    }

    private Optional<String> nameOfSource(SitePath source) {
        boolean isPage = source.isAnyMarkdown() || source.isHtml();
        boolean isIndex =
                isPage && (source.stem().equals("index") || source.stem().equalsIgnoreCase("README"));
        String stem = source.parent().child(source.stem()).value();
        return Optional.ofNullable(
                switch (naming) {
                    case SOURCE_STEM -> isPage ? stem : null;
                    case SOURCE_AS_HTML -> source.isAnyMarkdown() ? stem + ".html" : null;
                    case SOURCE_FOLDER -> isIndex ? asFolder(source.parent()) : isPage ? null : asFolder(source);
                    case SOURCE_FOLDER_NAME -> isIndex ? source.parent().value() : null;
                    default -> source.value();
                });
    }

    private Optional<String> from(LinkEnds ends, String name) {
        return switch (start) {
            case NAME -> Optional.of(new SitePath(name).name());
            case HERE ->
                (naming.isOfOutput() ? Optional.of(ends.shownAt().parent()) : ends.folder())
                        .map(folder -> relative(folder, name));
            case ROOT -> rooted(ends, name);
            case BASE_PATH -> after(ends.basePath(), ends, name);
            case BASE_URL -> after(ends.baseUrl(), ends, name);
            case ROOT_WITHOUT_SLASH -> Optional.of(name);
        };
    }

    private Optional<String> after(String base, LinkEnds ends, String name) {
        return base.isEmpty() ? Optional.empty() : rooted(ends, name).map(path -> base + path);
    }

    private Optional<String> rooted(LinkEnds ends, String name) {
        if (naming.isOfOutput() || ends.sourceRoot().isRoot()) return Optional.of("/" + name);
        return new SitePath(name).below(ends.sourceRoot().value()).map(path -> "/" + path);
    }

    private static String asFolder(SitePath folder) {
        return folder.isRoot() ? "" : folder + "/";
    }

    static String relative(SitePath folder, String path) {
        return Urls.decode(Urls.relative(folder.child("*"), "/" + Urls.encodePath(path)));
    }
}

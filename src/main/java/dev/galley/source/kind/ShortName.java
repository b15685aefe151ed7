package dev.galley.source.kind;

import dev.galley.site.path.SitePath;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Link;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.Optional;
import java.util.function.Function;

/**
 * The origin of a file's name that is written in a shorter way, as a stylesheet's is without {@code .css}.
 *
 * @param shorten gives the short way of writing another name, if there is one
 */
public record ShortName(Text written, String name, Function<String, Optional<String>> shorten) implements Origin {
    public Link asLink(SitePath base) {
        return new Link(Link.Kind.PATH, written.derived(name, this), Optional.of(base));
    }

    @Override
    public Optional<Span> of(int start, int end) {
        return Optional.of(written.span());
    }

    @Override
    public Optional<Edit> edit(int start, int end, String replacement) {
        return shorten.apply(name.substring(0, start) + replacement + name.substring(end))
                .flatMap(shortened -> written.edit(0, written.content().length(), shortened));
    }
}

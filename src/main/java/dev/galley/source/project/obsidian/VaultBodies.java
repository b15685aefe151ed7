package dev.galley.source.project.obsidian;

import dev.galley.site.page.Table;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.project.ProjectBodies;
import java.util.regex.Pattern;

/** A note is read without its comments, also those in its front matter. */
final class VaultBodies extends ProjectBodies {
    private static final SourceRef APP = SourceRef.content(".obsidian/app.json");
    private static final Pattern STRICT_BREAKS = Pattern.compile("\"strictLineBreaks\"\\s*+:\\s*+true");

    VaultBodies(Sources sources) {
        super(
                reads -> flavourOf(sources.textOrEmpty(reads, APP)),
                (reads, source, text, start) -> Comments.remove(text, start));
    }

    private static Flavour flavourOf(Text app) {
        return Flavour.of(
                        Flavour.Trait.VAULT,
                        Flavour.Trait.MARKS,
                        Flavour.Trait.DOUBLE_DOLLARS,
                        Flavour.Trait.EAGER_DOLLARS)
                .with(
                        Flavour.Trait.LINE_BREAKS,
                        !STRICT_BREAKS.matcher(app.content()).find());
    }

    @Override
    public FrontMatter frontMatter(Text page) {
        FrontMatter front = super.frontMatter(page);
        return front.withFields((Table) Comments.without(front.fields()));
    }
}

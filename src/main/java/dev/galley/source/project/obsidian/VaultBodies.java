package dev.galley.source.project.obsidian;

import dev.galley.graph.Cell;
import dev.galley.markdown.Markdown;
import dev.galley.site.page.Table;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Text;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.kind.KindContext;
import dev.galley.source.project.ProjectBodies;

/** A note is read without its comments, also those in its front matter. */
final class VaultBodies extends ProjectBodies {
    private static final SourceRef APP = SourceRef.content(".obsidian/app.json");

    VaultBodies(KindContext context) {
        this(
                context,
                context.graph()
                        .cell("flavour", reads -> flavourOf(context.sources().textOrEmpty(reads, APP))));
    }

    private VaultBodies(KindContext context, Cell<Flavour> flavour) {
        super(
                flavour::get,
                (reads, source, text, start) -> Comments.remove(
                        text,
                        start,
                        note -> Markdown.code(note, context.settings(reads).markdownOff(), flavour.get(reads))));
    }

    private static Flavour flavourOf(Text app) {
        return Flavour.of(
                        Flavour.Trait.VAULT,
                        Flavour.Trait.MARKS,
                        Flavour.Trait.DOUBLE_DOLLARS,
                        Flavour.Trait.DISPLAYED_DOLLARS,
                        Flavour.Trait.EAGER_DOLLARS)
                .with(Flavour.Trait.LINE_BREAKS, !hasStrictLineBreaks(app));
    }

    private static boolean hasStrictLineBreaks(Text app) {
        try {
            return ConfigFile.json(app).flag("strictLineBreaks", false);
        } catch (SiteException obsidianUsesItsDefaultsToo) {
            return false;
        }
    }

    @Override
    public FrontMatter frontMatter(Text page) {
        FrontMatter front = super.frontMatter(page);
        return front.withFields((Table) Comments.without(front.fields()));
    }
}

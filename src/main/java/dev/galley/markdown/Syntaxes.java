package dev.galley.markdown;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.CodeElements;
import dev.galley.markdown.core.DefinitionList;
import dev.galley.markdown.core.Escaped;
import dev.galley.markdown.core.Footnotes;
import dev.galley.markdown.core.InlineMath;
import dev.galley.markdown.core.MathBlock;
import dev.galley.markdown.core.PipeTable;
import dev.galley.markdown.core.Strikethrough;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.TableWithBlockHeader;
import dev.galley.markdown.core.TaskList;
import dev.galley.markdown.core.Typographer;
import dev.galley.markdown.flavour.Abbreviations;
import dev.galley.markdown.flavour.CodeReference;
import dev.galley.markdown.flavour.DoubledDelimiter;
import dev.galley.markdown.flavour.FencesInHtml;
import dev.galley.markdown.flavour.FilteredTags;
import dev.galley.markdown.flavour.FourSpaceList;
import dev.galley.markdown.flavour.HardLineEnds;
import dev.galley.markdown.flavour.HiddenLines;
import dev.galley.markdown.flavour.HtmlWithInlines;
import dev.galley.markdown.flavour.InlineCodeLanguage;
import dev.galley.markdown.flavour.KeyboardKeys;
import dev.galley.markdown.flavour.LinksInHtml;
import dev.galley.markdown.flavour.LooseDefinition;
import dev.galley.markdown.flavour.LooseFootnote;
import dev.galley.markdown.flavour.LooseStrong;
import dev.galley.markdown.flavour.LooseTable;
import dev.galley.markdown.flavour.MaterialIcon;
import dev.galley.markdown.flavour.OneLineHeading;
import dev.galley.markdown.flavour.PageContents;
import dev.galley.markdown.flavour.ReferenceLink;
import dev.galley.markdown.flavour.SmartSymbols;
import dev.galley.markdown.flavour.SpacedLink;
import dev.galley.markdown.flavour.TaggedParagraph;
import dev.galley.markdown.flavour.TightHeading;
import dev.galley.markdown.flavour.TrailingAttributes;
import dev.galley.markdown.flavour.VaultBlocks;
import dev.galley.markdown.flavour.VaultImageSize;
import dev.galley.markdown.flavour.VaultTask;
import dev.galley.markdown.flavour.WholeHtmlBlock;
import dev.galley.markdown.page.BareUrl;
import dev.galley.markdown.page.BareWwwUrl;
import dev.galley.markdown.page.Callout;
import dev.galley.markdown.page.CarefulMath;
import dev.galley.markdown.page.CodeListing;
import dev.galley.markdown.page.Component;
import dev.galley.markdown.page.DelimitedMath;
import dev.galley.markdown.page.DisplayedMath;
import dev.galley.markdown.page.EastAsianText;
import dev.galley.markdown.page.Emoji;
import dev.galley.markdown.page.Figures;
import dev.galley.markdown.page.ForeignMarkup;
import dev.galley.markdown.page.HeadingAttributes;
import dev.galley.markdown.page.MathInAltText;
import dev.galley.markdown.page.PictureWidth;
import dev.galley.markdown.page.SlashBlock;
import dev.galley.markdown.page.Tabs;
import dev.galley.markdown.page.WikiLinks;
import dev.galley.site.settings.Flavour.Trait;
import java.util.List;

/** Every syntax. Parsers are tried in this order, and so are the passes within each {@link Stage}. */
final class Syntaxes {
    static final List<Syntax> ALL = List.of(
            // Other tools' syntaxes come first, so that they win over Galley's where both could start.
            new LooseTable(),
            new Abbreviations(),
            new LooseDefinition(),
            new TrailingAttributes(),
            new ReferenceLink(),
            new LooseFootnote(),
            new CodeReference(),
            new FourSpaceList(),
            new TightHeading(),
            new OneLineHeading(),
            new DoubledDelimiter(Trait.MARKS, '=', "mark"),
            new DoubledDelimiter(Trait.INSERTIONS, '^', "ins"),
            new KeyboardKeys(),
            new MaterialIcon(),
            new InlineCodeLanguage(),
            new SlashBlock(),
            new DelimitedMath(),
            new SpacedLink(),
            new HiddenLines(),
            new FencesInHtml(),
            new VaultTask(),
            new VaultImageSize(),
            new VaultBlocks(),
            new PageContents(),
            new LooseStrong(),
            new SmartSymbols(),
            new HardLineEnds(),
            new FilteredTags(),
            new LinksInHtml(),
            // Those that pages share with the filter.
            new PipeTable(),
            new DefinitionList(),
            new AttributeList(),
            new Strikethrough(),
            new TaskList(),
            new Footnotes(),
            new InlineMath(),
            new Escaped(),
            new CodeElements(),
            new Typographer(),
            // Those of pages alone.
            new CarefulMath(),
            new MathInAltText(),
            new HeadingAttributes(),
            new ForeignMarkup(),
            new BareUrl(),
            new BareWwwUrl(),
            new WikiLinks(),
            new EastAsianText(),
            new Emoji(),
            new CodeListing(),
            new Callout(),
            new Tabs(),
            new Component(),
            new Figures(),
            new PictureWidth(),
            // Blocks that depend on the lines below them are tried last.
            new MathBlock(),
            new DisplayedMath(),
            new WholeHtmlBlock(),
            new TaggedParagraph(),
            new HtmlWithInlines(),
            new TableWithBlockHeader());

    private Syntaxes() {}
}

package dev.galley.render.step;

import dev.galley.html.HtmlPage;
import dev.galley.image.ImageHeader;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.PictureSizes;
import dev.galley.render.core.Pictures;
import dev.galley.render.core.Route;
import dev.galley.render.core.Routes;
import dev.galley.render.core.Templates;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Span;
import dev.galley.source.kind.FolderPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;

/**
 * Adds dimensions, a {@code srcset} of smaller copies and lazy loading to each of the site's own images. Attributes
 * that the author has set are kept.
 */
public record ImageStep(Templates templates, Routes routes, Links links, Pictures pictures, PictureSizes sizes)
        implements PageStep {
    /** The width of the default layout's text, with a little to spare. */
    private static final int COLUMN = 730;

    private static final Pattern PERCENT_WIDE = Pattern.compile("width: ?([1-9]\\d?)%");

    @Override
    public void apply(OutputRender render, Settings settings, HtmlPage page) {
        if (settings.images().isEmpty() || !page.mayHaveImage()) return;
        for (Element image : page.document().select("img[src]")) {
            Optional<SitePath> target =
                    links.target(render.reads, render.path, image.attr("src").strip());
            Object recipe = target.flatMap(path -> routes.find(render.reads, path))
                    .map(Route::recipe)
                    .orElse(null);
            if (recipe instanceof Pictures.Size size) {
                describe(page, image, size.width(), size.height());
            } else if (recipe instanceof FolderPlan.PlacedFile file
                    && file.source().isContent()
                    && Pictures.isPicture(file.source().path())) {
                ImageHeader header = pictures.header(render, file.source(), () -> placeOfSource(render, page, image));
                boolean sized = Pictures.canBeSized(file.source(), header)
                        && header.colours() != ImageHeader.Colours.UNCERTAIN
                        && !image.hasAttr("srcset")
                        && image.closest("picture") == null
                        && !Glob.anyMatches(settings.copy(), file.source().path());
                List<Integer> widths = sized ? widths(settings.images().get(), header) : List.of(header.width());
                int widest = widths.get(widths.size() - 1);
                describe(page, image, widest, widest == 0 ? 0 : header.heightAt(widest));
                if (sized) offer(render, settings, page, image, file.source(), header, widths);
            }
        }
    }

    /**
     * Returns the configured widths that are smaller than the picture, and the picture's own width unless it exceeds
     * them all. With 480 and 960, a picture 600 wide gives 480 and 600.
     */
    private static List<Integer> widths(Settings.Images images, ImageHeader header) {
        return images.widths().stream()
                .map(width -> Math.min(width, header.width()))
                .distinct()
                .toList();
    }

    private static void describe(HtmlPage page, Element image, int width, int height) {
        if (width > 0 && !image.hasAttr("width") && !image.hasAttr("height")) {
            page.setAttribute(image, "width", String.valueOf(width));
            page.setAttribute(image, "height", String.valueOf(height));
        } else if (width > 0 && !image.hasAttr("height") && pixels(image, "width") > 0) {
            page.setAttribute(
                    image, "height", String.valueOf(Math.round((double) pixels(image, "width") * height / width)));
        } else if (width > 0 && !image.hasAttr("width") && pixels(image, "height") > 0) {
            page.setAttribute(
                    image, "width", String.valueOf(Math.round((double) pixels(image, "height") * width / height)));
        }
        if (!image.hasAttr("loading")) page.setAttribute(image, "loading", "lazy");
    }

    private void offer(
            OutputRender render,
            Settings settings,
            HtmlPage page,
            Element image,
            SourceRef source,
            ImageHeader header,
            List<Integer> widths) {
        List<Pictures.Size> usual = worthOffering(render, source, header, widths, header.extension());
        List<Pictures.Size> webp =
                settings.images().orElseThrow().webp() && header.colours() == ImageHeader.Colours.ORDINARY
                        ? worthOffering(render, source, header, widths, ".webp")
                        : List.of();
        int widest = widths.get(widths.size() - 1);
        int shown = pixels(image, "width") > 0 ? pixels(image, "width") : widest;
        if (templates.usesDefaultLayout(render.reads)) shown = Math.min(shown, COLUMN * percentOfColumn(image) / 100);
        String room =
                image.hasAttr("sizes") ? image.attr("sizes") : "(max-width: " + shown + "px) 100vw, " + shown + "px";
        String original =
                Urls.wellFormed(image.attr("src").strip()).replaceFirst(",$", "%2C") + " " + header.width() + "w";

        // The original takes the place of a widest size that is not offered, so that no screen gets too few pixels.
        List<String> choices = choices(render, settings, usual);
        if (!reaches(usual, widest)) choices.add(original);
        page.setAttribute(image, "srcset", String.join(", ", choices));
        if (!image.hasAttr("sizes")) page.setAttribute(image, "sizes", room);

        // A browser that takes the source never looks at the img, so the source must have every width that is needed.
        if (webp.isEmpty() || !(reaches(webp, widest) || header.kind() == ImageHeader.Kind.WEBP)) return;
        List<String> webpChoices = choices(render, settings, webp);
        if (!reaches(webp, widest)) webpChoices.add(original);
        int start = image.sourceRange().startPos();
        int end = image.sourceRange().endPos();
        page.replace(
                start,
                start,
                "<picture><source type=\"image/webp\" srcset=\"" + HtmlPage.escape(String.join(", ", webpChoices))
                        + "\" sizes=\"" + HtmlPage.escape(room) + "\">");
        page.replace(end, end, "</picture>");
    }

    private List<Pictures.Size> worthOffering(
            OutputRender render, SourceRef source, ImageHeader header, List<Integer> widths, String extension) {
        // The original file serves as the full size, unless it is a JPEG that browsers may show differently.
        boolean originalServes = extension.equals(".webp")
                ? header.kind() == ImageHeader.Kind.WEBP
                : header.kind() != ImageHeader.Kind.JPEG || header.plain();
        return widths.stream()
                .filter(width -> width < header.width() || !originalServes)
                .map(width -> new Pictures.Size(source, width, header.heightAt(width), extension))
                .filter(size -> sizes.isWorthOffering(render, size))
                .toList();
    }

    private static boolean reaches(List<Pictures.Size> offered, int width) {
        return offered.stream().anyMatch(size -> size.width() == width);
    }

    private static List<String> choices(OutputRender render, Settings settings, List<Pictures.Size> offered) {
        List<String> choices = new ArrayList<>();
        for (Pictures.Size size : offered) {
            render.use(size.path());
            String url = render.path.equals(SitePath.NOT_FOUND)
                    ? settings.prefix() + size.path().url()
                    : Urls.relative(render.path, size.path().url());
            choices.add(url + " " + size.width() + "w");
        }
        return choices;
    }

    private static int percentOfColumn(Element image) {
        Matcher width = PERCENT_WIDE.matcher(image.attr("style"));
        return width.lookingAt() ? Integer.parseInt(width.group(1)) : 100;
    }

    private static int pixels(Element image, String attribute) {
        return image.attr(attribute).matches("\\d{1,5}(?:px)?")
                ? Integer.parseInt(image.attr(attribute).replace("px", ""))
                : 0;
    }

    private static Optional<Span> placeOfSource(OutputRender render, HtmlPage page, Element image) {
        Range value = image.attributes().sourceRange("src").valueRange();
        return value.isTracked() ? render.placeOf(page.source(), value.startPos(), value.endPos()) : Optional.empty();
    }
}

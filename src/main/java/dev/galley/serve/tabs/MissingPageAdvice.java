package dev.galley.serve.tabs;

import dev.galley.render.Snapshot;
import dev.galley.serve.http.Answer;
import dev.galley.serve.http.NearestPage;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import java.util.List;
import java.util.Optional;

/**
 * What a tab says over a 404 page. Finding it takes a look at every page.
 *
 * @param nearest the URL to suggest, or an empty string
 * @param isOutside whether something else publishes the address
 */
record MissingPageAdvice(String nearest, boolean isOutside) {
    static final MissingPageAdvice NONE = new MissingPageAdvice("", false);

    static MissingPageAdvice of(Snapshot site, String url, Answer answer, Renames renames, List<Problem> problems) {
        if (answer.status() != 404 || answer.isBroken()) return NONE;
        // The page that stands in for a site's missing 404 page gives the advice that it can by itself.
        boolean isSitesOwn = answer.output().isPresent();
        if (site.isOutside(SitePath.INDEX, url)) return new MissingPageAdvice("", isSitesOwn);
        Optional<String> byName = NearestPage.to(site, url);
        Optional<String> best = renames.newUrlOf(site, url)
                .or(() -> heirOfLostUrl(site, url, problems))
                .or(() -> byName);
        return isSitesOwn || !best.equals(byName) ? new MissingPageAdvice(best.orElse(""), false) : NONE;
    }

    /** The page to which the fix of a {@code lost-url} warning would add this URL. */
    private static Optional<String> heirOfLostUrl(Snapshot site, String url, List<Problem> problems) {
        List<String> remedies = site.inSite(SitePath.INDEX, url).stream()
                .flatMap(rooted -> SitePath.servingUrl(Urls.decode(rooted)).stream())
                .map(lost -> "redirect_from: " + lost.typedUrl())
                .toList();
        return problems.stream()
                .filter(problem -> problem.rule().equals(Warning.LOST_URL.id()))
                .filter(problem -> problem.fix()
                        .filter(fix -> remedies.contains(fix.meant()))
                        .isPresent())
                .findFirst()
                .flatMap(problem -> pageWrittenIn(site, problem.file()))
                .map(page -> site.settings().prefix() + page.url());
    }

    private static Optional<SitePath> pageWrittenIn(Snapshot site, String file) {
        return site.routes().stream()
                .flatMap(route -> site.page(route).stream())
                .filter(Page::hasSource)
                .map(Page::source)
                .filter(source -> site.display(source).equals(file))
                .findFirst()
                .flatMap(site::outputOf);
    }
}

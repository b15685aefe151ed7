package dev.galley.render.producer;

import static java.util.stream.Collectors.joining;

import dev.galley.graph.Reads;
import dev.galley.render.core.Links;
import dev.galley.render.core.OldUrl;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Producer;
import dev.galley.render.core.Publications;
import dev.galley.render.core.Routes;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings.Redirect;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A page at an old address that leads to the new one. */
public record RedirectProducer(
        Catalog catalog, Publications publications, Routes routes, Links links, RedirectPage redirectPage)
        implements Producer<Redirect> {
    @Override
    public void list(Reads reads, Claims<Redirect> claims) {
        Stream.concat(catalog.plan(reads).redirects().stream(), catalog.settings(reads).redirects().stream())
                .filter(redirect -> !publications.isOmittedSource(reads, redirect.source()))
                .forEach(redirect -> claims.add(redirect.path(), redirect.source(), redirect));
    }

    @Override
    public Output make(OutputRender render, Redirect redirect) {
        render.note(redirect.source());
        refuseLoop(render, redirect);
        return redirectPage.leadingTo(render, target(render, redirect), () -> placeOf(render, redirect));
    }

    private void refuseLoop(OutputRender render, Redirect redirect) {
        Set<SitePath> passed = new LinkedHashSet<>();
        Optional<SitePath> step = landing(render, redirect);
        while (step.isPresent() && passed.add(step.get())) {
            if (step.get().equals(render.path)) {
                String route = passed.stream().map(SitePath::url).collect(joining(" -> "));
                throw new SiteException(render.error(
                        placeOf(render, redirect),
                        "this redirect leads to itself" + (passed.size() > 1 ? ": " + route : "")));
            }
            step = routes.find(render.reads, step.get()).flatMap(route -> onwardFrom(render, route.recipe()));
        }
    }

    private Optional<SitePath> onwardFrom(OutputRender render, Object recipe) {
        if (recipe instanceof OldUrl old) return Optional.of(old.page());
        return recipe instanceof Redirect next ? landing(render, next) : Optional.empty();
    }

    private String target(OutputRender render, Redirect redirect) {
        String target = redirect.target().strip();
        if (target.startsWith(Links.NAMED)) return links.named(render, target, () -> placeOf(render, redirect));
        return Urls.isLocal(target)
                ? links.follow(render, SourceRef.SITE, Urls.fromRoot(SitePath.INDEX, target))
                : target;
    }

    private Optional<SitePath> landing(OutputRender render, Redirect redirect) {
        return Optional.of(target(render, redirect))
                .flatMap(url -> Urls.isLocal(url) ? Optional.of(url) : links.inSite(render.reads, render.path, url))
                .flatMap(url -> links.serve(render.reads, Urls.decode(Urls.path(url))));
    }

    private Optional<Span> placeOf(OutputRender render, Redirect redirect) {
        return catalog.target(render.reads, redirect).map(Text::span);
    }
}

package dev.galley.render.core;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.NameIndex;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Which producer answers for each path. A reader depends only on the paths that it asks about. */
public final class Routes {
    private final Supplier<List<Producer<?>>> producers;
    /** The routes without any producer's wishes, which most paths can do without. */
    private final Cell<RouteTable> claimed;

    private final Cell<RouteTable> table;
    private final Rule<SitePath, Optional<Route<?>>> listed;
    private final Rule<SitePath, Boolean> presence;
    private final Cell<Boolean> accents;
    private final Cell<Map<String, NameIndex>> byFolder;
    private final Rule<String, Optional<String>> near;

    /** @param producers a supplier, because the producers need the routes for their links and so are built later */
    public Routes(Graph graph, Sources sources, Catalog catalog, Supplier<List<Producer<?>>> producers) {
        this.producers = producers;
        Function<Reads, RouteTable.Builder> builders = reads -> new RouteTable.Builder(
                source -> source.equals(SourceRef.SITE) ? "galley" : sources.display(source),
                source -> catalog.kind(reads).slugOf(reads, source),
                path -> onDemand(reads, path)
                        .filter(route -> !route.isAddedUnasked(path))
                        .isPresent());
        claimed = graph.cell("routes", reads -> withClaims(reads, builders.apply(reads)));
        table = graph.cell("routes with wishes", reads -> {
            RouteTable.Builder builder = builders.apply(reads);
            producers.get().forEach(producer -> builder.askWishes(reads, producer));
            return builder.hasWishes() ? withClaims(reads, builder) : claimed.get(reads);
        });
        listed = graph.lookup("route", (reads, path) -> {
            RouteTable all = tableFor(reads, path);
            SiteException.throwIfAny(all.problems().getOrDefault(path, List.of()));
            return Optional.ofNullable(all.routes().get(path));
        });
        accents = graph.cell(
                "accents",
                reads -> claimed.get(reads).routes().keySet().stream()
                        .anyMatch(path -> path.spellings().size() > 1));
        presence = graph.lookup(
                "routed", (reads, path) -> tableFor(reads, path).routes().containsKey(path));
        byFolder = graph.cell(
                "routes by folder",
                reads -> all(reads).stream()
                        .collect(Collectors.groupingBy(
                                Routes::folderKey,
                                Collectors.mapping(
                                        route -> "/" + route,
                                        Collectors.collectingAndThen(Collectors.toSet(), NameIndex::new)))));
        near = graph.lookup(
                "route near",
                (reads, path) -> Optional.ofNullable(
                                byFolder.get(reads).get(folderKey(new SitePath(path.substring(1)))))
                        .flatMap(names -> names.closest(path)));
    }

    private RouteTable withClaims(Reads reads, RouteTable.Builder builder) {
        producers.get().forEach(producer -> builder.ask(reads, producer));
        return builder.build();
    }

    private RouteTable tableFor(Reads reads, SitePath path) {
        RouteTable first = claimed.get(reads);
        return first.isFinalFor(path) ? first : table.get(reads);
    }

    private static String folderKey(SitePath path) {
        return path.parent().value().toLowerCase(Locale.ROOT);
    }

    /** The route in the same folder that was probably meant by a decoded path from the site's root, as such a path. */
    public Optional<String> near(Reads reads, String path) {
        return near.get(reads, path);
    }

    /** Every output but those that are made on demand. */
    public List<SitePath> all(Reads reads) {
        return List.copyOf(table.get(reads).routes().keySet());
    }

    public List<Problem> warnings(Reads reads) {
        return table.get(reads).warnings();
    }

    /** The output that keeps a path from being free, if {@link Producer.Wishes#addIfFree} asked for it in vain. */
    Optional<SitePath> inTheWayOf(Reads reads, SitePath path) {
        return Optional.ofNullable(table.get(reads).inTheWay().get(path));
    }

    /** Whether any claimed path has an accent, which Unicode can spell in two ways. */
    public boolean haveAccents(Reads reads) {
        return accents.get(reads);
    }

    public boolean isListed(Reads reads, SitePath path) {
        return presence.get(reads, path);
    }

    /** Whether a producer has claimed the path, or could make it on demand. */
    public boolean exists(Reads reads, SitePath path) {
        return isListed(reads, path) || onDemand(reads, path).isPresent();
    }

    /** Returns the route for a path. It fails if the path clashes with another output's. */
    public Optional<Route<?>> find(Reads reads, SitePath path) {
        return listed.get(reads, path).or(() -> onDemand(reads, path));
    }

    /** Whether an output takes so long that a preview should make it only when it is asked for. */
    public boolean isSlow(Reads reads, SitePath path) {
        try {
            return find(reads, path).filter(route -> route.producer().isSlow()).isPresent();
        } catch (SiteException clash) {
            return false;
        }
    }

    /** Tells every producer of an output that a pass has just made, and gives the outputs that are best made next. */
    public List<SitePath> announce(Reads reads, SitePath made, Output.Notes notes) {
        List<SitePath> next = new ArrayList<>();
        for (Producer<?> producer : producers.get()) next.addAll(producer.onMade(reads, made, notes));
        return next;
    }

    private Optional<Route<?>> onDemand(Reads reads, SitePath path) {
        for (Producer<?> producer : producers.get()) {
            Optional<Route<?>> route = onDemand(reads, path, producer);
            if (route.isPresent()) return route;
        }
        return Optional.empty();
    }

    private static <R> Optional<Route<?>> onDemand(Reads reads, SitePath path, Producer<R> producer) {
        return producer.onDemand(reads, path).map(recipe -> new Route<>(producer, recipe));
    }
}

package dev.galley.render.core;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Span;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Every output that the producers claim.
 *
 * @param problems the clashes between outputs, keyed by each path involved
 * @param warnings about names that Windows does not allow
 * @param yielding the paths that were claimed only for want of another output
 * @param inTheWay for each path that was wanted if free and is not, the output that is in its way
 */
record RouteTable(
        Map<SitePath, Route<?>> routes,
        Map<SitePath, List<Problem>> problems,
        List<Problem> warnings,
        Set<SitePath> yielding,
        Map<SitePath, SitePath> inTheWay) {

    /** Whether granting wishes would change nothing that this table says of a path. */
    boolean isFinalFor(SitePath path) {
        return !path.isHtml() || (routes.containsKey(path) && !yielding.contains(path));
    }

    static final class Builder {
        private record Claim(SitePath path, SourceRef source, Route<?> route) {}

        private record Wish(Claim claim, List<SitePath> rivals) {}

        private final Function<SourceRef, String> display;
        private final Function<SourceRef, Optional<Span>> slugOf;
        private final Predicate<SitePath> isMadeOnDemand;
        private final Map<SitePath, Route<?>> routes = new LinkedHashMap<>();
        private final Map<SitePath, List<Problem>> problems = new HashMap<>();
        private final Map<String, Claim> byFoldedPath = new LinkedHashMap<>();
        private final List<Claim> fallbackClaims = new ArrayList<>();

        private final List<Wish> wishes = new ArrayList<>();
        private final Map<SitePath, SitePath> inTheWay = new HashMap<>();

        Builder(
                Function<SourceRef, String> display,
                Function<SourceRef, Optional<Span>> slugOf,
                Predicate<SitePath> isMadeOnDemand) {
            this.slugOf = slugOf;
            this.isMadeOnDemand = isMadeOnDemand;
            this.display = display;
        }

        <R> void ask(Reads reads, Producer<R> producer) {
            producer.list(reads, new Producer.Claims<>() {
                @Override
                public void add(SitePath path, SourceRef source, R recipe) {
                    take(new Claim(path, source, new Route<>(producer, recipe)));
                }

                @Override
                public void addUnlessTaken(SitePath path, SourceRef source, R recipe) {
                    fallbackClaims.add(new Claim(path, source, new Route<>(producer, recipe)));
                }
            });
        }

        <R> void askWishes(Reads reads, Producer<R> producer) {
            producer.wish(
                    reads,
                    (path, rivals, source, recipe) ->
                            wishes.add(new Wish(new Claim(path, source, new Route<>(producer, recipe)), rivals)));
        }

        boolean hasWishes() {
            return !wishes.isEmpty();
        }

        private void take(Claim claim) {
            routes.putIfAbsent(claim.path, claim.route);
            Claim first = byFoldedPath.putIfAbsent(claim.path.folded(), claim);
            if (first == null) return;
            Claim blamed = isFirstsSlug(claim, first) ? first : claim;
            Claim other = isFirstsSlug(claim, first) ? claim : first;
            if (first.path.equals(claim.path))
                clash(
                        List.of(claim.path),
                        blamed,
                        claim.path + " is made both from this file and from " + origin(other));
            else
                clash(
                        List.of(claim.path, first.path),
                        blamed,
                        "the outputs " + blamed.path + " and " + other.path + " (from " + origin(other) + ") "
                                + likeness(claim.path, first.path, "file"));
        }

        private void grantWishes() {
            Set<SitePath> wished = wishes.stream().map(wish -> wish.claim.path).collect(Collectors.toSet());
            TakenPaths taken = new TakenPaths();
            routes.keySet().forEach(taken::add);
            for (Claim fallback : fallbackClaims) {
                if (!wished.contains(fallback.path)) taken.add(fallback.path);
            }
            for (Wish wish : wishes) {
                SitePath path = wish.claim.path;
                Optional<SitePath> other = taken.inTheWayOf(path)
                        .or(() -> madeOnDemandAtOrAbove(path))
                        .or(() -> wish.rivals.stream()
                                .filter(rival -> routes.containsKey(rival) || isMadeOnDemand.test(rival))
                                .findFirst());
                if (other.isPresent()) {
                    inTheWay.put(path, other.get());
                } else {
                    take(wish.claim);
                    taken.add(path);
                }
            }
        }

        private Optional<SitePath> madeOnDemandAtOrAbove(SitePath path) {
            return Stream.iterate(path, place -> !place.isRoot(), SitePath::parent)
                    .filter(isMadeOnDemand)
                    .findFirst();
        }

        RouteTable build() {
            if (!wishes.isEmpty()) grantWishes();
            Set<SitePath> yielding = new HashSet<>();
            for (Claim claim : fallbackClaims) {
                if (routes.containsKey(claim.path)) continue;
                take(claim);
                yielding.add(claim.path);
            }
            Map<String, Claim> folders = new HashMap<>();
            Set<SitePath> seen = new HashSet<>();
            for (Claim claim : byFoldedPath.values()) {
                for (SitePath folder = claim.path.parent();
                        !folder.isRoot() && seen.add(folder);
                        folder = folder.parent()) {
                    String key = folder.folded();
                    Claim file = byFoldedPath.get(key);
                    Claim twin = folders.putIfAbsent(key, claim);
                    if (file != null)
                        clash(
                                List.of(file.path),
                                claim,
                                claim.path + " needs a folder where " + origin(file) + " makes the file " + file.path);
                    else if (twin != null) clashOfFolders(claim, twin);
                }
            }
            List<Problem> warnings = byFoldedPath.values().stream()
                    .filter(claim -> claim.path.isReservedOnWindows())
                    .map(claim -> Warning.FILE_NAME.apply(Problem.error(
                            origin(claim),
                            "Windows cannot have a file named " + claim.path
                                    + ", so the export cannot be made or checked out there")))
                    .toList();
            return new RouteTable(routes, problems, warnings, yielding, inTheWay);
        }

        private void clashOfFolders(Claim claim, Claim first) {
            Claim blamed = isFirstsSlug(claim, first) ? first : claim;
            Claim other = isFirstsSlug(claim, first) ? claim : first;
            clash(
                    List.of(claim.path),
                    blamed,
                    "the folders of " + blamed.path + " and " + other.path + " (from " + origin(other) + ") "
                            + likeness(claim.path, first.path, "folder"));
        }

        /** A slug is the likelier cause of a clash, and has a line to point at. */
        private boolean isFirstsSlug(Claim claim, Claim first) {
            return slugOf.apply(claim.source).isEmpty()
                    && slugOf.apply(first.source).isPresent();
        }

        private static String likeness(SitePath one, SitePath other, String noun) {
            return Normalizer.isNormalized(one.value(), Normalizer.Form.NFC)
                            == Normalizer.isNormalized(other.value(), Normalizer.Form.NFC)
                    ? "differ only in case, so they are one " + noun + " on macOS and Windows"
                    : "differ only in how Unicode spells an accent, so they are one " + noun + " on macOS";
        }

        private String origin(Claim claim) {
            return display.apply(claim.source);
        }

        private void clash(List<SitePath> paths, Claim second, String message) {
            Problem problem = slugOf.apply(second.source)
                    .map(slug -> slug.error(message))
                    .orElseGet(() -> Problem.error(origin(second), message));
            paths.forEach(path ->
                    problems.computeIfAbsent(path, key -> new ArrayList<>()).add(problem));
        }
    }
}

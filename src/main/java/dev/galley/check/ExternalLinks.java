package dev.galley.check;

import dev.galley.html.Reference;
import dev.galley.platform.Resources;
import dev.galley.platform.Threads;
import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Report;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks other sites whether their pages exist: each URL once, one request to a host at a time, with a pause between. */
public final class ExternalLinks {
    private static final int HOSTS_AT_ONCE = 8;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);
    private static final int MOST_REDIRECTS = 20;
    private static final int FAILURES_BEFORE_GIVING_UP = 2;

    /** @param complaint empty if the link is good */
    private record Verdict(CheckRule rule, String complaint, boolean unreachable) {}

    private record Use(URI uri, Reference link) {}

    private final Duration timeout;
    private final Duration pause;
    private final Predicate<String> resolves;
    /** Only each page's name is kept, since keeping its text would hold the whole site in memory. */
    private final Map<SitePath, List<Use>> uses = new ConcurrentHashMap<>();

    /** The hosts that sent Retry-After again after one wait. They get no more waits, which could add up to hours. */
    private final Set<String> waitedInVain = ConcurrentHashMap.newKeySet();

    public ExternalLinks() {
        this(Duration.ofSeconds(10), Duration.ofMillis(250), ExternalLinks::resolves);
    }

    /** @param resolves whether a host's name has an address */
    ExternalLinks(Duration timeout, Duration pause, Predicate<String> resolves) {
        this.timeout = timeout;
        this.pause = pause;
        this.resolves = resolves;
    }

    void note(Findings findings, Reference reference) {
        String url = reference.url().replaceFirst("^//", "https://").replaceFirst("#.*", "");
        boolean asked = reference.kind().leadsSomewhere() && reference.kind() != Reference.Kind.FORM;
        if (!asked
                || !url.matches("(?is)https?://.*")
                || findings.site.inSite(findings.output.path(), url).isPresent()) return;
        try {
            URI uri = new URI(Urls.wellFormed(url));
            if (uri.getHost() == null) throw new URISyntaxException(url, "no host");
            uses.computeIfAbsent(findings.output.path(), key -> new ArrayList<>())
                    .add(new Use(uri, reference.withoutElement()));
        } catch (URISyntaxException e) {
            findings.add(CheckRule.EXTERNAL_LINK, reference, link -> link + " is not a valid URL");
        }
    }

    /**
     * Requests the noted URLs and reports the bad ones. Returns false, and reports nothing, if no host could be
     * reached.
     */
    boolean check(Snapshot site, Report report) {
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(timeout)
                .proxy(ProxySelector.getDefault())
                .build();
        Map<URI, Verdict> verdicts = new ConcurrentHashMap<>();
        Collection<List<URI>> byHost = uses.values().stream()
                .flatMap(List::stream)
                .map(Use::uri)
                .distinct()
                .sorted()
                .collect(Collectors.groupingBy(URI::getAuthority))
                .values();
        Threads.forEach(List.copyOf(byHost), HOSTS_AT_ONCE, uris -> askHost(client, uris, verdicts));
        if (!verdicts.isEmpty() && verdicts.values().stream().allMatch(Verdict::unreachable)) return false;
        uses.forEach((page, links) -> report.add(page, complaints(site, page, links, verdicts)));
        return true;
    }

    private static List<Problem> complaints(Snapshot site, SitePath page, List<Use> links, Map<URI, Verdict> verdicts) {
        Findings findings = null;
        for (Use use : links) {
            Verdict verdict = verdicts.get(use.uri);
            if (verdict == null || verdict.complaint.isEmpty()) continue;
            if (findings == null) findings = new Findings(site, site.output(page));
            findings.add(verdict.rule, use.link, written -> "'" + use.uri + "' " + verdict.complaint);
        }
        return findings == null ? List.of() : findings.problems();
    }

    private void askHost(HttpClient client, List<URI> uris, Map<URI, Verdict> verdicts) {
        Verdict settled = resolves.test(uris.get(0).getHost())
                ? null
                : new Verdict(CheckRule.EXTERNAL_LINK, "names a host that does not exist", true);
        int timeouts = 0;
        for (URI uri : uris) {
            try {
                verdicts.put(uri, settled != null ? settled : ask(client, uri));
            } catch (HttpTimeoutException e) {
                Verdict slow = new Verdict(
                        CheckRule.EXTERNAL_UNSURE, "did not answer in time", e instanceof HttpConnectTimeoutException);
                verdicts.put(uri, slow);
                if (++timeouts == FAILURES_BEFORE_GIVING_UP) settled = slow;
            } catch (IOException e) {
                boolean unreachable = Stream.iterate((Throwable) e, Objects::nonNull, Throwable::getCause)
                        .anyMatch(cause -> String.valueOf(cause.getMessage()).contains("unreachable"));
                String reason = e instanceof ConnectException ? "the connection was refused" : e.getMessage();
                verdicts.put(uri, new Verdict(CheckRule.EXTERNAL_LINK, "cannot be reached: " + reason, unreachable));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            }
        }
    }

    /** Redirects are followed here, since the client refuses some that a browser takes, and is silent about a loop. */
    private Verdict ask(HttpClient client, URI link) throws IOException, InterruptedException {
        URI uri = link;
        boolean waited = false;
        for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
            try {
                HttpResponse<?> answer = headOrGet(client, uri);
                Optional<Duration> wait = retryAfter(answer);
                if (wait.isPresent() && !waited && !waitedInVain.contains(uri.getAuthority())) {
                    waited = true;
                    Thread.sleep(wait.get().toMillis());
                    answer = headOrGet(client, uri);
                    if (retryAfter(answer).isPresent()) waitedInVain.add(uri.getAuthority());
                }
                Optional<String> location = answer.headers().firstValue("Location");
                if (answer.statusCode() / 100 != 3 || location.isEmpty()) return verdict(answer.statusCode());
                String next = Urls.wellFormed(location.get());
                // For a bare query such as "?a", URI.resolve drops the last segment of the path, but a browser keeps
                // it.
                uri = uri.resolve(next.startsWith("?") ? uri.getRawPath() + next : next);
            } catch (IllegalArgumentException e) {
                return new Verdict(
                        CheckRule.EXTERNAL_LINK, "leads to an address that is not a valid http or https URL", false);
            }
        }
        // Some sites redirect endlessly only for clients without cookies, so the link may still work.
        return new Verdict(CheckRule.EXTERNAL_UNSURE, "redirects more than " + MOST_REDIRECTS + " times", false);
    }

    /**
     * Tries HEAD and then GET, since many servers refuse HEAD, hang up or never answer. A server that says it is busy
     * gets no GET.
     */
    private HttpResponse<?> headOrGet(HttpClient client, URI uri) throws IOException, InterruptedException {
        try {
            HttpResponse<?> answer = send(client, uri, "HEAD");
            if (answer.statusCode() < 400
                    || answer.statusCode() == 429
                    || retryAfter(answer).isPresent()) return answer;
        } catch (ConnectException | HttpConnectTimeoutException e) {
            throw e;
        } catch (IOException dropped) {
            // The GET below decides whether the link works.
        }
        return send(client, uri, "GET");
    }

    /** How long a busy site asks to be left alone, in seconds or until a date, unless that is too long to wait. */
    private static Optional<Duration> retryAfter(HttpResponse<?> answer) {
        if (answer.statusCode() != 429 && answer.statusCode() != 503) return Optional.empty();
        String value = answer.headers().firstValue("Retry-After").orElse("").strip();
        try {
            Duration wait = value.matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(value))
                    : Duration.between(Instant.now(), Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(value)));
            return Optional.of(wait.isNegative() ? Duration.ZERO : wait)
                    .filter(asked -> asked.compareTo(LONGEST_WAIT) <= 0);
        } catch (DateTimeException unreadable) {
            return Optional.empty();
        }
    }

    private static Verdict verdict(int status) {
        boolean unsure = status == 401 || status == 403 || status == 408 || status == 429 || status >= 500;
        return new Verdict(
                unsure ? CheckRule.EXTERNAL_UNSURE : CheckRule.EXTERNAL_LINK,
                status < 400 ? "" : "answers " + status,
                false);
    }

    private HttpResponse<?> send(HttpClient client, URI uri, String method) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(uri)
                .method(method, HttpRequest.BodyPublishers.noBody())
                .header("User-Agent", "Galley/" + Resources.version("galley") + " (link check)")
                .timeout(timeout)
                .build();
        HttpResponse<InputStream> response = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
        response.body().close();
        Thread.sleep(pause.toMillis());
        return response;
    }

    private static boolean resolves(String host) {
        try {
            return InetAddress.getAllByName(host).length > 0;
        } catch (UnknownHostException e) {
            return false;
        }
    }
}

package dev.galley.serve.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.serve.core.Foreground;
import dev.galley.serve.core.Supervisor;
import dev.galley.serve.core.ThisMachine;
import dev.galley.site.path.MediaTypes;
import dev.galley.site.problem.Problem;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HttpResponseException;
import io.javalin.http.NotFoundResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.eclipse.jetty.http.ByteRange;

/** Answers GET and HEAD. */
public final class Responder {
    private static final Set<String> DOCUMENTS = Set.of("document", "iframe", "frame", "object", "embed");
    /** The path of the preview's own page. It never has the base path in front. */
    public static final String OVERVIEW = "/.galley/";

    private static final int CHUNK = 1 << 16;
    private static final Duration SETTLING = Duration.ofSeconds(1);

    private final Site site;
    private final Foreground foreground;

    private final WorkerLoads workerLoads;
    private final Supervisor supervisor;
    private final Function<Snapshot, Answer> overview;

    /** @param overview makes the page at {@link #OVERVIEW} */
    public Responder(
            Site site,
            Foreground foreground,
            WorkerLoads workerLoads,
            Supervisor supervisor,
            Function<Snapshot, Answer> overview) {
        this.overview = overview;
        this.workerLoads = workerLoads;
        this.supervisor = supervisor;
        this.foreground = foreground;
        this.site = site;
    }

    void respond(Context request) throws IOException {
        try {
            answer(request);
        } catch (HttpResponseException e) {
            throw e;
        } catch (RuntimeException | VirtualMachineError e) {
            String work = "answering " + request.req().getRequestURI();
            supervisor.note(work, e);
            if (request.res().isCommitted()) throw new IOException(e);
            request.res().reset();
            request.res().setStatus(500);
            send(
                    request,
                    "text/plain; charset=utf-8",
                    Supervisor.problem(work, e).headline().getBytes(UTF_8));
        }
    }

    private void answer(Context request) throws IOException {
        foreground.touch();
        String url = request.req().getRequestURI();
        HttpServletResponse response = request.res();
        if (url.equals(LiveClient.SCRIPT)) {
            response.setHeader("Cache-Control", "max-age=31536000, immutable");
            send(request, "text/javascript; charset=utf-8", LiveClient.script());
            return;
        }
        if (url.equals(LiveClient.SOCKET)) {
            // A tab is asking whether the server is back.
            response.setHeader("Cache-Control", "no-store");
            response.setStatus(204);
            return;
        }
        if (url.equals(OVERVIEW) || OVERVIEW.equals(url + "/")) {
            sendOverview(request, url);
            return;
        }
        Answer answer = settledAnswer(url);
        workerLoads.note(request, answer.resourceVersion());
        boolean vouched = answer.status() == 200 && !answer.isUnsettled();
        foreground.touch();
        response.setStatus(answer.status());
        // Chromium goes on drawing with a font that it has kept, even when it is sent a new one.
        boolean font = answer.output()
                .filter(output -> MediaTypes.of(output.path()).startsWith("font/"))
                .isPresent();
        response.setHeader("Cache-Control", vouched && !font ? "no-cache" : "no-store");
        // Server-Timing is the only header that a page can read for the files that it loaded. It tells the live client
        // their versions.
        response.setHeader("Server-Timing", "galley;desc=\"" + answer.resourceVersion() + "\"");
        if (!answer.location().isEmpty()) {
            response.setHeader(
                    "Location", answer.location() + (request.queryString() == null ? "" : "?" + request.queryString()));
        } else if (answer.output().filter(Viewer::suits).isPresent() && Viewer.isWanted(request)) {
            response.setHeader("Cache-Control", "no-store");
            send(
                    request,
                    "text/html; charset=utf-8",
                    LiveClient.inject(Viewer.page(answer.output().get(), url), answer, Optional.empty(), request)
                            .getBytes(UTF_8));
        } else if (answer.output().isPresent()) {
            sendOutput(request, answer, answer.output().get(), vouched);
        } else if (isForShowing(request)) {
            String page = answer.isBroken()
                    ? StandInPages.broken(answer.problems())
                    : site.read(snapshot -> StandInPages.missing(snapshot, url));
            send(
                    request,
                    "text/html; charset=utf-8",
                    LiveClient.inject(page, answer, Optional.empty(), request).getBytes(UTF_8));
        } else {
            String text = answer.isBroken()
                    ? answer.problems().stream().map(Problem::headline).collect(joining("\n"))
                    : "Not found";
            send(request, "text/plain; charset=utf-8", text.getBytes(UTF_8));
        }
    }

    /** That page names files that are never published, so no other machine gets it, whatever {@code --host} says. */
    private void sendOverview(Context request, String url) throws IOException {
        if (!ThisMachine.sent(new InetSocketAddress(request.req().getRemoteAddr(), 0), request::header))
            throw new ForbiddenResponse("This page is served only to the machine on which Galley runs.");
        request.res().setHeader("Cache-Control", "no-store");
        if (!url.equals(OVERVIEW)) {
            request.redirect(OVERVIEW);
            return;
        }
        Answer answer = site.read(overview);
        String page = LiveClient.inject(answer.output().orElseThrow().text(), answer, Optional.empty(), request);
        send(request, "text/html; charset=utf-8", page.getBytes(UTF_8));
    }

    /**
     * Looks up a URL, and waits up to a second for a file that is being written, so that half of it is not sent under
     * the version of the whole. It waits too if an error may be owed to a change that has not been applied yet.
     */
    private Answer settledAnswer(String url) {
        long deadline = System.nanoTime() + SETTLING.toNanos();
        while (true) {
            Answer answer = site.read(snapshot -> Answer.at(snapshot, url).ifPublished(snapshot));
            boolean waits = answer.isUnsettled() || (answer.isBroken() && !isStillBroken(url));
            if (!waits || System.nanoTime() - deadline > 0) return answer;
            LockSupport.parkNanos(SETTLING.toNanos() / 100);
        }
    }

    private boolean isStillBroken(String url) {
        return site.sources().areAsListed()
                && site.read(snapshot -> Answer.at(snapshot, url).isBroken());
    }

    /**
     * Whether the browser will show the response as a page, which it does not if a script fetches it. Browsers send
     * {@code Sec-Fetch-Dest} only in a secure context, so other headers are considered too.
     */
    private static boolean isForShowing(Context request) {
        String destination = request.header("Sec-Fetch-Dest");
        // A navigation that a service worker passes on loses its Sec-Fetch-Dest, but keeps these two headers.
        boolean navigates = request.header("Upgrade-Insecure-Requests") != null
                || "navigate".equals(request.header("Sec-Fetch-Mode"));
        if (destination != null) return navigates || DOCUMENTS.contains(destination);
        return request.header("X-Requested-With") == null && (navigates || request.header("Referer") == null);
    }

    private void sendOutput(Context request, Answer answer, Output output, boolean vouched) throws IOException {
        boolean live = answer.page().isPresent() && isForShowing(request);
        String type = MediaTypes.of(output.path());
        if (MediaTypes.isText(type))
            type += "; charset=" + output.charset().name().toLowerCase(Locale.ROOT);
        if (answer.page().isPresent())
            request.res().setHeader("Vary", "Sec-Fetch-Dest, Sec-Fetch-Mode, Upgrade-Insecure-Requests");
        else if (Viewer.suits(output)) request.res().setHeader("Vary", "Sec-Fetch-Dest");
        if (vouched) {
            String tag = "\"" + answer.version() + (live ? "-" + LiveClient.version() : "") + "\"";
            request.res().setHeader("ETag", tag);
            request.res().setHeader("Accept-Ranges", "bytes");
            String known = requireNonNullElse(request.header("If-None-Match"), "");
            if (known.contains(tag) || known.equals("*")) {
                request.res().setStatus(304);
                request.res().setContentType(null);
                return;
            }
        }
        if (live) {
            Optional<String> nearest = answer.status() == 404
                    ? site.read(
                            snapshot -> NearestPage.to(snapshot, request.req().getRequestURI()))
                    : Optional.empty();
            send(
                    request,
                    type,
                    LiveClient.inject(new String(output.bytes(), output.charset()), answer, nearest, request)
                            .getBytes(output.charset()));
        } else if (!output.isStreamed()) {
            send(request, type, output.bytes());
        } else {
            stream(request, type, output);
        }
    }

    private static void send(Context request, String type, byte[] bytes) throws IOException {
        Optional<ByteRange> range = begin(request, type, bytes.length);
        if (range.isPresent())
            request.res().getOutputStream().write(bytes, (int) range.get().first(), (int)
                    range.get().getLength());
    }

    private static void stream(Context request, String type, Output output) throws IOException {
        SeekableByteChannel opened;
        try {
            opened = output.openChannel();
        } catch (IOException goneSinceTheLastLook) {
            throw new NotFoundResponse();
        }
        try (SeekableByteChannel channel = opened) {
            Optional<ByteRange> range = begin(request, type, channel.size());
            if (range.isEmpty()) return;
            InputStream in =
                    Channels.newInputStream(channel.position(range.get().first()));
            byte[] buffer = new byte[CHUNK];
            for (long left = range.get().getLength(); left > 0; ) {
                int count = in.read(buffer, 0, (int) Math.min(left, CHUNK));
                if (count < 0) throw new EOFException("the file was cut short while it was being sent");
                request.res().getOutputStream().write(buffer, 0, count);
                left -= count;
            }
        }
    }

    private static boolean isOneRange(String header) {
        if (!header.matches("bytes=(\\d{1,18}-\\d{0,18}|-\\d{1,18})")) return false;
        String[] ends = header.substring("bytes=".length()).split("-");
        return ends.length < 2 || ends[0].isEmpty() || Long.parseLong(ends[0]) <= Long.parseLong(ends[1]);
    }

    /**
     * Sets the headers of a body, and gives the part of it to send, if any. A request for several ranges gets the whole
     * body.
     */
    private static Optional<ByteRange> begin(Context request, String type, long size) {
        HttpServletResponse response = request.res();
        response.setContentType(type);
        ByteRange range = new ByteRange(0, size - 1);
        String wanted = requireNonNullElse(request.header("Range"), "");
        String condition = request.header("If-Range");
        boolean applies =
                response.getStatus() == 200 && (condition == null || condition.equals(response.getHeader("ETag")));
        if (applies && isOneRange(wanted)) {
            // A range such as bytes=-500 means the whole file if that is shorter.
            boolean whole = wanted.startsWith("bytes=-")
                    && size > 0
                    && Long.parseLong(wanted.substring("bytes=-".length())) >= size;
            List<ByteRange> ranges = whole ? List.of(range) : ByteRange.parse(List.of(wanted), size);
            if (ranges.isEmpty() || ranges.get(0).getLength() <= 0) {
                response.setStatus(416);
                response.setHeader("Content-Range", ByteRange.toNonSatisfiableHeaderValue(size));
                return Optional.empty();
            }
            range = ranges.get(0);
            response.setStatus(206);
            response.setHeader("Content-Range", range.toHeaderValue(size));
        }
        response.setContentLengthLong(range.getLength());
        return request.req().getMethod().equals("HEAD") || size == 0 ? Optional.empty() : Optional.of(range);
    }
}

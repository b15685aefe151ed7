package dev.galley.serve.http;

import static java.util.Objects.requireNonNullElse;

import dev.galley.tls.HostNames;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps other sites out. A page elsewhere can point its own name at this machine, or open a websocket to it, so the
 * {@code Host} must be one of the server's own names and a socket's {@code Origin} must be the server.
 */
public final class Gate {
    /** Captures the host in {@code localhost:8000} or {@code [::1]:8000}. */
    private static final Pattern AUTHORITY = Pattern.compile("(\\[[0-9a-fA-F:.]+]|[a-zA-Z0-9._-]+)(?::\\d{1,5})?");

    private final Set<String> names;

    public Gate(Set<String> names) {
        this.names = names;
    }

    /** The host and port by which the browser knows the server. HTTP/2 sends no {@code Host} header. */
    static String authority(Context request) {
        String header = request.header("Host");
        if (header != null || !request.protocol().startsWith("HTTP/2")) return requireNonNullElse(header, "");
        int port = request.req().getServerPort();
        return request.req().getServerName() + (port == 443 ? "" : ":" + port);
    }

    void admit(Context request) {
        Matcher authority = AUTHORITY.matcher(authority(request));
        if (!authority.matches()) throw new BadRequestResponse("The Host header is malformed.");
        String host = HostNames.canonical(authority.group(1));
        boolean known =
                names.contains(host) || host.endsWith(".localhost") || names.contains(host.replaceFirst("^[^.]+", "*"));
        if (!known)
            throw new ForbiddenResponse("This preview does not answer to that name. Start it with --host to add one.");
    }

    /**
     * Refuses a websocket that another site's page opens. A request with no {@code Origin} is let in: browsers always
     * send one, so it does not come from a page.
     */
    void admitSocket(Context request) {
        admit(request);
        String origin = request.header("Origin");
        if (origin == null) return;
        if (!origin.equals("null") && !origin.matches("[a-z][a-z0-9+.-]*://" + AUTHORITY.pattern()))
            throw new BadRequestResponse("The Origin header is malformed.");
        if (!origin.equalsIgnoreCase(request.scheme() + "://" + authority(request)))
            throw new ForbiddenResponse("Only the preview's own pages may connect.");
    }
}

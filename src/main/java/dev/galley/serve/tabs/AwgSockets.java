package dev.galley.serve.tabs;

import static java.util.Objects.requireNonNull;

import dev.galley.serve.http.WebServer;
import io.javalin.websocket.WsConfig;
import io.javalin.websocket.WsContext;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.websocket.api.Callback;

/** The sockets of AWG's own script, which is only ever told to reload. */
final class AwgSockets {
    /** Each with the time up to which its page is known to be current, by {@link System#nanoTime}. */
    private final Map<WsContext, Long> sockets = new ConcurrentHashMap<>();

    private long lastChange = Long.MIN_VALUE;

    /**
     * A page that also has Galley's client adds {@code ?galley} to the socket's URL, and is then never told to reload
     * through it.
     */
    void configure(WsConfig socket) {
        socket.onConnect(this::add);
        socket.onMessage(keepAlive -> {});
        socket.onClose(sockets::remove);
        socket.onError(sockets::remove);
    }

    /** A client has its handshake before this is called, so a change may have come between the two. */
    private synchronized void add(WsContext connection) {
        Long askedAt = requireNonNull(connection.attribute(WebServer.HANDSHAKE_BEGAN));
        sockets.put(connection, connection.queryParam("galley") == null ? askedAt : Long.MAX_VALUE);
        reloadOlderThan(lastChange);
    }

    synchronized void reloadOlderThan(long changedAt) {
        lastChange = Math.max(lastChange, changedAt);
        sockets.forEach((connection, since) -> {
            if (since < changedAt && sockets.replace(connection, since, changedAt))
                connection.session.sendText("reload", Callback.NOOP);
        });
    }

    Set<WsContext> all() {
        return sockets.keySet();
    }
}

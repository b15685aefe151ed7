package dev.galley.serve.http;

import dev.galley.platform.Threads;
import dev.galley.serve.core.Supervisor;
import dev.galley.tls.Identity;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.websocket.WsConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.eclipse.jetty.alpn.server.ALPNServerConnectionFactory;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.http2.server.HTTP2ServerConnectionFactory;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SelectorManager;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.DetectorConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/** Javalin, answering HTTPS with HTTP/2 and plain HTTP on one port. */
public final class WebServer implements AutoCloseable {
    /** The attribute of a socket that says when it was asked for, by {@link System#nanoTime}. */
    public static final String HANDSHAKE_BEGAN = "galley.handshake";

    private static final int MOST_THREADS = 64;
    private static final int LARGEST_MESSAGE = 4 << 20;

    /**
     * Loads Javalin and Jetty in the background while the site is scanned. Other threads wait for this, because two
     * that load them at once could deadlock.
     */
    private static final CompletableFuture<?> LOADED = Threads.supply("load", () -> {
        // Jetty would start JMX, only to learn how far to pad its queues.
        System.setProperty("org.eclipse.jetty.util.referencesPerCacheLine", "16");
        return List.of(Javalin.create(WebServer::tune), new Server());
    });

    private final List<ServerSocketChannel> sockets;
    private final Optional<CompletableFuture<Identity>> identity;
    private final Supervisor supervisor;
    private @Nullable Javalin javalin;

    public WebServer(
            List<ServerSocketChannel> sockets, Optional<CompletableFuture<Identity>> identity, Supervisor supervisor) {
        this.supervisor = supervisor;
        this.sockets = sockets;
        this.identity = identity;
    }

    /** Does nothing but load this class, which starts to load the rest. */
    public static void prepare() {}

    /**
     * Starts answering requests.
     *
     * @param liveSocket handles the live client's socket
     * @param awgSocket handles the socket to which an AWG site's own script connects
     */
    public void start(Gate gate, Responder responder, Consumer<WsConfig> liveSocket, Consumer<WsConfig> awgSocket) {
        Threads.join(LOADED);
        javalin = Javalin.start(config -> {
            tune(config);
            sockets.forEach(socket -> config.jetty.addConnector((server, http) -> connector(server, http, socket)));
            config.routes.before(gate::admit);
            config.routes.wsBeforeUpgrade(gate::admitSocket);
            config.routes.wsBeforeUpgrade(request -> request.attribute(HANDSHAKE_BEGAN, System.nanoTime()));
            config.routes.get("*", responder::respond);
            config.routes.head("*", responder::respond);
            config.routes.ws(LiveClient.SOCKET, liveSocket);
            config.routes.ws("/ws", awgSocket);
        });
    }

    private static void tune(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        config.http.prefer405over404 = true;
        config.jetty.threadPool = new QueuedThreadPool(MOST_THREADS, 4, 60_000, -1, null, null, Threads.named("http"));
        config.jetty.modifyWebSocketServletFactory(factory -> factory.setMaxTextMessageSize(LARGEST_MESSAGE));
        config.jetty.modifyHttpConfiguration(http -> {
            http.setSendServerVersion(false);
            // A path is only ever looked up among the outputs, never on disk, so no spelling of one is a danger.
            http.setUriCompliance(UriCompliance.UNSAFE);
            // No check of SNI, which the gate's check of Host replaces, and no HSTS, which would outlive the preview.
            http.addCustomizer(new SecureRequestCustomizer(false));
        });
    }

    private Connector connector(Server server, HttpConfiguration http, ServerSocketChannel socket) {
        List<ConnectionFactory> protocols = new ArrayList<>(List.of(new HttpConnectionFactory(http)));
        identity.ifPresent(pending -> {
            SslContextFactory.Server tls = new SslContextFactory.Server();
            tls.setSslContext(Threads.join(pending).context());
            ALPNServerConnectionFactory alpn = new ALPNServerConnectionFactory("h2", "http/1.1");
            alpn.setDefaultProtocol("http/1.1");
            // What does not open as TLS falls through to the next in the list.
            protocols.add(0, new DetectorConnectionFactory(new SslConnectionFactory(tls, alpn.getProtocol())));
            protocols.addAll(List.of(alpn, new HTTP2ServerConnectionFactory(http)));
        });
        ServerConnector connector = new ServerConnector(server, 1, 1, protocols.toArray(ConnectionFactory[]::new)) {
            @Override
            protected SelectorManager newSelectorManager(Executor executor, Scheduler scheduler, int selectors) {
                return new ServerConnectorManager(executor, scheduler, selectors) {
                    @Override
                    protected ManagedSelector newSelector(int id) {
                        return watchedSelector(this, id);
                    }
                };
            }
        };
        try {
            connector.open(socket);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return connector;
    }

    /** Jetty gives up a selector that has failed, and the server would then listen without answering. */
    private ManagedSelector watchedSelector(SelectorManager manager, int id) {
        return new ManagedSelector(manager, id) {
            @Override
            protected void onSelectFailed(Throwable cause) {
                supervisor.end("the web server", cause);
            }
        };
    }

    @Override
    public void close() {
        if (javalin != null) javalin.stop();
    }
}

package dev.galley.serve.http;

import dev.galley.site.problem.SiteException;
import dev.galley.tls.HostNames;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Opens the listening sockets before anything slower starts, so that a port in use is known at once. */
public final class Sockets {
    private static final int BACKLOG = 256;
    private static final int TRIES_FOR_A_FREE_PORT = 10;

    private Sockets() {}

    /** Binds the port. For {@code localhost} it binds both 127.0.0.1 and ::1, since a browser may use either. */
    public static List<ServerSocketChannel> bind(String host, int port) {
        for (int attempt = 1; ; attempt++) {
            List<ServerSocketChannel> sockets = new ArrayList<>();
            try {
                for (InetAddress address : addresses(HostNames.canonical(host))) {
                    ServerSocketChannel socket = ServerSocketChannel.open(
                            address instanceof Inet4Address
                                    ? StandardProtocolFamily.INET
                                    : StandardProtocolFamily.INET6);
                    sockets.add(socket);
                    socket.bind(
                            new InetSocketAddress(
                                    address,
                                    sockets.size() == 1
                                            ? port
                                            : sockets.get(0).socket().getLocalPort()),
                            BACKLOG);
                }
                return sockets;
            } catch (IOException | UnsupportedOperationException e) {
                boolean taken = String.valueOf(e.getMessage()).contains("in use");
                // The second address is optional, since a machine may have no IPv6.
                if (!taken && !sockets.isEmpty() && sockets.get(0).socket().isBound()) {
                    close(sockets.subList(1, sockets.size()));
                    return sockets.subList(0, 1);
                }
                close(sockets);
                if (taken && port == 0 && attempt < TRIES_FOR_A_FREE_PORT) continue;
                if (taken)
                    throw new SiteException(
                            host, "port " + port + " is in use: stop what has it, or choose another with --port");
                String reason = e instanceof UnknownHostException ? "no such host" : e.getMessage();
                throw new SiteException(
                        host, "cannot listen on port " + port + " (" + reason + "): check --host and --port");
            }
        }
    }

    private static List<InetAddress> addresses(String host) throws UnknownHostException {
        if (host.equals("localhost") || host.endsWith(".localhost"))
            return Stream.of("127.0.0.1", "::1")
                    .flatMap(literal -> HostNames.address(literal).stream())
                    .toList();
        return List.of(InetAddress.getAllByName(host)[0]);
    }

    public static void close(List<ServerSocketChannel> sockets) {
        for (ServerSocketChannel socket : sockets) {
            try {
                socket.close();
            } catch (IOException e) {
                // It was never used, so nothing is lost.
            }
        }
    }
}

package dev.galley.serve.core;

import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketAddress;
import java.net.SocketException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells a browser on the writer's own machine from one elsewhere on the network. */
public final class ThisMachine {
    private ThisMachine() {}

    /** Whether a request comes from this machine, and not through a proxy here that says it is passing one on. */
    public static boolean sent(@Nullable SocketAddress address, Function<String, @Nullable String> header) {
        return isAt(address) && header.apply("Forwarded") == null && header.apply("X-Forwarded-For") == null;
    }

    public static boolean isAt(@Nullable SocketAddress address) {
        try {
            return address instanceof InetSocketAddress peer
                    && (peer.getAddress().isLoopbackAddress()
                            || NetworkInterface.getByInetAddress(peer.getAddress()) != null);
        } catch (SocketException e) {
            return false;
        }
    }
}

package dev.galley.serve.core;

import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketAddress;
import java.net.SocketException;
import org.jspecify.annotations.Nullable;

/** Tells a browser on the writer's own machine from one elsewhere on the network. */
public final class ThisMachine {
    private ThisMachine() {}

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

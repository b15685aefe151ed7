package dev.galley.tls;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.util.IPAddress;

/** The names by which a server can be reached, and those for which the local authority may vouch. */
public final class HostNames {
    static final List<String> DOMAINS = List.of("localhost", "test", "local");
    /** Loopback, the private ranges, and link-local addresses. */
    static final List<String> NETWORKS = List.of(
            "127.0.0.0/8",
            "10.0.0.0/8",
            "172.16.0.0/12",
            "192.168.0.0/16",
            "169.254.0.0/16",
            "::1/128",
            "fc00::/7",
            "fe80::/10");

    private HostNames() {}

    /**
     * Returns one spelling for each host: in lower case, without brackets, zone or final dot, and with IPv6 in full.
     * {@code [::1]} becomes {@code 0:0:0:0:0:0:0:1}.
     */
    public static String canonical(String host) {
        String bare = host.toLowerCase(Locale.ROOT).replaceAll("^\\[|]$|%.*|\\.$", "");
        return address(bare).map(InetAddress::getHostAddress).orElse(bare);
    }

    /** Parses an IP address. A host name gives nothing, and is never looked up in DNS. */
    public static Optional<InetAddress> address(String literal) {
        try {
            return IPAddress.isValid(literal) ? Optional.of(InetAddress.getAllByName(literal)[0]) : Optional.empty();
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    public static boolean isWildcard(String host) {
        return address(canonical(host)).map(InetAddress::isAnyLocalAddress).orElse(false);
    }

    /**
     * Returns the names by which a server on this host is reached: {@code localhost}, {@code 127.0.0.1}, {@code ::1}
     * and the host. A wildcard such as {@code 0.0.0.0} stands for this machine's addresses and its {@code .local} name.
     */
    public static Set<String> of(String host) {
        Set<String> names = new LinkedHashSet<>(List.of("localhost", "127.0.0.1", canonical("::1")));
        if (!isWildcard(host)) {
            names.add(canonical(host));
            return names;
        }
        try {
            NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(address -> !address.isLinkLocalAddress())
                    .forEach(address -> names.add(canonical(address.getHostAddress())));
            String machine = canonical(InetAddress.getLocalHost().getHostName()).replaceFirst("\\..*", "");
            if (machine.matches("[a-z0-9][a-z0-9-]*")) names.add(machine + ".local");
        } catch (IOException e) {
            // A machine that cannot tell its own name is still reached by the addresses found so far.
        }
        return names;
    }

    static boolean isLocal(String name) {
        return address(name)
                .map(ip -> (ip instanceof Inet6Address && (ip.getAddress()[0] & 0xFE) == 0xFC)
                        || ip.isLoopbackAddress()
                        || ip.isLinkLocalAddress()
                        || (ip instanceof Inet4Address && ip.isSiteLocalAddress()))
                .orElseGet(() ->
                        name.equals("localhost") || DOMAINS.stream().anyMatch(domain -> name.endsWith("." + domain)));
    }
}

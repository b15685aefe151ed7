package dev.galley.tls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.galley.platform.UserFolders;
import dev.galley.site.problem.SiteException;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Adds the authority to trust stores, or takes it out. Where that takes an administrator's rights, it gives the user
 * the commands to run.
 */
public final class Trust {
    private static final Duration COMMAND_TIMEOUT = Duration.ofMinutes(2);

    /**
     * What became of one store.
     *
     * @param commands what the user should run, where Galley could not
     */
    public record Outcome(String store, boolean done, String message, List<String> commands) {}

    private final UserFolders user;
    private final Authority authority;

    public Trust(UserFolders user, Authority authority) {
        this.user = user;
        this.authority = authority;
    }

    public List<Outcome> change(List<TrustStore> stores, boolean remove) {
        List<Outcome> outcomes =
                stores.stream().map(store -> change(store, remove)).toList();
        try {
            if (remove) Files.deleteIfExists(authority.trustMark());
            else if (outcomes.stream().anyMatch(Outcome::done)) Files.write(authority.trustMark(), new byte[0]);
        } catch (IOException e) {
            throw SiteException.of(authority.trustMark().toString(), "cannot be changed", e);
        }
        return outcomes;
    }

    private Outcome change(TrustStore store, boolean remove) {
        List<List<String>> commands = remove ? store.remove() : store.add();
        List<String> shown = commands.stream()
                .map(command -> (store.needsRoot() ? "sudo " : "")
                        + command.stream().map(this::quoted).collect(joining(" ")))
                .toList();
        boolean canProbe = user.program(store.probe().get(0)).isPresent();
        boolean present = canProbe && failure(store.probe()).isEmpty();
        if (remove && canProbe && !present) return new Outcome(store.name(), true, "was not there", List.of());
        if (!remove && present && store.needsRoot())
            return new Outcome(store.name(), true, "already trusted", List.of());
        if (store.needsRoot()) return new Outcome(store.name(), false, "needs an administrator's rights. Run:", shown);
        for (List<String> command : commands) {
            if (user.program(command.get(0)).isEmpty()) {
                return new Outcome(
                        store.name(),
                        false,
                        "needs " + command.get(0) + (store.advice().isEmpty() ? "" : " (" + store.advice() + ")")
                                + ". With that installed, run:",
                        shown);
            }
        }
        for (List<String> command : commands) {
            Optional<String> failure = failure(command);
            if (failure.isPresent())
                return new Outcome(store.name(), false, "failed (" + failure.get() + "). Try:", shown);
        }
        return new Outcome(store.name(), true, remove ? "removed" : "trusted", List.of());
    }

    /**
     * Runs a command, and returns the reason if it fails. No shell is used, so no character in a path has a special
     * meaning.
     */
    private Optional<String> failure(List<String> command) {
        List<String> resolved = new ArrayList<>(command);
        resolved.set(0, user.program(command.get(0)).orElseThrow().toString());
        try {
            Process process =
                    new ProcessBuilder(resolved).redirectErrorStream(true).start();
            process.getOutputStream().close();
            CompletableFuture.delayedExecutor(COMMAND_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                    .execute(process::destroyForcibly);
            String said = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            return process.onExit().join().exitValue() == 0
                    ? Optional.empty()
                    : Optional.of(said.lines().findFirst().orElse(command.get(0) + " gave no reason"));
        } catch (IOException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private String quoted(String word) {
        if (word.matches("[\\w@%+=:,./-]+")) return word;
        return user.isWindows() ? "\"" + word + "\"" : "'" + word.replace("'", "'\\''") + "'";
    }
}

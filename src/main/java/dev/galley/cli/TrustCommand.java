package dev.galley.cli;

import dev.galley.platform.UserFolders;
import dev.galley.tls.Authority;
import dev.galley.tls.Trust;
import dev.galley.tls.TrustStore;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Add the local certificate authority to this user's trust stores.",
        footer = {"  galley trust", "  galley trust --only browsers", "  galley trust --remove"})
final class TrustCommand extends BaseCommand {
    private enum Stores {
        SYSTEM,
        BROWSERS
    }

    private final UserFolders user;

    @Option(names = "--remove", order = 1, description = "Take it out again.")
    boolean remove;

    @Option(
            names = "--only",
            order = 2,
            paramLabel = "STORES",
            description = "system, or browsers for those that keep their own.")
    @Nullable
    String only;

    TrustCommand(Terminal terminal, UserFolders user) {
        super(terminal);
        this.user = user;
    }

    @Override
    int run() {
        String kind = only == null ? "" : SiteArguments.choice("--only", only, Stores.values());
        if (remove && !Authority.existsIn(user.data())) {
            terminal.say("There is no authority in " + user.data() + ", so there is nothing to remove.");
            return Main.OK;
        }
        Authority authority = Authority.open(user.data(), Instant.now());
        List<TrustStore> stores = Stream.concat(
                        TrustStore.find(user, Path.of("/"), authority).stream(),
                        remove ? TrustStore.leftovers(Path.of("/"), authority).stream() : Stream.empty())
                .filter(store -> kind.isEmpty() || store.system() == kind.equals("system"))
                .toList();
        List<Trust.Outcome> outcomes = new Trust(user, authority).change(stores, remove);
        terminal.say("The authority is " + authority.certificateFile());
        for (Trust.Outcome outcome : outcomes) {
            terminal.result(outcome.store() + ": " + outcome.message());
            outcome.commands().forEach(command -> terminal.result("    " + command));
        }
        if (outcomes.isEmpty())
            terminal.result("No trust store was found. Import that file into your browser as an authority.");
        if (outcomes.stream().anyMatch(Trust.Outcome::done)) terminal.say("Restart any browser that is open.");
        if (!remove)
            terminal.say(
                    "For a phone, install that file on it. On iOS, also turn on \"Enable Full Trust\" under Settings, General, About, Certificate Trust Settings.");
        return !outcomes.isEmpty() && outcomes.stream().allMatch(Trust.Outcome::done) ? Main.OK : Main.PROBLEM;
    }
}
